// The differences between the ears in one pair of impulse responses.
import type { Decibels, Hertz, Seconds } from "../../core/units.js";
import type { Fft } from "../../dsp/fft.js";
import { powerToDecibels } from "../../dsp/math.js";
import { Workspace } from "../../dsp/workspace.js";
import type { Vector } from "../vectors.js";
import { OCTAVES } from "./fit-levels.js";
import { CUES } from "./head.js";

/** A sound from one direction, as it reached the left and the right ear. */
export interface Measurement {
  readonly direction: Vector;
  readonly responses: readonly Float64Array[];
  /** How much earlier the right ear heard it, beyond what the responses show. */
  readonly lead: Seconds;
}

/** What one measurement comes to, at the frequencies of `CUES`. */
export interface Reading {
  readonly time: readonly Seconds[];
  readonly level: readonly Decibels[];
  /** The difference in level again, in each of `OCTAVES`. */
  readonly octaves: readonly Decibels[];
  readonly power: readonly Decibels[];
}

const [{ frequencies: TIME_FREQUENCIES }, { frequencies: LEVEL_FREQUENCIES }] = CUES;
/** How far a band reaches to either side, in octaves. Levels are smoothed, since a head's notches fit no other head. */
const REACH = { time: 0.4, power: 0.4, level: 0.6 };
const LONGEST_TIME: Seconds = 1e-3;
const TIME_STEP: Seconds = 4e-6;

type Band = readonly { readonly bin: number; readonly weight: number }[];

export class Reader {
  private readonly fft: Fft;
  private readonly spectra: Float32Array[];
  private readonly binWidth: Hertz;
  private readonly bands: Record<"level" | "octaves" | "power", Band[]>;

  constructor(length: number, sampleRate: Hertz) {
    // Bins at most 25 Hz apart, so that the lowest band has several.
    const size = 2 ** Math.ceil(Math.log2(Math.max(length, sampleRate / 25)));
    const workspace = new Workspace();
    this.fft = workspace.fft(size);
    this.spectra = workspace.channels(2, size);
    this.binWidth = sampleRate / size;
    const bandsOf = (reach: number): Band[] => LEVEL_FREQUENCIES.map((center) => this.bandAt(center, reach));
    const octaves = OCTAVES.map((center) => this.bandAt(center, 0.5).map(({ bin }) => ({ bin, weight: 1 })));
    this.bands = { level: bandsOf(REACH.level), octaves, power: bandsOf(REACH.power) };
  }

  read({ responses, lead }: Measurement): Reading {
    for (const [ear, spectrum] of this.spectra.entries()) {
      spectrum.fill(0).set(responses[ear]);
      this.fft.forward(spectrum, spectrum);
    }
    // A phase tells a delay only up to whole periods, so each band looks near the delay of the band below it.
    const time: Seconds[] = [];
    for (const frequency of TIME_FREQUENCIES) time.push(this.delayNear(time.at(-1) ?? 0, frequency));
    const [left, right] = this.spectra.map((ear) => (bin: number) => ear[2 * bin] ** 2 + ear[2 * bin + 1] ** 2);
    const difference = (band: Band): Decibels => levelIn(band, right) - levelIn(band, left);
    return {
      time: time.map((delay) => delay + lead),
      level: this.bands.level.map(difference),
      octaves: this.bands.octaves.map(difference),
      power: this.bands.power.map((band) => levelIn(band, (bin) => left(bin) + right(bin))),
    };
  }

  /** The lead of the right ear that fits a band's phases best. */
  private delayNear(guess: Seconds, center: Hertz): Seconds {
    const [left, right] = this.spectra;
    const bins = this.bandAt(center, REACH.time).map(({ bin, weight }) => ({
      weight,
      speed: 2 * Math.PI * bin * this.binWidth,
      phase: Math.atan2(right[2 * bin + 1], right[2 * bin]) - Math.atan2(left[2 * bin + 1], left[2 * bin]),
    }));
    const reach = Math.min(LONGEST_TIME, 0.5 / center);
    let best = { delay: guess, fit: Number.NEGATIVE_INFINITY };
    for (let delay = guess - reach; delay <= guess + reach; delay += TIME_STEP) {
      let fit = 0;
      for (const { weight, speed, phase } of bins) fit += weight * Math.cos(phase - speed * delay);
      if (fit > best.fit) best = { delay, fit };
    }
    return best.delay;
  }

  /** A triangle over the octaves around `center`, or around the highest frequency that there is. */
  private bandAt(center: Hertz, reach: number): Band {
    const last = this.fft.size / 2 - 1;
    const middle = Math.min(center / this.binWidth, last);
    const band = [];
    for (let bin = Math.ceil(middle / 2 ** reach); bin <= Math.min(last, middle * 2 ** reach); bin++) {
      band.push({ bin, weight: 1 - Math.abs(Math.log2(bin / middle)) / reach });
    }
    return band;
  }
}

function levelIn(band: Band, powerAt: (bin: number) => number): Decibels {
  return powerToDecibels(band.reduce((power, { bin, weight }) => power + weight * powerAt(bin), 1e-30));
}
