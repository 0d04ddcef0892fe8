// LAME works on one core, so a long file is encoded in pieces that overlap, side by side. Where the pieces lie does not
// depend on how many are encoded at once, and so neither do the bytes.
import { joinBytes } from "../../bytes.js";
import { joinFrames } from "./mp3-seams.js";

/** Encodes interleaved samples from a fresh start, and gives the frames. */
export type EncodePiece = (samples: Uint8Array) => Promise<Uint8Array[]>;

/** From one piece's start to the next, in frames: about 20 s. At 44.1 kHz the frames' sizes repeat after 49. */
export const PIECE = 17 * 49;
/** The frames that two pieces share: while the later one settles, where the seam may lie, and where the earlier one ends. */
const [RUN_IN, SEAM, RUN_OUT] = [8, 24, 4];
const OVERLAP = RUN_IN + SEAM + RUN_OUT;

interface Piece {
  readonly samples: Uint8Array;
  readonly frames: Promise<Uint8Array[]>;
}

export class Mp3Pieces {
  private filling: Uint8Array;
  private filled = 0;
  /** The pieces that are being encoded, oldest first. */
  private readonly started: Piece[] = [];
  /** The piece before those. It waits for its seam, and its frames before `first` are another piece's. */
  private last?: { samples: Uint8Array; frames: Uint8Array[]; first: number };

  /** `frameSize` is the bytes of samples that make one frame. `keep` is given the file's frames, in order. */
  constructor(
    private readonly frameSize: number,
    private readonly mostAtOnce: number,
    private readonly encode: EncodePiece,
    private readonly keep: (frames: readonly Uint8Array[]) => Promise<void>,
  ) {
    this.filling = new Uint8Array((PIECE + OVERLAP) * frameSize);
  }

  async write(samples: Uint8Array): Promise<void> {
    for (let done = 0; done < samples.length; ) {
      if (this.filled === this.filling.length) {
        const full = this.filling;
        await this.start(full);
        this.filling = new Uint8Array(full.length);
        this.filling.set(full.subarray(PIECE * this.frameSize));
        this.filled = OVERLAP * this.frameSize;
      }
      const part = samples.subarray(done, done + this.filling.length - this.filled);
      this.filling.set(part, this.filled);
      this.filled += part.length;
      done += part.length;
    }
  }

  async finish(): Promise<void> {
    await this.start(this.filling.subarray(0, this.filled));
    while (this.started.length > 0) await this.joinNext();
    if (this.last) await this.keep(this.last.frames.slice(this.last.first));
  }

  /** Waits until no piece is being encoded, however they end. */
  async settle(): Promise<void> {
    await Promise.allSettled(this.started.map((piece) => piece.frames));
  }

  private async start(samples: Uint8Array): Promise<void> {
    if (this.started.length >= this.mostAtOnce) await this.joinNext();
    const frames = this.encode(samples);
    // A failure is thrown when the piece's turn comes.
    frames.catch(() => {});
    this.started.push({ samples, frames });
  }

  private async joinNext(): Promise<void> {
    const [{ samples, frames: pending }] = this.started.splice(0, 1);
    const frames = await pending;
    const { last } = this;
    if (!last) {
      this.last = { samples, frames, first: 0 };
      return;
    }
    const start = last.samples.length / this.frameSize - OVERLAP;
    const shared = last.frames.slice(start + RUN_IN, start + RUN_IN + SEAM);
    const seam = joinFrames(shared, frames.slice(RUN_IN));
    if (seam === undefined) {
      // The two become one piece. It begins with the same frames as before, so its own first seam still holds.
      const both = joinBytes([last.samples.subarray(0, start * this.frameSize), samples]);
      this.last = { samples: both, frames: await this.encode(both), first: last.first };
    } else {
      await this.keep(last.frames.slice(last.first, start + RUN_IN + seam));
      this.last = { samples, frames, first: RUN_IN + seam };
    }
  }
}
