// A singer and a band, generated, for the tests of unmasking.
import { readAll } from "../../src/audio/audio.js";
import { createSong } from "../../src/audio/tracks/song.js";
import { unmaskedSong } from "../../src/mix/render/path.js";
import { decibels, energy, RATE, samplesFrom, sumOfHarmonics } from "../support/signals.js";

/** Syllables with vibrato on a short tune, whose harmonics fall by 9 dB an octave, between each pair of seconds. */
export function voice(seconds, phrases, level = 0.05, rate = RATE) {
  const harmonics = Array.from({ length: 20 }, (_, index) => 1 / (index + 1) ** 1.5);
  const firstOf = Array.from({ length: 21 }, (_, count) => harmonics.slice(0, count));
  const notes = [247, 294, 330, 277];
  let phase = 0;
  return samplesFrom(seconds * rate, (i) => {
    const time = i / rate;
    const pitch = notes[Math.floor(2.5 * time) % 4] * (1 + 0.02 * Math.sin(2 * Math.PI * 5.5 * time));
    phase += (2 * Math.PI * pitch) / rate;
    let edge = 0;
    for (const phrase of phrases) edge = Math.max(edge, Math.min(time - phrase[0], phrase[1] - time, 0.02) / 0.02);
    if (edge === 0) return 0;
    const sample = sumOfHarmonics(phase, firstOf[Math.min(20, Math.ceil(rate / 2 / pitch) - 1)]);
    return level * edge * (0.2 + 0.8 * Math.abs(Math.sin(2.5 * Math.PI * time))) * sample;
  });
}

/** A plan in which every other track gives way to `Voice` by itself, unless `unmask` says otherwise. */
export function unmaskPlan(tracks, unmask = {}, rest = {}) {
  const names = Object.keys(tracks);
  const parts = names.filter((name) => name !== "Voice").map((name) => [name]);
  const settings = { lead: ["Voice"], threshold: -55, key: [200, 1500], parts, ...unmask };
  return { version: 2, tracks: names.map((name) => ({ name })), unmask: settings, ...rest };
}

/** The first channel of each track after the cut, by name. */
export async function cutTracks(tracks, plan = unmaskPlan(tracks), rate = RATE) {
  const cut = {};
  for (const { name, audio } of unmaskedSong(createSong(tracks, rate), plan).tracks) [cut[name]] = await readAll(audio);
  return cut;
}

export const during = (signal, start, end, rate = RATE) => signal.subarray(start * rate, end * rate);
export const minus = (a, b) => a.map((value, i) => value - b[i]);

/** How many dB weaker `after` is. */
export const loss = (before, after) => decibels(energy(before) / energy(after));
