// What tells two ears apart, measured on their signals by plain Fourier sums.
import { spawnSync } from "node:child_process";
import { createSong, readAll, render } from "../../src/index.js";
import { kemarPath } from "../support/needs.js";
import { decibels, RATE } from "../support/signals.js";

export const KEMAR_RATE = 44100;
/** For the tests that need no highs, which it makes three times as quick. */
export const LOW_RATE = 16000;

/** The channels that one track gives in a format. */
export const placed = (signal, format, track, rate = RATE) =>
  readAll(render(createSong({ A: signal }, rate), { version: 3, ...format, tracks: [{ name: "A", ...track }] }));

export function click(length = 2048, at = 700) {
  const signal = new Float32Array(length);
  signal[at] = 0.5;
  return signal;
}

function spectrumAt(signal, hertz, rate) {
  const [cos, sin] = [Math.cos((2 * Math.PI * hertz) / rate), Math.sin((2 * Math.PI * hertz) / rate)];
  let real = 0;
  let imaginary = 0;
  // By Horner's rule.
  for (let i = signal.length - 1; i >= 0; i--) {
    const turned = real * cos + imaginary * sin;
    imaginary = imaginary * cos - real * sin;
    real = turned + signal[i];
  }
  return { power: real ** 2 + imaginary ** 2, phase: Math.atan2(imaginary, real) };
}

const spanning = (low, high, count) =>
  Array.from({ length: count }, (_, i) => low + ((high - low) * (i + 0.5)) / count);

/** The mean power over an octave. */
export const octavePower = (signal, center, rate) =>
  spanning(center / Math.SQRT2, center * Math.SQRT2, 24).reduce(
    (sum, at) => sum + spectrumAt(signal, at, rate).power / 24,
    0,
  );

/** How much louder the right ear is in an octave, in dB. */
export const levelDifference = ([left, right], center, rate) =>
  decibels(octavePower(right, center, rate) / octavePower(left, center, rate));

/** How much earlier the right ear is from 200 to 1500 Hz, in µs. */
export function timeDifference([left, right], rate) {
  const phases = spanning(200, 1500, 26).map((at) => [
    at,
    spectrumAt(right, at, rate).phase - spectrumAt(left, at, rate).phase,
  ]);
  const fit = (lead) => phases.reduce((sum, [at, phase]) => sum + Math.cos(phase - 2e-6 * Math.PI * at * lead), 0);
  const leads = spanning(-1001, 1001, 1001);
  const fits = leads.map(fit);
  return leads[fits.indexOf(Math.max(...fits))];
}

/** A click from each azimuth in turn, as ffmpeg plays it through KEMAR. */
export function sofalized(azimuths) {
  const length = click().length;
  const chains = azimuths.map((azimuth, i) => `[0]sofalizer=sofa=${kemarPath}:rotation=${azimuth}:type=time[ears${i}]`);
  const graph = `${chains.join(";")};${azimuths.map((_, i) => `[ears${i}]`).join("")}concat=n=${azimuths.length}:v=0:a=1`;
  const args = `-v error -f f32le -ar ${KEMAR_RATE} -ac 1 -i - -filter_complex ${graph} -f f32le -`.split(" ");
  const { stdout } = spawnSync("ffmpeg", args, { input: new Uint8Array(click().buffer) });
  const samples = new Float32Array(new Uint8Array(stdout).buffer);
  return azimuths.map((_, i) =>
    [0, 1].map((ear) => Float32Array.from({ length }, (_, at) => samples[2 * (i * length + at) + ear])),
  );
}
