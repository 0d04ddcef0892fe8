import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { readAll } from "../../src/audio/audio.js";
import { parsePlan } from "../../src/mix/methods/plans.js";
import { render } from "../../src/mix/render/render.js";
import { ffmpeg } from "../audio/files.js";
import { folderWith } from "../support/command.js";
import { testWith } from "../support/needs.js";
import { largestDifference, noise, scaled } from "../support/signals.js";
import { codesOf, delayed, filesOf, LENGTH, mixOf, namesOf, openFiles, player, RATE, signal } from "./band.js";
import { take } from "./songs.js";

const band = take("%", 1);
const { Kick, Snare, Bass, Guitar, Vocal } = band;
const leftOutOf = async (tracks, others = {}, options = {}) =>
  (await openFiles({ ...filesOf(tracks), ...others }, options)).leftOut.map(({ name, reason }) => `${name}: ${reason}`);
const each = (pattern, change) =>
  Object.fromEntries(Object.entries(band).map(([name, samples]) => [pattern.replace("%", name), change(samples)]));
const all = (pattern, reason) => Object.keys(band).map((name) => `${pattern.replace("%", name)}: ${reason}`);

const echoes = (x) =>
  mixOf(...[411, 733, 1097, 1571, 2203].map((lag, i) => scaled(delayed(x, lag), i % 2 ? 0.2 : -0.2)));
/** A one-pole high-pass, which turns the phase of the bass as an equalizer does. */
function thinned(samples) {
  let low = 0;
  return samples.map((x) => {
    low += 0.05 * (x - low);
    return x - low;
  });
}

function encoded(name, samples) {
  const folder = folderWith(filesOf({ in: samples }));
  ffmpeg("-i", join(folder, "in.wav"), "-b:a", "64k", "-write_xing", "0", join(folder, "out.mp3"));
  return { [name]: readFileSync(join(folder, "out.mp3")) };
}

describe("of two copies the better is mixed", () => {
  const verses = Vocal.map((x, i) => (i % (2 * RATE) < RATE ? x : 0));
  test.each([
    ["a second download", { "Guitar (1)": Guitar }, ["Guitar (1): copy"]],
    [
      "a noisy safety track",
      { Vocal: verses, "Tr 6": mixOf(scaled(verses, 0.25), noise(LENGTH, 3, 4e-4)) },
      ["Tr 6: copy"],
    ],
    [
      "a safety track whose main track clips",
      { Vocal: Vocal.map((x) => Math.max(-0.3, Math.min(0.3, 4 * x))), X: Vocal },
      ["Vocal: copy"],
    ],
    ["a copy that was cut short", { "Bass copy": Bass.subarray(0, 4 * RATE) }, ["Bass copy: copy"]],
    ["dry beside wet", { "Vocal Wet": [mixOf(Vocal, echoes(Vocal)), Vocal] }, ["Vocal: copy"]],
  ])("%s", async (_, added, expected) => expect(await leftOutOf({ ...band, ...added })).toEqual(expected));

  test("a dry folder beside a wet one, unless the wet one is excluded", async () => {
    const tracks = { ...each("Dry/%", (x) => x), ...each("Wet/%", (x) => thinned(mixOf(x, echoes(x)))) };
    expect(await leftOutOf(tracks)).toEqual(all("Dry %", "copy"));
    expect(await leftOutOf(tracks, {}, { exclude: ["Wet*"] })).toEqual(all("Wet %", "excluded"));
  });

  testWith("ffmpeg")("WAV beside MP3 that is late by its encoder's delay", async () => {
    const lossy = Object.assign({}, ...["Snare", "Vocal"].map((name) => encoded(`MP3/${name}.mp3`, band[name])));
    expect(await leftOutOf({ "WAV/Snare": Snare, "WAV/Vocal": Vocal }, lossy)).toEqual([
      "MP3 Snare: copy",
      "MP3 Vocal: copy",
    ]);
  });

  test("a bus with an equalizer beside its members", async () => {
    expect(await leftOutOf({ ...band, Group: thinned(mixOf(Kick, scaled(Snare, 0.3), Bass)) })).toEqual([
      "Group: mixdown",
    ]);
  });

  test("include and a plan that lists both keep both", async () => {
    const files = filesOf({ Guitar, "Guitar (1)": Guitar });
    expect(namesOf(await openFiles(files, { include: ["Guitar (1)"] }))).toHaveLength(2);
    const plan = parsePlan(JSON.stringify({ version: 1, tracks: [{ name: "Guitar" }, { name: "Guitar (1)" }] }));
    for (const song of [await openFiles(files), await openFiles(files, { plan })]) {
      expect(largestDifference((await readAll(render(song, plan)))[0], scaled(Guitar, Math.SQRT2))).toBeLessThan(1e-4);
    }
  });
});

