import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { expect } from "vitest";
import { player, quartet } from "../mix/support.js";
import { folderWith, readWav, wavOf } from "../support/command.js";
import { command } from "../support/in-process.js";
import { decibels, energy, noise, RATE } from "../support/signals.js";

const BAND = {
  ...quartet(1),
  Kick: player(40, 150, 6, 1),
  Snare: player(200, 8000, 7, 1),
  Shaker: player(3000, 12000, 8, 1),
  Strings: [player(200, 5000, 9, 1), player(200, 5000, 10, 1)],
};

/** Mono and stereo stems. All are loud from their first sample to their last. */
export function band(rate = RATE) {
  return folderWith(
    Object.fromEntries(Object.entries(BAND).map(([name, one]) => [`stems/${name}.wav`, wavOf(one, rate)])),
  );
}

/** For `band`: a pinned mono track, a pinned stereo one, gains, and a part of two tracks. */
export const SETTINGS = "--pan Shaker=L40 --pan Strings=R30 --gain Guitar=-4 --gain Pad=2.5 --part Kick,Snare".split(
  " ",
);

/** Mixes `folder`/stems to a float mix.wav. Gives the JSON. */
export async function mixIn(folder, ...flags) {
  const { status, stdout, stderr } = await command(
    ["mix", "stems", "-o", "mix.wav", "--bits", "32", "--json", ...flags],
    {
      cwd: folder,
    },
  );
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}

export const mixOf = (folder) => readWav(join(folder, "mix.wav")).channels;

/** How far under `wanted` the difference lies, in dB, with nothing lined up or trimmed. */
export function residual(channels, wanted) {
  expect(channels.map((one) => one.length)).toEqual(wanted.map((one) => one.length));
  const errors = wanted.map((side, index) => energy(Float64Array.from(side, (value, i) => value - channels[index][i])));
  return decibels((errors[0] + errors[1]) / (energy(wanted[0]) + energy(wanted[1])));
}

export const ffmpeg = (folder, ...args) => execFileSync("ffmpeg", ["-v", "error", "-y", ...args], { cwd: folder });

export const planText = (tracks) => JSON.stringify({ version: 1, tracks });
export const CURVE = [
  [300, -0.8],
  [1000, 0.7],
  [5000, -0.5],
];

/** Names that would end a string, an element or a chunk. Windows allows few of them in a file's name. */
export const AWKWARD_NAMES = [
  "12\" 'A' `B`",
  "<&> ]] --",
  "Two\n>\nlines",
  "ギター Ñ 🎸",
  "Master",
  "a:b",
  'It\'s "so"',
];

/** Stems of those names and a plan that gives each a curve, in a new folder. */
export function awkwardSong() {
  const stems = AWKWARD_NAMES.map((name, index) => [`stems/${name}.wav`, wavOf(noise(6000, index + 1, 0.05))]);
  const plan = planText(AWKWARD_NAMES.map((name) => ({ name, pan: CURVE })));
  return folderWith({ ...Object.fromEntries(stems), "plan.json": plan });
}

/** A WAV file with a Broadcast WAV time reference. */
export function stamped(samples, timeReference) {
  const broadcast = Buffer.alloc(610);
  broadcast.write("bext");
  broadcast.writeUInt32LE(602, 4);
  broadcast.writeUInt32LE(timeReference, 8 + 338);
  const file = Buffer.concat([wavOf(samples), broadcast]);
  file.writeUInt32LE(file.length - 8, 4);
  return file;
}

/** The tracks that notices say a project holds as `what`. */
export const heldAs = ({ notices }, what) =>
  notices
    .filter(({ message }) => message.includes(`as ${what}`))
    .flatMap(({ message }) => message.split(": ")[1].slice(0, -1).split(", "));

/** The codes of the notices about the project, without those about the mix. */
export const projectNotices = (notices) =>
  notices.map(({ code }) => code).filter((code) => code.startsWith("project-"));
