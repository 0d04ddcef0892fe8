import { expect } from "vitest";
import { createAudio, readAll, streamOf } from "../../src/audio/audio.js";
import { createSong } from "../../src/audio/tracks/song.js";
import { Workspace } from "../../src/dsp/workspace.js";
import { measureMasking } from "../../src/masking/measure.js";
import { noise, RATE, scaled } from "../support/signals.js";

export const measure = (tracks, options = {}, rate = RATE) => measureMasking(createSong(tracks, rate), options);

export const clashOf = ({ pairs }, masker, maskee) =>
  pairs.find((pair) => pair.masker === masker && pair.maskee === maskee);

export const trackOf = ({ tracks }, name) => tracks.find((track) => track.name === name);

export const withGain = (signal, decibels) => scaled(signal, 10 ** (decibels / 20));

/** Multiplies every frequency of `signal` by `gainAt(hertz)`. */
export function filtered(signal, gainAt, rate = RATE) {
  const size = 2 ** Math.ceil(Math.log2(signal.length));
  const workspace = new Workspace(4 * size);
  const [fft, buffer] = [workspace.fft(size), workspace.floats(size)];
  buffer.set(signal);
  fft.forward(buffer, buffer);
  for (let i = 0; i < size; i++) buffer[i] *= gainAt(((i >> 1) * rate) / size) / size;
  fft.inverse(buffer, buffer);
  return buffer.slice(0, signal.length);
}

/** Noise with nothing outside `low` to `high`, and the same density whatever the band. */
export const noiseBand = (low, high, seconds, seed, rate = RATE) =>
  filtered(noise(seconds * rate, seed), (hertz) => Number(hertz >= low && hertz < high), rate);

/** The song with changes made to its audio: by a fader, a pan pot or an ideal equalizer. */
export async function withChanges(song, changes) {
  const changed = async ({ name, audio }) => {
    const { gain = 0, pan, cut } = changes.find((change) => change.track === name) ?? {};
    const gainAt = (hertz) => (hertz >= cut.lowHz && hertz < cut.highHz ? 10 ** (-cut.depth / 20) : 1);
    const dry = (await readAll(audio)).map((channel) => withGain(channel, gain));
    const wet = cut ? dry.map((channel) => filtered(channel, gainAt, song.sampleRate)) : dry;
    return { name, audio: createAudio(pan === undefined ? wet : turned(wet, pan), song.sampleRate) };
  };
  return { ...song, tracks: await Promise.all(song.tracks.map(changed)) };
}

export const withCut = (song, track, cut) => withChanges(song, [{ track, cut }]);

const partOf = ({ tracks }, name) => tracks.find((track) => track.part === name).masked;

/** Applies each piece of advice to the audio by itself, and measures again. */
export async function expectPromisesKept(song, masking, options = {}) {
  for (const { masker, maskee, changes, effects } of masking.advice) {
    const after = await measureMasking(await withChanges(song, changes), {
      ...options,
      range: clashOf(masking, masker, maskee),
    });
    for (const effect of effects) {
      expect(effect.before).toBe(partOf(masking, effect.part));
      expect(Math.abs(partOf(after, effect.part) - effect.after)).toBeLessThan(0.02);
    }
    expect(trackOf(after, maskee).masked).toBeLessThan(effects[0].before - 0.02);
    const [{ cut }] = changes;
    if (cut) expect(Math.abs(clashOf(after, masker, maskee).smr - cut.smr)).toBeLessThan(1);
  }
}

function turned([left, right], position) {
  if (!right) return panPot(left, position);
  const [cos, sin] = [Math.cos, Math.sin].map((of) => of((position * Math.PI) / 4));
  return [left.map((value, i) => value * cos - right[i] * sin), left.map((value, i) => value * sin + right[i] * cos)];
}

/** A mono signal as a pan pot at `position` sends it to the left and the right. */
export function panPot(signal, position) {
  const angle = ((position + 1) * Math.PI) / 4;
  return [scaled(signal, Math.cos(angle)), scaled(signal, Math.sin(angle))];
}

export const streamOfChannels = (channels) => streamOf(createAudio(channels, RATE));