test.each([
  ["a second microphone, a little later", { X: scaled(delayed(Guitar, 8), 0.7) }],
  ["a microphone under the snare", { X: scaled(Snare, -0.5) }],
  ["a microphone with another tone", { X: thinned(Guitar) }],
  ["a track that differs in one bar", { X: Vocal.map((x, i) => (i > 4 * RATE && i < 4.5 * RATE ? Guitar[i] : x)) }],
  ["a left and a right that are alike", { "Pad L": player(440), "Pad R": player(440) }],
  ["a return that is all reverb", { "Vocal Wet": echoes(Vocal) }],
  ["a quiet return with some of the dry sound", { "Vocal FX": scaled(mixOf(Vocal, echoes(Vocal)), 0.2) }],
  ["a folder of distant microphones", each("Far/%", (x) => mixOf(x, echoes(x)))],
])("%s is no copy", async (_, added) => {
  const song = await openFiles(filesOf({ ...band, ...added }));
  expect([song.leftOut, song.songs]).toEqual([[], undefined]);
});

describe("a preview", () => {
  const excerpt = mixOf(...Object.values(band)).subarray(1.3 * RATE, 5 * RATE);

  test("is found wherever it starts, and a part of that name is only doubted", async () => {
    expect(await leftOutOf({ ...band, Preview: excerpt })).toEqual(["Preview: mixdown"]);
    const song = await openFiles(filesOf({ ...band, Demo: player(440).subarray(RATE) }));
    expect([song.leftOut, codesOf(song)]).toEqual([[], ["doubtful", "padded"]]);
  });

  testWith("ffmpeg")("needs no name if it is the one encoded file", async () => {
    expect(await leftOutOf(band, encoded("Daisy.mp3", excerpt))).toEqual(["Daisy: mixdown"]);
  });
});

describe("timecode", () => {
  /** Biphase mark code of frames that count up, each with the sync word. */
  function timecode(frameRate) {
    const frames = Array.from(
      { length: 7 * frameRate },
      (_, frame) => `${frame.toString(2).padStart(64, "0")}0011111111111101`,
    );
    let level = 0.2;
    const halves = [...frames.join("")].flatMap((bit) => [true, bit === "1"].map((flips) => (level *= flips ? -1 : 1)));
    return signal((time) => halves[Math.floor(160 * frameRate * time)]);
  }

  test.each([24, 25, 30])("at %i frames is left out, and its crosstalk is not", async (frameRate) => {
    const code = timecode(frameRate);
    const X = mixOf(scaled(code, -1), noise(LENGTH, 1, 0.02));
    const voice = mixOf(
      Vocal.map((x, i) => (i > 5 * RATE ? x : 0)),
      scaled(code, 0.005),
    );
    expect(await leftOutOf({ ...band, Vocal: voice, X })).toEqual(["X: timecode"]);
  });

  test("on one side of a camera's track gets a notice, and mono takes the other", async () => {
    const files = filesOf({ Bass, Camera: [timecode(25), Guitar] });
    expect(codesOf(await openFiles(files))).toEqual(["timecode-side"]);
    expect((await openFiles(files, { mono: ["Camera"] })).tracks[1].mono).toBe("right");
  });

  test("is not a square wave of its pitch", async () => {
    const X = signal((time) => 0.2 * Math.sign(Math.sin(2 * Math.PI * time * (time % 0.1 < 0.05 ? 1000 : 2000))));
    expect(await leftOutOf({ ...band, X })).toEqual([]);
  });
});

describe("a voice", () => {
  /** Syllables of 0.3 s, one in each `period`, whose pitch falls by `glide` semitones. */
  function syllables(period, glide) {
    let phase = 0;
    return signal((time) => {
      const along = (time % period) / 0.3;
      phase += (2 * Math.PI * 180 * 2 ** ((-glide * along) / 12)) / RATE;
      return along < 1 ? 0.1 * Math.sin(Math.PI * along) ** 0.3 * (Math.sin(phase) + Math.sin(2 * phase) / 2) || 0 : 0;
    });
  }
  const [cues, talk, sung] = [syllables(1.5, 6), syllables(0.35, 6), syllables(1.5, 0)];

  test.each([
    ["Guide", cues],
    ["Vocal Cues", cues],
    ["Talk Back", talk],
    ["TB", cues],
  ])("that speaks on %s is left out", async (name, voice) => {
    expect(await leftOutOf({ ...band, [name]: voice })).toEqual([`${name}: speech`]);
  });

  test.each([
    ["a sung guide", "Guide", sung, []],
    ["a spoken lead", "Narrator", talk, []],
    ["a guide vocal of few words", "Guide Vocal", cues, []],
    ["a guitar whose name has TB in it", "Gtr2TB", cues, []],
    ["a rapped guide", "Guide", talk, ["doubtful"]],
  ])("stays as %s", async (_, name, voice, codes) => {
    expect(codesOf(await openFiles(filesOf({ ...band, [name]: voice })))).toEqual(codes);
  });
});
