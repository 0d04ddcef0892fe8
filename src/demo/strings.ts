import type { Hertz, Seconds } from "../core/units.js";
import type { Random } from "../dsp/random.js";
import { BARS, type Beats, ENDING, frequencyOf, type Pitch, secondsOf } from "./score.js";
import { bandLimit, emptyTrack, play, SAMPLE_RATE, samplesIn } from "./synthesis.js";

interface Tone {
  /** Until the fundamental is 60 dB down. */
  readonly sustain: Seconds;
  /** Where the string is plucked, as a share of its length. */
  readonly pluckPoint: number;
  /** Above this the pluck's harmonics fall away. */
  readonly brightness: Hertz;
}

/** A plucked string (Karplus and Strong 1983), tuned between samples by an allpass (Jaffe and Smith 1983). */
function pluck(pitch: Pitch, length: Beats, tone: Tone, random: Random): Float32Array {
  const frequency = frequencyOf(pitch);
  const loop = SAMPLE_RATE / frequency - 0.5;
  const delay = Math.floor(loop - 0.5);
  const allpass = (1 - (loop - delay)) / (1 + (loop - delay));
  const loss = 10 ** (-3 / (tone.sustain * frequency));
  const sound = new Float32Array(samplesIn(secondsOf(length) + 0.05));

  // The first period is the pulse that a pluck sends to the bridge, rounded by the softness of the pick.
  const width = tone.pluckPoint * (0.85 + 0.3 * random());
  const edge = SAMPLE_RATE / (2 * Math.PI * tone.brightness);
  for (let i = 0; i < delay; i++) {
    const fromMiddle = Math.abs(i - delay / 2);
    sound[i] = 1 / (1 + Math.exp((fromMiddle - (width * delay) / 2) / edge)) - width;
  }
  let previous = sound[delay - 1];
  for (let i = delay; i < sound.length; i++) {
    const averaged = (loss * (sound[i - delay] + sound[i === delay ? i - 1 : i - delay - 1])) / 2;
    sound[i] = allpass * (averaged - sound[i - 1]) + previous;
    previous = averaged;
  }
  return sound;
}

/** Roots on the kick drum, with a fifth and an octave between them. */
export function bass(random: Random): Float32Array {
  const tone = { sustain: 3, pluckPoint: 0.3, brightness: 500 };
  // biome-ignore format: start, length and interval of each note
  const figure = [[0, 1.4, 0], [1.5, 0.4, 0], [2, 0.4, 12], [2.5, 0.9, 0], [3.5, 0.4, 7]];
  const track = emptyTrack();
  for (const { start, root } of BARS) {
    for (const [beat, length, interval] of figure) {
      play(track, pluck(root + interval, length, tone, random), { start: start + beat, length, attack: 0.006 });
    }
  }
  play(track, pluck(ENDING.root, 2.5, tone, random), { start: ENDING.start, attack: 0.006, release: 0.8 });
  return bandLimit(track, 30, 1200);
}

/** Five strings, strummed down on the beats and up between them. A double is `late`, and `detune` semitones sharp. */
export function strummedGuitar(random: Random, late: Seconds = 0, detune = 0): Float32Array {
  const tone = { sustain: 2.2, pluckPoint: 0.13, brightness: 7000 };
  // biome-ignore format: start and length of each stroke
  const strokes = [[0, 1], [1, 0.5], [1.5, 1], [2.5, 0.5], [3, 0.5], [3.5, 0.5]];
  const track = emptyTrack();
  for (const bar of [...BARS, ENDING]) {
    const strings = [bar.root + 12, ...bar.triad, bar.triad[0] + 12];
    for (const [beat, length] of bar === ENDING ? [[0, 2.5]] : strokes) {
      const up = beat % 1 > 0;
      for (const [order, pitch] of (up ? strings.slice(1).reverse() : strings).entries()) {
        const gain = (up ? 0.6 : 0.8) + 0.2 * random();
        const sound = pluck(pitch + detune, length, tone, random);
        play(track, sound, { start: bar.start + beat, delay: late + 0.009 * order, gain });
      }
    }
  }
  return bandLimit(track, 130, 7000);
}

/** The same chords picked in sixteenths, three against four. */
export function pickedGuitar(random: Random): Float32Array {
  const tone = { sustain: 1.4, pluckPoint: 0.2, brightness: 4000 };
  const track = emptyTrack();
  for (const { start, triad } of BARS) {
    const [low, middle, high] = triad;
    const figure = [low, high, middle + 12, low, high, low + 12, middle, high];
    for (let step = 0; step < 16; step++) {
      const playing = { start: start + step / 4, gain: (step % 3 ? 0.55 : 0.9) + 0.15 * random() };
      play(track, pluck(figure[step % 8], 0.5, tone, random), playing);
    }
  }
  play(track, pluck(ENDING.triad[2] + 12, 2.5, tone, random), { start: ENDING.start });
  return bandLimit(track, 180, 5000);
}
