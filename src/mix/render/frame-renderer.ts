import { newChannels } from "../../audio/audio.js";
import type { Song, Track } from "../../audio/tracks/song.js";
import type { Samples } from "../../core/units.js";
import type { PanController } from "../methods/method.js";
import type { Plan } from "../methods/plans.js";
import { SpectralController } from "../methods/spectral.js";
import { type Bus, matchPlan } from "../plan/plan.js";
import { FramePanner } from "./frame-panner.js";
import type { FrameTrack } from "./frame-track.js";

/** Audio is read in blocks and panned in pieces, both whole hops. */
const LEAST_BLOCK: Samples = 16384;
const LEAST_PIECE: Samples = 512;

/** Runs a second renderer's `workAhead` in another thread. Each step copies its part of the next frame `into` this one. */
export type FrameHelper = (into: readonly Uint8Array[]) => AsyncGenerator<void>;

interface Piece {
  readonly start: Samples;
  readonly end: Samples;
  readonly inputs: Float32Array[][];
  readonly outputs: Float32Array[][];
}

/** Streams a song through a `FramePanner`, and takes its latency out. */
export class FrameRenderer {
  readonly controller: PanController;
  /** May say that only the first few buses will be read from `start` up to `end`. The others then hold anything. */
  busesNeeded?: (start: Samples, end: Samples) => number;
  private readonly panner: FramePanner;
  /** In the plan's order, so that the order of the files cannot change the sound. */
  private readonly tracks: Track[];
  private readonly blockLength: Samples;
  private readonly inputs: Float32Array[][];
  private readonly outputs: Float32Array[][];
  private readonly pieces: Piece[];
  /** The tracks that the method places. */
  private readonly placed: FrameTrack[];

  constructor(
    private readonly song: Song,
    plan: Plan,
    private readonly buses: readonly Bus[],
  ) {
    const entries = matchPlan(plan, song.tracks);
    this.tracks = plan.tracks.map((entry) => song.tracks[entries.indexOf(entry)]);
    this.panner = new FramePanner(plan, {
      sampleRate: song.sampleRate,
      channelCounts: this.tracks.map((track) => track.audio.channelCount),
      buses: buses.map((bus) => bus.map((track) => plan.tracks.indexOf(entries[track]))),
    });
    this.controller = this.panner.controller;
    this.placed = this.panner.tracks.filter((_, track) => plan.tracks[track].pan === "auto");
    const pieceLength = Math.max(LEAST_PIECE, this.panner.stft.hop);
    this.blockLength = Math.max(LEAST_BLOCK, pieceLength);
    this.inputs = this.tracks.map(({ audio }) => newChannels(audio.channelCount, this.blockLength));
    this.outputs = buses.map(() => newChannels(2, this.blockLength));
    this.pieces = Array.from({ length: this.blockLength / pieceLength }, (_, piece) => {
      const [start, end] = [piece * pieceLength, (piece + 1) * pieceLength];
      const cut = (channels: Float32Array[]) => channels.map((channel) => channel.subarray(start, end));
      return { start, end, inputs: this.inputs.map(cut), outputs: this.outputs.map(cut) };
    });
  }

  /** The whole song from its start, since every frame depends on those before it. */
  async *blocks(helper?: FrameHelper): AsyncGenerator<readonly Float32Array[]> {
    const { song, buses, panner, outputs, pieces } = this;
    const work = helper && this.divide("upper");
    const ahead = work && helper(work);
    try {
      for await (const start of this.read()) {
        for (const piece of pieces) {
          if (ahead) await ahead.next();
          // The frames that are made now sound for a window from here.
          const end = start + piece.end + panner.latency;
          panner.activeBuses = this.busesNeeded?.(start + piece.start, end) ?? buses.length;
          panner.process(piece.inputs, piece.outputs);
        }
        const [first, end] = [Math.max(0, -start), Math.min(this.blockLength, song.length - start)];
        if (first < end) yield outputs.flat().map((channel) => channel.subarray(first, end));
      }
    } finally {
      await ahead?.return(undefined);
    }
  }

  /** For the thread that helps another renderer of the same song and plan: does its part of each frame. */
  async *workAhead(): AsyncGenerator<readonly Uint8Array[]> {
    const work = this.divide("lower") ?? [];
    this.panner.activeBuses = 0;
    for await (const _ of this.read()) {
      for (const piece of this.pieces) {
        this.panner.process(piece.inputs, piece.outputs);
        yield work;
      }
    }
  }

  /**
   * Two threads have about as much to do when the helper takes the spectra and places the lower bins, and the other
   * places the upper bins and pans. Gives the memory of the helper's part, unless the work cannot be divided.
   */
  private divide(part: "lower" | "upper"): Uint8Array[] | undefined {
    const { panner } = this;
    // Each piece must be one frame.
    if (!(panner.controller instanceof SpectralController) || panner.stft.hop < LEAST_PIECE) return undefined;
    if (part === "upper") panner.analyzedAhead = this.placed;
    const arrays = [...panner.controller.placeOnly(part), ...this.placed.flatMap((track) => track.spectra)];
    return arrays.map(({ buffer, byteOffset, byteLength }) => new Uint8Array(buffer, byteOffset, byteLength));
  }

  /** Fills the inputs with one block after another, and gives the time at which its output starts. */
  private async *read(): AsyncGenerator<Samples> {
    const { latency } = this.panner;
    for (let start = -latency; start < this.song.length; start += this.blockLength) {
      for (const [index, { audio }] of this.tracks.entries()) await audio.read(start + latency, this.inputs[index]);
      yield start;
    }
  }
}
