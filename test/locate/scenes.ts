// Sources and mixes for the tests, in plain float64 arithmetic.
import { createAudio } from "../../src/audio/audio.js";
import { seededRandom } from "../../src/dsp/random.js";
import { samplesFrom, scaled, sumOf, sumOfHarmonics } from "../support/signals.js";

export const SCENE_RATE = 22050;
const LEVELS = [1, 2, 3, 4, 5, 6].map((harmonic) => 1 / harmonic);

/** A melody of plucked notes, as a function of time in samples, so that any delay is exact. */
function melody(seed, rate) {
  const random = seededRandom(seed);
  const noteLength = (0.2 + 0.2 * random()) * rate;
  const pitches = Array.from({ length: 64 }, () => (2 * Math.PI * 110 * 2 ** (2.5 * random())) / rate);
  return (time) => {
    const age = (time + noteLength) % noteLength;
    const pitch = pitches[Math.floor(time / noteLength + 1) % pitches.length];
    return (
      0.1 *
      sumOfHarmonics(pitch * age, LEVELS) *
      Math.sin((Math.PI * age) / noteLength) *
      Math.exp((-2 * age) / noteLength)
    );
  };
}

/** Each of `places`, `{ pan, delay, gain, inverted }`, plays its own melody. Gives their stereo images and the sum. */
export function scene(places, seconds = 3, rate = SCENE_RATE) {
  const length = Math.round(seconds * rate);
  const images = places.map(({ pan, delay = 0, gain = 1, inverted = false }, index) => {
    const play = melody(index + 1, rate);
    const angle = ((pan + 1) * Math.PI) / 4;
    const left = samplesFrom(length, play);
    const right = delay === 0 ? left : samplesFrom(length, (i) => play(i - delay));
    const gains = [gain * Math.cos(angle), gain * Math.sin(angle) * (inverted ? -1 : 1)];
    return [left, right].map((channel, side) => scaled(channel, gains[side]));
  });
  const channels = [0, 1].map((side) => sumOf(...images.map((image) => image[side])));
  return { images, channels, audio: createAudio(channels, rate) };
}
