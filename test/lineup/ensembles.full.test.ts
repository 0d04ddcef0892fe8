// Line-ups other than a rock band, from generated audio to the places in the plan.
import { describe, expect, test } from "vitest";
import { createSong } from "../../src/audio/tracks/song.js";
import { mixSong } from "../../src/mix/mix.js";
import { drum, hiss, mixed, RATE, tune } from "./band.js";

async function staged(tracks, options) {
  const { assessment, notices, plan } = await mixSong(createSong(tracks, RATE), options);
  const by = (key) => Object.fromEntries(assessment.tracks.map((track) => [track.name, track[key]]));
  const entries = Object.fromEntries(plan.tracks.map((entry) => [entry.name, entry]));
  const said = notices.map((notice) => notice.message).join("\n");
  return { at: by("position"), kinds: by("instrument"), parts: by("part"), spans: by("span"), entries, said };
}
const named = (names, sounds) => Object.fromEntries(names.map((name, index) => [name, sounds[index]]));
const fromLeftToRight = (at, names) => names.toSorted((a, b) => at[a] - at[b]);
const during = (signal, start, end) =>
  signal
    .slice()
    .fill(0, 0, start * RATE)
    .fill(0, end * RATE);
const samples = (seconds) => Math.round(seconds * RATE);

const four = [520, 390, 260, 150].map((hertz, index) => tune(hertz, index + 1));
const beats = [0, 0.5, 1, 1.5, 2, 2.5, 3, 3.5];
const band = {
  Kick: drum(60, beats, 1, 0.05),
  Snare: drum(
    200,
    beats.map((time) => time + 0.25),
    2,
    1,
  ),
  Bass: tune(55, 7),
  Vocal: tune(300, 8),
};

/** A few late reflections, which differ from one microphone to the next. */
const echoes = (signal, seed) => [41, 53, 67, 83].map((ms) => [signal, 0.25, samples((ms + 3.7 * seed) / 1000)]);
/** What a microphone hears that is `across` meters right of the middle, two meters from a line of players. */
const microphoneAt = (across, places) =>
  mixed(
    ...places.flatMap((place, player) => {
      const distance = Math.hypot(place - across, 2);
      return [[four[player], 2 / distance, samples(distance / 343)], ...echoes(four[player], across + player)];
    }),
  );
/** Two directional microphones in one place. */
const coincidentPair = (positions, polarity = 1) =>
  [Math.cos, Math.sin].map((law, side) =>
    mixed(
      ...positions.flatMap((position, player) => [
        [four[player], polarity * law(((position + 1) * Math.PI) / 4), samples(0.008 + 0.001 * player)],
        ...echoes(four[player], side + 2 * player),
      ]),
    ),
  );
/** Each spot hears its neighbor too, 12 dB down. */
const spots = four.map((own, player) => mixed([own, 1], [four[(player + 1) % 4], 0.25, samples(0.003)]));

describe("main microphones", () => {
  const [names, positions] = [
    ["Violin 1", "Violin 2", "Viola", "Cello"],
    [0.6, 0.2, -0.6, -0.2],
  ];

  test.each([
    ["MainPair", 1],
    ["ORTF", -1],
    ["Room", 1],
    ["Audio 9", 1],
  ])("a stereo file called %s stays, and each spot goes where it hears the player", async (main, polarity) => {
    const { at, kinds } = await staged({ ...named(names, spots), [main]: coincidentPair(positions, polarity) });
    expect([at[main], kinds[main]]).toEqual([0, "room"]);
    for (const [player, name] of names.entries()) expect(Math.abs(at[name] - positions[player])).toBeLessThan(0.15);
  });

  test("Left and Right go to their sides whole, Center stays, and a spot goes where they hear it", async () => {
    const places = [-1.5, -0.5, 0.5, 1.5];
    const mains = named(
      ["Left", "Center", "Right"],
      [-1, 0, 1].map((across) => microphoneAt(across, places)),
    );
    const { at, entries, parts, said } = await staged({ ...mains, Flute: spots[0], Bass: spots[3] });
    expect([at.Left, at.Center, at.Right]).toEqual([-0.8, 0, 0.8]);
    expect(entries.Left.centerLows).toBe(false);
    expect([parts.Left, parts.Right, parts.Flute]).toEqual(["Main microphones", "Main microphones", "Flute"]);
    expect([at.Flute < -0.4, at.Bass > 0.4]).toEqual([true, true]);
    expect(said).not.toMatch(/pinning|opposite/);
  });

  test("a spaced pair hears by time alone", async () => {
    const pair = [-0.2, 0.2].map((across) => microphoneAt(across, [1.5, 0, -1.5]));
    const { at } = await staged({
      "AB L": pair[0],
      "AB R": pair[1],
      "Spot 1": spots[0],
      "Spot 2": spots[1],
      "Spot 3": spots[2],
    });
    expect(at["Spot 1"]).toBeGreaterThan(0.35);
    expect(Math.abs(at["Spot 2"])).toBeLessThan(0.15);
    expect(at["Spot 3"]).toBeLessThan(-0.35);
  });

  test("a flute's spot goes where the flute is, although most of its partials are the oboe's spill", async () => {
    const flute = four[0].map((_, i) => 0.1 * Math.sin((2 * Math.PI * (600 + 70 * (((i >> 11) * 5) % 11)) * i) / RATE));
    const oboe = four[2];
    const pair = [Math.cos, Math.sin].map((law) =>
      mixed([flute, law(0.1 * Math.PI), samples(0.008)], [oboe, law(0.4 * Math.PI), samples(0.011)]),
    );
    const { at } = await staged({ Flute: mixed([flute, 1], [oboe, 0.2, samples(0.004)]), Oboe: oboe, Mains: pair });
    expect([at.Flute < -0.4, at.Oboe > 0.4]).toEqual([true, true]);
  });

  test("an overdub that they do not hear is no spot, and a band's singer stays in the center", async () => {
    const { at, entries } = await staged({
      ...band,
      Vocal: four[0],
      Guitar: four[2],
      Organ: tune(200, 9),
      Mains: coincidentPair(positions),
    });
    expect(at.Vocal).toBe(0);
    expect(entries.Guitar.reason).toMatch(/main microphones hear it/);
    expect(entries.Organ.reason ?? "").not.toMatch(/main microphones/);
  });

  test("the audience is no part of the kit", async () => {
    const { at, parts } = await staged({
      ...band,
      "Crowd L": hiss(300, 5000, 1, 0.01),
      "Crowd R": hiss(300, 5000, 2, 0.01),
    });
    expect([at["Crowd L"] <= -0.6, at["Crowd R"] >= 0.6]).toEqual([true, true]);
    expect(parts["Crowd L"]).not.toBe(parts.Kick);
  });
});

