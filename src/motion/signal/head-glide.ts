import type { Hertz, Samples } from "../../core/units.js";
import { lerp } from "../../dsp/math.js";
import { SlidingFrame } from "../../dsp/sliding-frame.js";
import { frameSizeAt } from "../../dsp/stft.js";
import { smoothStep } from "../../dsp/window.js";
import { Workspace } from "../../dsp/workspace.js";
import { EarFilters, type FilterMatrix } from "../../space/head/ear-filters.js";
import { type EarResponses, Ears } from "../../space/head/ears.js";
import type { Head } from "../../space/head/head.js";
import type { Place } from "../settings/options.js";

/** About 6 ms: the length of a block, and how far the filters reach to either side. */
const BLOCK: Samples = 256;

/** Takes a centered stereo signal around a head. Each block fades from the last place's filters to the new one's. */
export class HeadGlide {
  readonly latency: Samples;
  private readonly blockSize: Samples;
  private readonly workspace = new Workspace();
  private readonly filters: EarFilters;
  private readonly responses: EarResponses;
  private readonly matrix: FilterMatrix;
  private readonly frames: SlidingFrame[];
  private readonly spectra: Float32Array[];
  private readonly before: Float32Array[];
  private readonly after: Float32Array[];
  private readonly fade: Float32Array;
  private readonly place = { azimuth: 0, elevation: 0, inside: 0 };
  private ears: Ears;
  private hasMoved = true;
  private hasStarted = false;

  constructor(head: Head, sampleRate: Hertz) {
    const { workspace } = this;
    const blockSize = frameSizeAt(sampleRate, BLOCK);
    const size = 3 * blockSize;
    this.blockSize = blockSize;
    this.latency = 2 * blockSize;
    this.filters = new EarFilters(workspace, { size, reach: blockSize }, sampleRate);
    this.ears = new Ears(head, this.filters.frequencies);
    this.responses = this.ears.newResponses(2);
    this.matrix = this.filters.newMatrix(2);
    this.frames = workspace.channels(2, size).map((samples) => new SlidingFrame(samples, 2 * blockSize));
    [this.spectra, this.before, this.after] = [0, 1, 2].map(() => workspace.channels(2, size));
    this.fade = Float32Array.from({ length: blockSize }, (_, i) => smoothStep((i + 1) / blockSize));
  }

  setHead(head: Head): void {
    if (head.table === this.ears.head.table) return;
    this.ears = new Ears(head, this.filters.frequencies);
    this.hasMoved = true;
  }

  /** From the next block on, the sound is `amount` of the way along. */
  aim({ from, to }: { readonly from: Place; readonly to: Place }, amount: number): void {
    const { place } = this;
    const azimuth = lerp(from.azimuth, to.azimuth, amount);
    const elevation = lerp(from.elevation, to.elevation, amount);
    const inside = lerp(from.inside, to.inside, amount);
    this.hasMoved ||= azimuth !== place.azimuth || elevation !== place.elevation || inside !== place.inside;
    place.azimuth = azimuth;
    place.elevation = elevation;
    place.inside = inside;
  }

  /** Replaces `count` samples of the two `channels`, from `start` on, by what the ears hear. */
  process(channels: readonly Float32Array[], start: Samples, count: Samples): void {
    const { frames, after } = this;
    for (let at = start; at < start + count; ) {
      const { missing } = frames[0];
      const length = Math.min(missing, start + count - at);
      for (let side = 0; side < 2; side++) {
        frames[side].write(channels[side], at, length);
        for (let i = 0; i < length; i++) channels[side][at + i] = after[side][this.latency - missing + i];
      }
      at += length;
      if (length === missing) this.filterBlock();
    }
  }

  private filterBlock(): void {
    const { filters, spectra, matrix, before, after, fade, blockSize } = this;
    const fft = this.workspace.fft(3 * blockSize);
    for (let side = 0; side < 2; side++) {
      fft.forwardShuffled(this.frames[side].samples, spectra[side]);
      this.frames[side].advance();
    }
    const fades = this.hasMoved && this.hasStarted;
    if (fades) {
      filters.add(spectra, matrix);
      filters.finish(before);
    }
    if (this.hasMoved) {
      this.ears.respond(this.place, this.responses);
      filters.design(this.responses, matrix);
    }
    filters.add(spectra, matrix);
    filters.finish(after);
    for (let side = 0; fades && side < 2; side++) {
      for (let i = blockSize; i < 2 * blockSize; i++) {
        after[side][i] = lerp(before[side][i], after[side][i], fade[i - blockSize]);
      }
    }
    this.hasMoved = false;
    this.hasStarted = true;
  }
}
