// A small band, and settings for every step of the signal path.
import { checkPlan } from "../../src/mix/methods/plans.js";
import { voice } from "../mix/unmask-support.js";
import { bandNoise } from "../support/signals.js";

/** Low, so that a song many times as long as the path's memory is still quick to render. */
export const LOW_RATE = 8000;

/** The voice sings a phrase every four seconds, and the drum hits twice a second. */
export function bandOf(seconds) {
  const noise = (low, seed, length = seconds) => bandNoise(low, 2000, length * LOW_RATE, seed, 0.06, LOW_RATE);
  const bar = voice(4, [[0.3, 2.9]], 0.03, LOW_RATE);
  return {
    Voice: Float32Array.from({ length: seconds * LOW_RATE }, (_, i) => bar[i % bar.length]),
    Guitar: noise(100, 1, seconds - 1),
    Keys: [noise(300, 2), noise(300, 3)],
    Drum: noise(60, 4).map((value, i) => 5 * value * Math.exp(-(i % (LOW_RATE / 2)) / 200)),
  };
}

/** A new step adds its settings here, and the contract then holds it too. */
export const STEP_EXAMPLES = {
  mics: [
    { name: "Guitar", delay: -4.5, invert: true },
    { name: "Keys", delay: 12 },
  ],
  ride: {
    tracks: ["Voice"],
    points: [
      [0.5, -3],
      [3.3333, 4],
      [9, -6],
      [9.1, 2],
    ],
  },
  unmask: { lead: ["Voice"], threshold: -55, key: [200, 1500], parts: [["Guitar"], ["Keys", "Drum"]] },
  reverb: {
    decay: 0.9,
    sends: [
      { name: "Voice", gain: -6, far: 0 },
      { name: "Keys", gain: -9, pan: 0.3 },
      { name: "Drum", far: 1 },
    ],
  },
  limit: { threshold: -13, first: ["Drum"] },
};

/** Each way to place tracks beside stereo. */
export const FORMAT_EXAMPLES = {
  binaural: { format: "binaural" },
  vbap: { format: "vbap", layout: "quad" },
  ambix: { format: "ambix", order: 1 },
  "vbap on headphones": { format: "vbap", layout: "5.1", headphones: true },
};

const CURVE = [
  [300, -0.5],
  [3000, 0.5],
];

/** `pan` is the guitar's. The tracks are in the band's order. */
export function planWith(steps, method = "weave", pan = steps.format ? -0.5 : CURVE) {
  const tracks = [
    { name: "Voice", gain: 2 },
    { name: "Guitar", pan, centerLows: pan !== "auto" },
    { name: "Keys", pan: 0.3 },
    { name: "Drum" },
  ];
  return checkPlan({ version: 3, method, tracks, ...steps });
}
