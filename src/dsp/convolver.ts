import type { Samples } from "../core/units.js";
import type { Fft } from "./fft.js";
import { Workspace } from "./workspace.js";

/**
 * Convolves several inputs with long responses into several outputs, a block at a time, by uniformly partitioned
 * overlap-save (Wefers 2015). Fill `inputs`, and call `process`.
 */
export class Convolver {
  /** A block's output depends on this many blocks of input before it. */
  readonly runIn: number;
  readonly inputs: readonly Float32Array[];
  private readonly fft: Fft;
  /** For each input, the last block and the new one. */
  private readonly frames: Float32Array[];
  /** For each input, the spectra of its latest frames, the newest first. */
  private readonly history: Float32Array[][];
  /** The spectra of the responses' pieces, by input and by output. */
  private readonly pieces: Float32Array[][][];
  private readonly sums: Float32Array[];
  private readonly outputs: Float32Array[];

  /** `responses` has, for each input, one for each output. All are equally long. */
  constructor(
    responses: readonly (readonly Float32Array[])[],
    private readonly blockSize: Samples,
  ) {
    const [size, count] = [2 * blockSize, Math.ceil(responses[0][0].length / blockSize)];
    const workspace = Workspace.fitting((responses.flat().length + responses.length) * (count + 3) * size);
    this.runIn = count;
    this.fft = workspace.fft(size);
    this.frames = workspace.channels(responses.length, size);
    this.inputs = this.frames.map((frame) => workspace.view(frame, blockSize));
    this.history = responses.map(() => workspace.channels(count, size));
    this.sums = workspace.channels(responses[0].length, size);
    this.outputs = this.sums.map((sum) => workspace.view(sum, blockSize));
    const transform = (response: Float32Array): Float32Array[] =>
      workspace.channels(count, size).map((piece, index) => {
        piece.set(response.subarray(index * blockSize, (index + 1) * blockSize));
        this.fft.forwardShuffled(piece, piece);
        return piece;
      });
    this.pieces = responses.map((row) => row.map(transform));
  }

  /** Takes in `inputs` without making their output, as for a run-in. */
  advance(): void {
    for (const [input, frame] of this.frames.entries()) {
      const spectra = this.history[input];
      spectra.unshift(...spectra.splice(-1));
      this.fft.forwardShuffled(frame, spectra[0]);
      frame.copyWithin(0, this.blockSize);
    }
  }

  /** Takes in `inputs`, and gives the outputs for them, valid until the next call. */
  process(): readonly Float32Array[] {
    const { fft } = this;
    this.advance();
    for (const [output, sum] of this.sums.entries()) {
      sum.fill(0);
      for (const [input, spectra] of this.history.entries()) {
        for (const [age, piece] of this.pieces[input][output].entries()) {
          fft.addShuffledProduct(spectra[age], piece, sum, 1 / fft.size);
        }
      }
      fft.inverseShuffled(sum, sum);
    }
    return this.outputs;
  }
}
