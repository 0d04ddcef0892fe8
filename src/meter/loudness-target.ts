import type { Notice } from "../core/errors.js";
import { formatDecibels } from "../core/format.js";
import type { Decibels, Hertz } from "../core/units.js";
import { loudnessWeightsOf } from "../space/downmix.js";
import type { Format } from "../space/format.js";
import { LoudnessMeter } from "./loudness.js";
import type { Meter } from "./play-into.js";

/** A smaller shortfall would be printed as 0.0 LU, so it gets no notice. */
const NOTICEABLE: Decibels = 0.05;

/** Listens to a mix, and gives the gain that brings it to `target` LUFS; null if it has no loudness. */
export class LoudnessTarget implements Meter<Decibels | null> {
  private readonly meter: LoudnessMeter;

  constructor(
    sampleRate: Hertz,
    private readonly target: Decibels,
    format?: Format,
  ) {
    const weights = loudnessWeightsOf(format);
    this.meter = new LoudnessMeter({ sampleRate, channelCount: weights.length, length: 0 }, weights);
  }

  process(block: readonly Float32Array[]): void {
    this.meter.process(block);
  }

  finish(): Decibels | null {
    return this.meter.gainTo(this.target);
  }

  /** How the mix comes out at the gain that the ceiling allowed. */
  outcomeAt(gain: Decibels, isLimited = false): { loudness: Decibels | null; notices: Notice[] } {
    const [wanted, loudness] = [this.finish(), this.meter.integrated(gain)];
    if (wanted === null) {
      const message = "--loudness changes nothing: the mix is shorter than 400 ms, or stays under -70 LUFS.";
      return { loudness, notices: [{ code: "no-loudness", message }] };
    }
    const shortfall = `${formatDecibels(wanted - gain, "LU")} under the target of ${formatDecibels(this.target, "LUFS")}`;
    const message = isLimited
      ? `The limiter stops ${shortfall}, since more would crush the music. Choose a lower target.`
      : `The -1 dBTP peak ceiling keeps the mix ${shortfall}. --limit takes the peaks down to reach it.`;
    return { loudness, notices: wanted - gain > NOTICEABLE ? [{ code: "loudness-limited", message }] : [] };
  }
}
