import { describe, expect, test } from "vitest";
import { wav } from "../audio/files.js";
import { noise, scaled } from "../support/signals.js";
import { delayed, filesOf, LENGTH, mixOf, onBeats, openFiles, ping, player, RATE } from "./band.js";

const [a, b, c, d, e] = [196, 262, 330, 440, 587].map((hertz) => player(hertz));
const band = { Guitar: a, Keys: b, Vocal: c };
const sum = mixOf(a, b, c);
const limited = (samples) => samples.map((x) => Math.tanh(6 * x));
const leftOutOf = async (tracks) =>
  (await openFiles(filesOf(tracks))).leftOut.map(({ name, reason }) => `${name}: ${reason}`);

const hiss = noise(LENGTH, 7, 0.3);
const burst = (time, decay) => hiss[Math.round(time * RATE)] * Math.exp(-decay * time);
const kick = onBeats(0.5, (time) => ping(60, time, 25));
const snare = delayed(
  onBeats(1, (time) => burst(time, 20)),
  RATE / 4,
);

describe("a mixdown is left out", () => {
  test.each([
    ["at another level", scaled(sum, 0.05)],
    ["limited", limited(sum)],
    ["late by a limiter's look-ahead", delayed(limited(sum), 80)],
    ["with its own faders and pans", [mixOf(scaled(a, 2), c), mixOf(scaled(b, 0.5), c)]],
  ])("%s", async (_, X) => expect(await leftOutOf({ X, ...band })).toEqual(["X: mixdown"]));

  test("with its other versions, and a bus of some tracks", async () => {
    const late = delayed(limited(sum), 80);
    expect(await leftOutOf({ X: late, Y: scaled(late, 0.5), ...band })).toEqual(["X: mixdown", "Y: mixdown"]);
    expect(await leftOutOf({ ...band, d, e, Bus: mixOf(a, b) })).toEqual(["Bus: mixdown"]);
  });

  test("and has no say in the song's length, rate or time reference", async () => {
    const stamped = (samples, timeReference) => wav([samples], { rate: RATE, timeReference });
    const doubled = Float32Array.from(
      { length: 3 * LENGTH },
      (_, i) => ((sum[i >> 1] ?? 0) + (sum[(i + 1) >> 1] ?? 0)) / 2,
    );
    const master = wav([doubled], { rate: 2 * RATE, timeReference: 0 });
    const song = await openFiles({
      "A.wav": stamped(a, 9),
      "B.wav": stamped(b, 9),
      "C.wav": stamped(c, 9),
      "M.wav": master,
    });
    expect([song.sampleRate, song.length, song.timeReference]).toEqual([RATE, LENGTH, 9]);
    expect(song.notices).toEqual([
      { code: "left-out", message: 'Left out "M", a mix of A, B, C. --include keeps it.' },
    ]);
  });
});

const spill = scaled(sum, 0.05);
const fill = onBeats(6, (time) => (time > 2.03 && time < 2.06 ? 2 * ping(200, time - 2.03, 30) : 0));
test.each([
  ["a part named as a mix", { Guitar: a, "Master Keys": b, Mixdown: c }],
  ["the band beside the voice", { vocals: c, no_vocals: mixOf(a, b) }],
  ["a DI with its amp and a second microphone", { ...band, X: limited(a), Y: mixOf(a, scaled(limited(a), 0.2)) }],
  ["a double", { ...band, X: player(196, 1) }],
  ["a voice with the band spilling in", { ...band, X: mixOf(d, scaled(sum, 0.5)) }],
  ["a microphone that hears only the kit", { ...band, kick, snare, X: delayed(mixOf(kick, snare), 50) }],
  ["overheads that were lined up", { ...band, kick, snare, X: mixOf(kick, snare, noise(LENGTH, 3, 0.04)) }],
  ["a room that hears everyone", { ...band, Room: delayed(sum, 150) }],
  ["a bass drum with spill in its treble", { ...band, X: mixOf(kick, scaled(sum, 0.2)) }],
  ["a tom that plays once", { ...band, X: mixOf(spill, fill) }],
])("%s stays", async (_, tracks) => expect(await leftOutOf(tracks)).toEqual([]));

describe("a click", () => {
  const accented = onBeats(0.4, (time, count) => ping(count % 4 ? 1000 : 1500, time));
  const sticks = onBeats(0.6, (time) => burst(time, 150));

  test.each([
    ["Audio 07", accented],
    ["Cue", onBeats(0.75, (time) => (time < 0.05 ? ping(880, time, 0) : 0))],
    ["Metrónomo", sticks],
    ["04_ClickTrack", sticks],
    ["Tempo 100", sticks],
  ])("named %s is left out", async (name, click) => {
    expect(await leftOutOf({ ...band, [name]: click })).toEqual([`${name}: click`]);
  });

  test.each([
    ["a drum machine's kick", "X", kick],
    ["its hi-hat", "X", sticks],
    ["a shaker", "X", onBeats(0.25, (time, count) => burst(time, 60) / (1 + (count % 2)))],
    ["a clave's pattern", "X", onBeats(0.25, (time, count) => ((count % 8) % 3 ? 0 : ping(2500, time)))],
    ["a woodblock played by hand", "X", onBeats(0.5, (time, count) => ping(900, time) * (1 - ((count * 0.37) % 0.6)))],
    ["a beep that enters late", "X", accented.slice().fill(0, 0, LENGTH / 2)],
    ["a cowbell that is named", "Cowbell", accented],
    ["a triangle that is named", "Triángulo", accented],
    ["a cowbell that is named in Japanese", "カウベル", accented],
    ["a kick's beater", "Kick Click", sticks],
    ["a part named Click", "Click", d],
  ])("is not %s", async (_, name, part) => expect(await leftOutOf({ ...band, [name]: part })).toEqual([]));

  test("is not known by the song's title, and alone it is the song", async () => {
    expect(await leftOutOf({ "Click Boom 1": a, "Click Boom 2": sticks })).toEqual([]);
    expect(await leftOutOf({ Click: accented })).toEqual([]);
  });
});

const songs = ["multitracks/daisy", "multitracks/flowing", "multitracks/fragile", "multitracks/south"];
songs.push("songs/caesium", "songs/francium", "songs/potassium", "songs/sodium");
