import { readAll } from "../../src/audio/audio.js";
import { createSong } from "../../src/audio/tracks/song.js";
import { analyze } from "../../src/mix/analyze/analyze.js";
import { planMix } from "../../src/mix/methods/plan-mix.js";
import { render } from "../../src/mix/render/render.js";
import { bandNoise, RATE, scaled, sumOf } from "../support/signals.js";

/** Noise in a band that swells and fades at a pace of its own, as a player would. */
export function player(low, high, seed, seconds = 2, level = 0.05) {
  const signal = bandNoise(low, high, seconds * RATE, seed, level);
  const step = (2 * Math.PI * (1.3 + 0.37 * seed)) / RATE;
  for (let i = 0; i < signal.length; i++) signal[i] *= 1 + 0.9 * Math.sin(step * i + seed);
  return signal;
}

/** Four players who crowd the mids, one of them in stereo. */
export function quartet(seconds = 2) {
  const [mid, side] = [player(300, 6000, 4, seconds), player(300, 6000, 5, seconds, 0.015)];
  return {
    Guitar: player(150, 4000, 1, seconds),
    Piano: player(100, 5000, 2, seconds),
    Organ: player(200, 9000, 3, seconds),
    Pad: [sumOf(mid, side), sumOf(mid, scaled(side, -1))],
  };
}

export const planOf = async (tracks, options) => planMix(await analyze(createSong(tracks, RATE)), options);

/** Renders `tracks` under a plan that gives each the entry of its name. */
export function renderWith(tracks, entries, rate = RATE) {
  const plan = { version: 1, tracks: Object.keys(tracks).map((name) => ({ name, ...entries[name] })) };
  return readAll(render(createSong(tracks, rate), plan));
}

export function plainSum(tracks) {
  const list = Object.values(tracks).map((track) => (Array.isArray(track) ? track : [track]));
  const length = Math.max(...list.map((channels) => channels[0].length));
  return [0, 1].map((side) => {
    const total = new Float64Array(length);
    for (const channels of list) {
      const [channel, gain] = channels.length === 2 ? [channels[side], 1] : [channels[0], Math.SQRT1_2];
      for (let i = 0; i < channel.length; i++) total[i] += gain * channel[i];
    }
    return total;
  });
}
