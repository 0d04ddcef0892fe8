import { createAudio, readAll, streamOf } from "../../src/audio/audio.js";
import { createSong } from "../../src/audio/song.js";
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

/** The song with a suggested cut made on one track, by an ideal equalizer. */
export async function withCut(song, name, { depth, lowHz, highHz }) {
  const gainAt = (hertz) => (hertz >= lowHz && hertz < highHz ? 10 ** (-depth / 20) : 1);
  const channels = await readAll(trackOf(song, name).audio);
  const cut = channels.map((channel) => filtered(channel, gainAt, song.sampleRate));
  const audio = createAudio(cut, song.sampleRate);
  return { ...song, tracks: song.tracks.map((track) => (track.name === name ? { name, audio } : track)) };
}

/** A mono signal as a pan pot at `position` sends it to the left and the right. */
export function panPot(signal, position) {
  const angle = ((position + 1) * Math.PI) / 4;
  return [scaled(signal, Math.cos(angle)), scaled(signal, Math.sin(angle))];
}

export const streamOfChannels = (channels) => streamOf(createAudio(channels, RATE));
