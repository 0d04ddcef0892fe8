// What is made of given probabilities, whatever the recognizer says of any real sound.
import { expect, test } from "vitest";
import { resemblanceOf } from "../../src/lineup/sound/recognizer.js";
import { lineupOf } from "../../src/mix/analyze/lineup.js";
import { planMix } from "../../src/mix/methods/plan-mix.js";
import { analyzed, hiss } from "./band.js";

const noises = await analyzed(Object.fromEntries([1, 2, 3, 4].map((seed) => [seed, hiss(300, 4000, seed)])));

/** Four tracks, of which those given are `[name, chances, more]`. What is left of a track's chances is `other`. */
function song(given, likeness = {}) {
  const tracks = noises.evidence.tracks.map((sound, track) => {
    const [name = `Audio ${track}`, chances = {}, more] = given[track] ?? [];
    const other = 1 - Object.values(chances).reduce((a, b) => a + b, 0);
    return { ...sound, name, resembles: resemblanceOf((kind) => ({ ...chances, other })[kind] ?? 0), ...more };
  });
  const alike = noises.evidence.likeness.map((row, a) =>
    row.map((one, b) => ({ ...one, ...(likeness[`${a}${b}`] ?? likeness[`${b}${a}`]) })),
  );
  const features = noises.tracks.map((one, track) => ({ ...one, name: tracks[track].name }));
  return { ...noises, tracks: features, evidence: { tracks, likeness: alike } };
}
const found = (...args) =>
  lineupOf(song(...args)).tracks.map(({ instrument, mayBe }) => (mayBe ? `${instrument}, or ${mayBe}` : instrument));
const _ = undefined;

test.each([
  ["voice", "lead vocal"],
  ["bass", "bass"],
  ["kit", "drums"],
])("the likeliest %s of a song that has none stays in the center, unless it is freed", (kind, words) => {
  const analysis = song([[_, { [kind]: 0.12 }]]);
  const [held, ...others] = planMix(analysis, { method: "static" }).tracks;
  expect(held).toMatchObject({ pan: 0, reason: `held, since it may be the ${words}` });
  expect(others.map((track) => track.reason)).toEqual([_, _, _]);
  expect(planMix(analysis, { method: "static", free: ["Audio 0"] }).tracks[0].reason).toBeUndefined();
});

test("a named lead or bass settles the doubt", () => {
  expect(found([[_, { voice: 0.6 }], [_, { bass: 0.6 }], ["Vocal"], ["Bass"]])).toEqual([
    null,
    null,
    "lead-vocal",
    "bass",
  ]);
});

test("a band's likeliest voice and bass are taken for them", () => {
  expect(
    found([
      [_, { voice: 0.35 }],
      [_, { bass: 0.35 }],
      [_, { voice: 0.2 }],
    ]),
  ).toEqual(["lead-vocal", "bass", null, null]);
});

test("of nameless voices, one that sings nearly as much as the lead may be the lead", () => {
  const voice = (power, presence) => [_, { voice: 1 }, { power, presence }];
  expect(found([voice(1, 0.5), voice(0.1, 0.6), voice(0.5, 0.1)]).slice(0, 3)).toEqual([
    "lead-vocal",
    "backing-vocal, or lead-vocal",
    "backing-vocal",
  ]);
});

test("a clear name wins, but a guitar that is unmistakably the only singer is held", () => {
  expect(found([["Guitar", { voice: 0.8 }]])[0]).toBe("guitar");
  expect(found([["Guitar", { voice: 0.999 }]])[0]).toBe("guitar, or lead-vocal");
  expect(found([["Violin", { voice: 0.999 }]])[0]).toBe("strings");
});

test("a choir's section is not taken for a saxophone by itself, and a saxophone quartet is no choir", () => {
  const parts = (...voices) =>
    ["Alto 1", "Alto 2", "Tenor", "Baritone"].map((name, at) => [name, { voice: voices[at] }]);
  expect(found(parts(0.05, 0.7, 0.6, 0.8))).toEqual(Array(4).fill("backing-vocal"));
  expect(found(parts(0.01, 0.4, 0.01, 0.01)).map((kind) => kind.split(",")[0])).toEqual(Array(4).fill("woodwind"));
});

test("a drum that is seldom struck is a tom, and one that keeps the beat is not", () => {
  const drum = (presence) => [_, { kick: 0.6, tom: 0.4 }, { presence }];
  expect(found([drum(0.8), drum(0.1)]).slice(0, 2)).toEqual(["kick", "tom"]);
});

test("a second kick that keeps the beat stays a kick", () => {
  expect(
    found([
      [_, { kick: 0.9 }],
      [_, { kick: 0.45, tom: 0.55 }],
    ]).slice(0, 2),
  ).toEqual(["kick", "kick"]);
});

test("a mono microphone that hears the whole kit is an idle tom only beside a tom and stereo overheads", () => {
  const kit = (isStereo) => [
    [_, { overheads: 1 }, { isStereo }],
    [_, { tom: 1 }, { presence: 0.1 }],
    [_, { overheads: 1 }],
  ];
  const beside = { 12: { coherence: 0.1 } };
  expect([found(kit(true), beside)[2], found(kit(true))[2], found(kit(false), beside)[2]]).toEqual([
    "tom",
    "overheads",
    "overheads",
  ]);
});