describe("a row runs from high to low, and each player has one place", () => {
  test.each([
    [["Soprano", "Alto", "Tenor", "Bass"], {}],
    [["Soprano 1", "Soprano 2", "Altos", "Basses"], { Piano: tune(200, 9) }],
    [["vn I", "vn II", "va", "vc"], {}],
    [["1st Violin", "2nd Violin", "Viola", "Cello"], {}],
    [["Violins", "Violas", "Cellos", "Basses"], {}],
    [["fl", "ob", "hn", "bn"], {}],
    [["Trumpet", "Alto Sax", "Trombone", "Bari Sax"], band],
  ])("%s", async (names, others) => {
    const { at, spans } = await staged({ ...others, ...named(names.toReversed(), four.toReversed()) });
    expect(fromLeftToRight(at, names)).toEqual(names);
    expect([at[names[0]] < -0.25, at[names[3]] > 0.25]).toEqual([true, true]);
    for (const name of names) expect(spans[name][0]).toBe(spans[name][1]);
  });

  test("a choir has no lead and no bass guitar, unless someone is named as its soloist", async () => {
    const choir = named(["Soprano", "Alto", "Tenor", "Bass"], four);
    const { kinds, at } = await staged({ ...choir, "Lead Vocal": tune(440, 9) });
    expect(Object.values(kinds)).toEqual([...Array(4).fill("backing-vocal"), "lead-vocal"]);
    expect(at["Lead Vocal"]).toBe(0);
  });

  test("a bass guitar is no part of a band's strings", async () => {
    expect((await staged(named(["Violin", "Cello", "Guitar", "Bass"], four))).at.Bass).toBe(0);
  });

  test("a pin turns the row around", async () => {
    const names = ["Soprano", "Alto", "Tenor", "Bass"];
    expect(fromLeftToRight((await staged(named(names, four), { pan: { Soprano: "R60" } })).at, names)).toEqual(
      names.toReversed(),
    );
  });
});

describe("people talking", () => {
  test("are each the lead, although their microphones hear one another", async () => {
    const [first, second] = [during(four[1], 0, 2), during(four[2], 2, 4)];
    const { kinds } = await staged({
      "Vocal 1": mixed([first, 1], [second, 0.18]),
      "Vocal 2": mixed([second, 1], [first, 0.18]),
    });
    expect(Object.values(kinds)).toEqual(["lead-vocal", "lead-vocal"]);
  });

  const early = Object.fromEntries(Object.entries(band).map(([name, signal]) => [name, during(signal, 0, 3)]));

  test.each(["Pastor", "Guitar"])("%s, who is heard alone, stands in the center", async (name) => {
    const { at, kinds } = await staged({ ...early, Keys: during(four[1], 0, 3), [name]: during(four[2], 3, 4) });
    expect(at[name]).toBe(0);
    expect(kinds.Vocal).toBe("lead-vocal");
  });

  test.each([[["Host", "Guest 1", "Guest 2"]], [["Vocal 1", "Vocal 2", "Vocal 3"]]])(
    "%s are spread gently",
    async (names) => {
      const turns = names.map((_, turn) => during(tune(200, turn), (4 * turn) / 3, (4 * turn + 4) / 3));
      const { at, said } = await staged(named(names, turns));
      expect(names.map((name) => Math.sign(at[name]))).toEqual([-1, 0, 1]);
      expect(Math.max(...Object.values(at).map(Math.abs))).toBeLessThanOrEqual(0.2);
      expect(said).toBe("");
    },
  );
});

describe("a return stays with what feeds it", () => {
  const guitars = { "Guitar 1": four[1], "Guitar 2": four[2] };
  const delayOf = (signal) => mixed([signal, 0.3, samples(0.375)]);

  test.each([
    ["B-Delay", "Vocal"],
    ["B-Delay", "Guitar 2"],
    ["FX", "Guitar 1"],
    ["Guitar 1 Echo", "Guitar 1"],
  ])("%s of %s", async (name, feeder) => {
    const tracks = { ...band, ...guitars };
    const { entries, kinds, parts } = await staged({ ...tracks, [name]: delayOf(tracks[feeder]) });
    expect(entries[name].pan).toEqual(entries[feeder].pan);
    expect([kinds[name], parts[name]]).toEqual(["effects", feeder]);
  });

  test("a wide reverb stays as it is, and does not hold its guitar back", async () => {
    const reverb = [0, 1].map((side) => mixed(...echoes(four[1], 5 * side)));
    const { at } = await staged({ ...band, ...guitars, Reverb: reverb });
    expect([at.Reverb, Math.abs(at["Guitar 1"]) > 0.25]).toEqual([0, true]);
  });
});
