// From a track's traits to what it sounds like: a perceptron with one hidden layer. docs/recognition.md has the method.
import { clamp, dot, sum } from "../../dsp/math.js";
import { type Resemblance, SOUND_KINDS, type SoundKind } from "../evidence.js";

/** Measures of a track's sound, by name. */
export type Traits = Readonly<Record<string, number>>;

/** Each row of weights ends in its bias. */
export interface Recognizer {
  /** The traits that it reads, each with its mean and standard deviation in the material that it was fitted on. */
  readonly inputs: readonly (readonly [trait: string, mean: number, deviation: number])[];
  readonly hidden: readonly (readonly number[])[];
  /** A row for each of `SOUND_KINDS`. */
  readonly output: readonly (readonly number[])[];
}

/** A trait counts up to this many deviations, so that one odd value cannot decide alone. */
const FARTHEST = 3;

export const SILENCE = resemblanceOf((kind) => Number(kind === "other"));

export function resemblanceOf(chance: (kind: SoundKind, index: number) => number): Resemblance {
  const chances = {} as Record<SoundKind, number>;
  SOUND_KINDS.forEach((kind, index) => {
    chances[kind] = chance(kind, index);
  });
  return chances;
}

export function standardize(inputs: Recognizer["inputs"], traits: Traits): number[] {
  return inputs.map(([trait, mean, deviation]) => clamp((traits[trait] - mean) / deviation, -FARTHEST, FARTHEST));
}

export function softmax(scores: readonly number[]): number[] {
  const highest = Math.max(...scores);
  const odds = scores.map((score) => Math.exp(score - highest));
  const total = sum(odds);
  return odds.map((value) => value / total);
}

export function recognize({ inputs, hidden, output }: Recognizer, traits: Traits): Resemblance {
  const values = [...standardize(inputs, traits), 1];
  const units = [...hidden.map((weights) => Math.max(0, dot(weights, values))), 1];
  const chances = softmax(output.map((weights) => dot(weights, units)));
  return resemblanceOf((_, index) => chances[index]);
}
