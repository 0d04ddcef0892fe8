// Noises and bare oscillators: risers, hum, wind and plain synths, which are no player that belongs in the center.
import { Filter, SAMPLE_RATE, samplesIn } from "../../src/demo/synthesis.js";
import { type Random, seededRandom } from "../../src/dsp/random.js";
import { between, type Clip, oneOf } from "./clips.js";

const COUNT = 240;
const LENGTH = samplesIn(5);

export function* signalClips(): Generator<Clip> {
  const random = seededRandom(0);
  for (let index = 0; index < COUNT; index++) {
    const performer = index % 3 === 0 ? "oscillators" : "noises";
    const samples = shape(index % 3 === 0 ? oscillator(random) : noise(random), random);
    yield { name: `${performer}/${index}`, kind: "other", performer, isReal: false, samples };
  }
}

function noise(random: Random): Float32Array {
  const samples = new Float32Array(LENGTH);
  for (let i = 0; i < LENGTH; i++) samples[i] = random() - 0.5;
  const low = 100 * 30 ** random();
  const high = Math.min(18000, low * 1.5 * 25 ** random());
  for (let order = oneOf(random, [1, 2, 4]); order > 0; order--) {
    new Filter("low").tune(high).process(new Filter("high").tune(low).process(samples));
  }
  return samples;
}

/** A sine or a sawtooth that holds one note, or steps from one to the next. */
function oscillator(random: Random): Float32Array {
  const samples = new Float32Array(LENGTH);
  const [lowest, isSine] = [150 * 10 ** random(), random() < 0.4];
  const noteLength = oneOf(random, [LENGTH, samplesIn(between(random, 0.1, 0.6))]);
  for (let i = 0, cycles = 0, step = 0; i < LENGTH; i++, cycles += step) {
    if (i % noteLength === 0) step = (lowest * 2 ** (Math.floor(12 * random()) / 12)) / SAMPLE_RATE;
    samples[i] = isSine ? Math.sin(2 * Math.PI * cycles) : (cycles % 1) - 0.5;
  }
  return new Filter("low").tune(between(random, 2000, 12000)).process(samples);
}

/** Leaves the level steady, lets it swell, or steps it as a gate would. Nothing is struck. */
function shape(samples: Float32Array, random: Random): Float32Array {
  const [period, depth] = [samplesIn(0.15 * 20 ** random()), oneOf(random, [0, 0.6, 1])];
  const isStepped = random() < 0.5;
  for (let i = 0, step = 1; i < LENGTH; i++) {
    if (i % period === 0) step = random();
    samples[i] *= 1 - depth * (isStepped ? step : Math.sin((Math.PI * i) / period) ** 2);
  }
  return samples;
}
