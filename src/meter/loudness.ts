// Loudness by ITU-R BS.1770-4, with the windows of EBU Tech 3341 and the range of EBU Tech 3342.
import type { Audio, AudioStream } from "../audio/audio.js";
import type { AudioShape } from "../audio/shape.js";
import type { TaskOptions } from "../core/task.js";
import type { Decibels, Samples } from "../core/units.js";
import { Framer } from "../dsp/framer.js";
import { decibelsToPower, powerToDecibels, quantile, sum } from "../dsp/math.js";
import { Workspace } from "../dsp/workspace.js";
import { kWeighting } from "./k-weighting.js";
import { checkEnergy, type Meter, playInto } from "./play-into.js";
import { channelWeights } from "./speakers.js";
import { LargestSum, SHORT_TERM_STEPS, slidingMeans, stepSize } from "./steps.js";

/** A figure is null for audio that stays under -70 LUFS, or is shorter than the figure's window. */
export interface Loudness {
  /** Gated, over the whole length, in LUFS. */
  readonly integrated: Decibels | null;
  /** From the quiet passages to the loud ones, in LU. */
  readonly range: Decibels | null;
  /** The loudest 400 ms, in LUFS. */
  readonly maxMomentary: Decibels | null;
  /** The loudest 3 s, in LUFS. */
  readonly maxShortTerm: Decibels | null;
  /** The 3 s that start at each tenth of a second, in LUFS. */
  readonly shortTerm: readonly (Decibels | null)[];
}

const MOMENTARY_STEPS = 4;
/** The loudest windows are looked for every 10 ms: in whole steps, a burst of 400 ms would read up to 0.6 LU low. */
const SLICES_PER_STEP = 10;

/** Cancels the gain of K-weighting at 997 Hz. */
const OFFSET: Decibels = -0.691;
const ABSOLUTE_GATE = decibelsToPower(-70 - OFFSET);
const INTEGRATED_GATE: Decibels = -10;
const RANGE_GATE: Decibels = -20;

/** The loudness of mono, stereo or surround audio at any sample rate. */
export function measureLoudness(audio: Audio | AudioStream, options?: TaskOptions): Promise<Loudness> {
  return playInto(audio, new LoudnessMeter(audio), options);
}

export class LoudnessMeter implements Meter<Loudness> {
  private readonly framer: Framer;
  /** Each step's weighted mean square. */
  readonly powers: number[] = [];
  private readonly loudest = [MOMENTARY_STEPS, SHORT_TERM_STEPS].map(
    (steps) => new LargestSum(steps * SLICES_PER_STEP),
  );

  /** `weights` is each channel's share in the loudness, where the shape does not tell. */
  constructor(shape: AudioShape, weights: readonly number[] = channelWeights(shape)) {
    const { channelCount, sampleRate } = shape;
    const size = stepSize(sampleRate);
    const workspace = Workspace.fitting(channelCount * size);
    const states = Array.from({ length: Math.ceil(channelCount / 2) }, () => workspace.doubles(12));
    const [coefficients, energies] = [workspace.doubles(7), workspace.doubles(2)];
    coefficients.set(kWeighting(sampleRate));
    this.framer = new Framer(workspace, { channelCount, size }, () => {
      let power = 0;
      for (const slice of slices) {
        let energy = 0;
        for (let pair = 0; pair < states.length; pair++) {
          const first = slice[2 * pair];
          const second = slice[2 * pair + 1] ?? first;
          workspace.kernels.weightedEnergy(first, second, first.length, coefficients, states[pair], energies);
          energy += weights[2 * pair] * energies[0] + (weights[2 * pair + 1] ?? 0) * energies[1];
        }
        for (const window of this.loudest) window.add(energy / size);
        power += energy / size;
      }
      this.powers.push(checkEnergy(power));
    });
    const edge = (slice: number): Samples => Math.round((slice * size) / SLICES_PER_STEP);
    const slices = Array.from({ length: SLICES_PER_STEP }, (_, slice) =>
      this.framer.frame.map((channel) => workspace.view(channel, edge(slice), edge(slice + 1) - edge(slice))),
    );
  }

  process(block: readonly Float32Array[]): void {
    this.framer.process(block);
  }

  finish(): Loudness {
    const shortTerm = slidingMeans(this.powers, SHORT_TERM_STEPS);
    const spread = gate(shortTerm, RANGE_GATE).map(powerToDecibels);
    const [integrated, wholeSteps] = [this.integrated(), this.powers.length];
    this.framer.flush();
    const [maxMomentary, maxShortTerm] = [MOMENTARY_STEPS, SHORT_TERM_STEPS].map((steps, index) =>
      wholeSteps < steps ? null : loudnessOf(this.loudest[index].largest / steps),
    );
    return {
      integrated,
      range: spread.length > 0 ? quantile(spread, 0.95) - quantile(spread, 0.1) : null,
      maxMomentary,
      maxShortTerm,
      shortTerm: shortTerm.map(loudnessOf),
    };
  }

  /** The integrated loudness so far, had the audio been played at `gain`, which can carry blocks across the gate. */
  integrated(gain: Decibels = 0): Decibels | null {
    const blocks = slidingMeans(this.powers, MOMENTARY_STEPS).map((power) => power * decibelsToPower(gain));
    return loudnessOf(mean(gate(blocks, INTEGRATED_GATE)));
  }

  /** The gain that brings the audio so far to `target` LUFS; null if it has no loudness. */
  gainTo(target: Decibels): Decibels | null {
    const first = this.integrated();
    if (first === null) return null;
    let gain = target - first;
    // A gain changes which blocks pass the absolute gate, and so the loudness that it was computed from.
    for (let round = 0; round < 4; round++) gain += target - (this.integrated(gain) ?? target);
    return gain;
  }
}

/** The blocks above the absolute gate that are also above their own mean plus `relative`. */
function gate(powers: readonly number[], relative: Decibels): number[] {
  const audible = powers.filter((power) => power > ABSOLUTE_GATE);
  const threshold = mean(audible) * decibelsToPower(relative);
  return audible.filter((power) => power > threshold);
}

function loudnessOf(power: number): Decibels | null {
  return power > ABSOLUTE_GATE ? OFFSET + powerToDecibels(power) : null;
}

function mean(values: readonly number[]): number {
  return sum(values) / Math.max(1, values.length);
}
