import { folderWith, wavOf } from "../support/command.js";
import { bandNoise, RATE } from "../support/signals.js";

/** Three stems of a second, and a plan.json that shifts, inverts, rides and adds a room. */
export function finishedSong(more = {}) {
  const names = ["Amp", "Keys", "Voice"];
  const plan = {
    version: 3,
    method: "static",
    tracks: [
      { name: "Amp", pan: -0.4 },
      { name: "Keys", pan: 0.5 },
      { name: "Voice", gain: 5 },
    ],
    mics: [
      { name: "Amp", delay: -5, invert: true },
      { name: "Keys", delay: 2 },
    ],
    ride: {
      tracks: ["Voice"],
      points: [
        [0.1, -3],
        [0.5, 4],
        [0.8, 0],
      ],
    },
    reverb: { decay: 0.5, gain: -10, sends: [{ name: "Voice" }] },
    ...more,
  };
  const stems = names.map((name, seed) => [`stems/${name}.wav`, wavOf(bandNoise(200, 4000, RATE, seed + 1, 0.03))]);
  return folderWith({ ...Object.fromEntries(stems), "plan.json": JSON.stringify(plan) });
}
