// Fits the recognizer's weights by stochastic gradient descent on the cross-entropy.
import { dot, sum } from "../../src/dsp/math.js";
import { type Random, seededRandom } from "../../src/dsp/random.js";
import { SOUND_KINDS, type SoundKind } from "../../src/lineup/evidence.js";
import { type Recognizer, softmax, standardize } from "../../src/lineup/sound/recognizer.js";
import { between } from "./clips.js";
import type { Example } from "./examples.js";

// Chosen among a few values by five-fold cross-validation over performers.
const UNITS = 24;
const STEPS = 60000;
const RATE = 0.01;
const DECAY = 0.002;
/** Every trait is shaken by up to this many deviations at each step, so that none is relied on to be exact. */
const NOISE = 1.2;
/** A recording counts this many times as much as a clip that was sequenced. */
const REAL = 3;
/** About how common each kind is among a session's tracks. */
// biome-ignore format: a short table
const SHARES: Record<SoundKind, number> = {
  voice: 0.23, kit: 0.07, kick: 0.06, snare: 0.06, tom: 0.04, overheads: 0.05, percussion: 0.06, bass: 0.11, other: 0.32,
};

export function train(examples: readonly Example[], traits = Object.keys(examples[0].traits)): Recognizer {
  const random = seededRandom(0);
  const inputs = traits.map((trait) => {
    const values = examples.map((example) => example.traits[trait]);
    const mean = sum(values) / values.length;
    return [trait, mean, Math.sqrt(dot(values, values) / values.length - mean * mean)] as const;
  });
  const rows = examples.map((example) => standardize(inputs, example.traits));
  const layer = (count: number, size: number): number[][] =>
    Array.from({ length: count }, () =>
      Array.from({ length: size + 1 }, () => between(random, -1, 1) / Math.sqrt(size)),
    );
  const [hidden, output] = [layer(UNITS, inputs.length), layer(SOUND_KINDS.length, UNITS)];
  const draw = drawerOf(examples, random);
  const [values, units] = [inputs.length, UNITS].map((size) => Array.from({ length: size + 1 }, () => 1.5));
  values[inputs.length] = units[UNITS] = 1;
  for (let step = 0; step < STEPS; step++) {
    const [drawn, rate] = [draw(), RATE * (1 - step / STEPS)];
    for (let i = 0; i < inputs.length; i++) values[i] = rows[drawn][i] + NOISE * (2 * random() - 1);
    for (let unit = 0; unit < UNITS; unit++) units[unit] = Math.max(0, dot(hidden[unit], values));
    const errors = softmax(output.map((weights) => dot(weights, units)));
    errors[SOUND_KINDS.indexOf(examples[drawn].kind)] -= 1;
    for (let unit = 0; unit < UNITS; unit++) {
      let error = 0;
      for (let kind = 0; units[unit] > 0 && kind < errors.length; kind++) error += errors[kind] * output[kind][unit];
      descend(hidden[unit], values, error, rate);
    }
    for (let kind = 0; kind < errors.length; kind++) descend(output[kind], units, errors[kind], rate);
  }
  return { inputs, hidden, output };
}

function descend(weights: number[], inputs: readonly number[], error: number, rate: number): void {
  for (let i = 0; i < weights.length; i++) weights[i] -= rate * (error * inputs[i] + DECAY * weights[i]);
}

/** Draws each kind by its share. Within a kind, a performer with four times the clips is drawn only twice as often. */
function drawerOf(examples: readonly Example[], random: Random): () => number {
  const counts = new Map<string, number>();
  for (const { kind, performer } of examples) counts.set(kind + performer, (counts.get(kind + performer) ?? 0) + 1);
  const weights = examples.map(
    ({ kind, performer, isReal }) => (isReal ? REAL : 1) / Math.sqrt(counts.get(kind + performer) ?? 1),
  );
  const totals = SOUND_KINDS.map((kind) => sum(weights.filter((_, index) => examples[index].kind === kind)));
  const urn = examples.flatMap(({ kind }, index) => {
    const lots = (STEPS * SHARES[kind] * weights[index]) / totals[SOUND_KINDS.indexOf(kind)];
    return Array<number>(Math.ceil(lots)).fill(index);
  });
  return () => urn[Math.floor(random() * urn.length)];
}
