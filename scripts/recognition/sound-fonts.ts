// Random tunes, chords and bass lines, played by FluidSynth on the General MIDI instruments of Debian's sound fonts.
import { execFileSync } from "node:child_process";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, parse } from "node:path";
import type { Seconds } from "../../src/core/units.js";
import { SAMPLE_RATE, samplesIn } from "../../src/demo/synthesis.js";
import { clamp } from "../../src/dsp/math.js";
import { type Random, seededRandom } from "../../src/dsp/random.js";
import { type AudioCache, between, CLIP_LENGTH, type Clip, oneOf } from "./clips.js";

const FONTS = ["sf2/FluidR3_GM.sf2", "sf2/TimGM6mb.sf2", "sf3/MuseScore_General_Lite.sf3"];

type Style = "bass" | "tune" | "chords" | "arpeggio" | "riff" | "percussion";
/** Programs count from 0, and `key` is the middle of the range. For percussion, each "program" is a key of the drum set. */
type Section = readonly [programs: readonly number[], styles: readonly Style[], key: number];

const CHOIRS = [52, 53];
const SECTIONS: readonly Section[] = [
  [[32, 33, 34, 35, 36, 37, 38, 39, 43], ["bass", "bass", "bass"], 36],
  [[0, 2, 4, 5, 7, 16, 17, 18, 21], ["chords", "arpeggio"], 60],
  [[24, 25, 26, 27, 28, 29, 30], ["chords", "arpeggio", "tune"], 58],
  [[27, 28, 29, 30], ["riff", "riff"], 44],
  [[12, 13, 80, 81, 87, 90], ["riff"], 64],
  [CHOIRS, ["tune", "tune", "chords"], 64],
  [[9, 11, 12, 46, 45, 105], ["arpeggio"], 69],
  [[40, 41, 22, 56, 59, 64, 65, 68, 71, 73, 75, 80, 81, 84, 110], ["tune"], 69],
  [[42, 57, 60, 66, 66, 67, 70], ["tune"], 55],
  [[48, 49, 50, 61, 62, 81, 88, 89, 90, 95], ["chords"], 62],
  [[54, 54, 56, 60, 63, 69, 70, 75, 82], ["percussion"], 0],
];

type Event = readonly [time: Seconds, ...bytes: number[]];
const SCALE = [0, 2, 4, 5, 7, 9, 11];
const [NOTE_OFF, NOTE_ON, CONTROL, PROGRAM, BEND] = [0x80, 0x90, 0xb0, 0xc0, 0xe0];
const ALL_SOUND_OFF = 120;
const DRUM_CHANNEL = 9;

function compose(random: Random, program: number, style: Style, middle: number): Event[] {
  const channel = style === "percussion" ? DRUM_CHANNEL : 0;
  const events: Event[] = [[0, PROGRAM, program], bend(0, 0)];
  const [eighth, tonic] = [between(random, 0.17, 0.38), middle + Math.round(between(random, -4, 4))];
  const lengths = oneOf(random, [[1], [1, 1, 2], [0.5, 0.5, 1], [1, 2, 3, 4], style === "chords" ? [8] : [1, 1, 2, 6]]);
  const [legato, rests] = [
    oneOf(random, style === "riff" ? [0.3, 0.5, 0.9] : [0.5, 0.9, 1, 1]),
    oneOf(random, [0, 0.05, 0.2]),
  ];
  const expression = style === "tune" ? oneOf(random, [0, 0.15, 0.3]) : 0;
  const keyOf = (degree: number): number => tonic + 12 * Math.floor(degree / 7) + SCALE[((degree % 7) + 7) % 7];
  const roots = Array.from({ length: 16 }, () => Math.floor(between(random, -3, 4)));
  for (let time = 0.05, degree = 0; time < CLIP_LENGTH - 0.3; ) {
    const length = eighth * oneOf(random, lengths);
    const root = roots[Math.floor(time / (8 * eighth))];
    degree = clamp(degree + oneOf(random, [-2, -1, -1, 0, 1, 1, 2]), -5, 6);
    const keys = {
      bass: [keyOf(root + oneOf(random, [0, 0, 0, 2, 4, 7]))],
      tune: [keyOf(degree)],
      chords: [-7, 0, 2, 4].map((step) => keyOf(root + step)),
      arpeggio: [keyOf(root + oneOf(random, [-7, -3, 0, 2, 4, 7]))],
      riff: [keyOf(root), keyOf(root) + 7],
      percussion: [program],
    }[style];
    const end = Math.min(CLIP_LENGTH - 0.1, time + length * (style === "arpeggio" ? 2 : legato) - 0.005);
    for (const [index, key] of random() < rests ? [] : keys.entries()) {
      const velocity = Math.round(between(random, 70, 115));
      events.push([time + 0.008 * index, NOTE_ON + channel, key, velocity], [end, NOTE_OFF + channel, key, 0]);
    }
    // A player scoops into some notes and adds vibrato, so that not every pitch that moves is taken for a singer's.
    const scoop = random() < expression ? -between(random, 0.5, 2) : 0;
    for (let age = 0; expression > 0 && time + age < end; age += 0.012) {
      const vibrato = expression * Math.min(1, 2 * age) * Math.sin(2 * Math.PI * 5.5 * age);
      events.push(bend(time + age, scoop * Math.exp(-age / 0.06) + vibrato));
    }
    time += length;
  }
  return [...events, [CLIP_LENGTH - 0.02, CONTROL + channel, ALL_SOUND_OFF, 0]];
}

function bend(time: Seconds, semitones: number): Event {
  const value = clamp(Math.round(8192 + 4096 * semitones), 0, 16383);
  return [time, BEND, value & 127, value >> 7];
}

/** A standard MIDI file with one track, whose ticks are milliseconds. */
function midiFile(events: readonly Event[]): Buffer {
  let now = 0;
  const track = events
    .toSorted((a, b) => a[0] - b[0])
    .flatMap(([time, ...bytes]) => {
      const wait = Math.round(1000 * time) - now;
      now += wait;
      return [128 | (wait >> 7), wait & 127, ...bytes];
    })
    .concat(0, 0xff, 0x2f, 0);
  const head = Buffer.from("MThd\0\0\0\x06\0\0\0\x01\x01\xf4MTrk\0\0\0\0", "latin1");
  head.writeUInt32BE(track.length, head.length - 4);
  return Buffer.concat([head, Buffer.from(track)]);
}

function render(font: string, events: readonly Event[], folder: string): Float32Array {
  const [score, output] = [join(folder, "score.mid"), join(folder, "score.raw")];
  writeFileSync(score, midiFile(events));
  const flags = ["-niq", "-R0", "-C0", `-r${SAMPLE_RATE}`, "-Traw", "-Ofloat", "-F", output];
  execFileSync("fluidsynth", [...flags, join("/usr/share/sounds", font), score]);
  const stereo = new Float32Array(readFileSync(output).buffer);
  rmSync(output);
  const mono = new Float32Array(stereo.length / 2);
  for (let i = 0; i < mono.length; i++) mono[i] = stereo[2 * i] + stereo[2 * i + 1];
  return mono;
}

export function soundFontClips(cache: AudioCache): Clip[] {
  const parts = SECTIONS.flatMap(([programs, styles, key]) =>
    programs.flatMap((program) => styles.map((style) => ({ program, style, key }))),
  );
  return FONTS.flatMap((font, seed) => {
    const [random, performer] = [seededRandom(seed), parse(font).name];
    const events = parts.flatMap(({ program, style, key }, index) =>
      compose(random, program, style, key).map(([time, ...bytes]): Event => [time + index * CLIP_LENGTH, ...bytes]),
    );
    const all = cache.get(`${font} ${events.length}`, () => render(font, events, cache.folder));
    return parts.map(({ program, style }, index) => ({
      name: `${performer}/${style} ${program}`,
      kind: style === "bass" || style === "percussion" ? style : CHOIRS.includes(program) ? "voice" : "other",
      performer,
      isReal: false,
      samples: all.subarray(samplesIn(index * CLIP_LENGTH), samplesIn((index + 1) * CLIP_LENGTH)),
    }));
  });
}
