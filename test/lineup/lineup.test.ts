import { expect, test } from "vitest";
import { lineupOf } from "../../src/mix/analyze/lineup.js";
import { folderWith, wavOf } from "../support/command.js";
import { command } from "../support/in-process.js";
import { analyzed, drum, hiss, mixed, RATE, tune } from "./band.js";

async function lineupFor(tracks, options) {
  const lineup = lineupOf(await analyzed(tracks), options);
  const named = (group) => group.map((track) => lineup.tracks[track].name).join("+");
  return {
    kinds: lineup.tracks.map((track) => track.instrument),
    parts: lineup.parts.filter((part) => part.tracks.length > 1).map((part) => `${part.name}: ${named(part.tracks)}`),
    sources: lineup.sources.filter((source) => source.length > 1).map(named),
    pairs: lineup.pairs.map((pair) => named(pair.tracks)).sort(),
    toms: named(lineup.toms),
    lead: named(lineup.lead),
  };
}
const others = (...names) =>
  Object.fromEntries(names.map((name, index) => [name, hiss(200 + 90 * index, 4000, index + 1)]));

test("without names, sound tells the kick, the bass with its amp, and which guitars are doubles", async () => {
  const bass = tune(55, 1);
  const sounds = [
    drum(60, [0, 0.5, 1, 1.5, 2, 2.5, 3, 3.5], 1, 0.05),
    bass,
    mixed([bass, -0.5, 40]),
    tune(220, 2),
    tune(220, 3),
    tune(220, 2, 1),
  ];
  const lineup = await lineupFor(Object.fromEntries(sounds.map((sound, index) => [`Audio ${index + 1}`, sound])));
  expect(lineup).toMatchObject({
    kinds: ["kick", "bass", "bass", null, null, null],
    sources: ["Audio 2+Audio 3"],
    pairs: ["Audio 4+Audio 6"],
  });
});

test("names tell microphones on one source where their waveforms do not", async () => {
  const names = [
    "1 Gtr1 DI",
    "2 Gtr1 Amp",
    "3 Gtr2Mic1",
    "4 Gtr2Mic2",
    "5 Gtr3 SM57",
    "6 Gtr3 R121",
    "7 Bass DI_03",
    "8 Bass Amp_04",
  ];
  const { parts } = await lineupFor(others(...names));
  expect(parts.map((part) => part.split(":")[0])).toEqual(["Gtr1", "Gtr2", "Gtr3", "Bass"]);
});

test("one microphone that is named twice is two takes, and two microphones are one source", async () => {
  expect((await lineupFor(others("Keys", "Gtr Amp_01", "Gtr Amp_01.1"))).sources).toEqual([]);
  expect((await lineupFor(others("Keys", "Gtr Amp_01", "Gtr DI_01.1"))).sources).toEqual(["Gtr Amp_01+Gtr DI_01.1"]);
});

test("a miked kit is one part whose drums keep places of their own; samples are parts of their own", async () => {
  const miked = await lineupFor(others("Kick", "Snare", "Floor Tom", "Rack 2", "Rack 1", "OH", "Shaker"));
  expect(miked).toMatchObject({
    parts: ["Drums: Kick+Snare+Floor Tom+Rack 2+Rack 1+OH"],
    sources: [],
    toms: "Rack 1+Rack 2+Floor Tom",
  });
  expect((await lineupFor(others("Kick", "Snare", "Hats"))).parts).toEqual([]);
});

test("toms whose names give no order run by their pitch", async () => {
  expect((await lineupFor({ "Tom A": drum(90, [1], 1), "Tom C": drum(170, [2], 2) })).toms).toBe("Tom C+Tom A");
});

test("a snare that fills a tom's microphone does not make them one source", async () => {
  const snare = drum(200, [0.5, 1.5, 2.5, 3.5], 1, 1);
  const { sources } = await lineupFor({ Snare: snare, Tom: mixed([snare, 1, 20], [drum(120, [1, 2], 2, 1), 1]) });
  expect(sources).toEqual([]);
});

test("sound pairs doubles against their numbering, and a name pairs them against their sound", async () => {
  expect((await lineupFor({ Gtr1: tune(220, 1), Gtr2: tune(220, 2), Gtr3: tune(220, 2, 1) })).pairs).toEqual([
    "Gtr2+Gtr3",
  ]);
  expect((await lineupFor(others("Gtr1", "Gtr2", "Gtr2 DT"))).pairs).toEqual(["Gtr2+Gtr2 DT"]);
});

test("a lone double is the lead, and beside a lead it is part of it", async () => {
  expect((await lineupFor(others("Keys", "LeadVoxDT"))).kinds).toEqual(["keys", "lead-vocal"]);
  expect(await lineupFor(others("Keys", "LeadVox", "LeadVoxDT"))).toMatchObject({
    parts: ["LeadVox: LeadVox+LeadVoxDT"],
    lead: "LeadVox+LeadVoxDT",
  });
});

test("plain vocals are the lead, its double, a lead for the chorus, or backing, by their sound", async () => {
  const [verse, chorus] = [(signal) => signal.fill(0, 3 * RATE), (signal) => signal.fill(0, 0, 3 * RATE)];
  const tracks = {
    "Vox 1": verse(tune(330, 3, 0, 0.02)),
    "Vox 2": verse(tune(220, 1, 0, 0.1)),
    "Vox 3": verse(tune(220, 1, 1)),
    "Vox 4": chorus(tune(220, 2)),
  };
  expect((await lineupFor(tracks)).kinds).toEqual(["backing-vocal", "lead-vocal", "vocal-double", "lead-vocal"]);
});

test("an L and an R file are one part and two sources, however alike they are", async () => {
  const piano = tune(220, 1);
  expect(await lineupFor({ Piano_R: mixed([piano, 0.8, 3]), Piano_L: piano })).toMatchObject({
    parts: ["Piano: Piano_R+Piano_L"],
    sources: [],
    pairs: ["Piano_L+Piano_R"],
  });
});

test("the user's corrections win", async () => {
  const tracks = others("Bass DI", "Bass Amp", "One, two", "Three");
  const lineup = await lineupFor(tracks, {
    instrument: { three: "Lead Vocal" },
    part: [["One", " two", "three"], ["bass amp"]],
  });
  expect(lineup).toMatchObject({
    kinds: ["bass", "bass", null, "lead-vocal"],
    sources: ["One, two+Three"],
    lead: "One, two+Three",
  });
});

test("the command takes corrections, groups its summary by part, and lists the right words for wrong ones", async () => {
  const folder = folderWith(
    Object.fromEntries(
      Object.entries(others("A", "B", "C")).map(([name, signal]) => [`${name}.wav`, wavOf(signal, RATE)]),
    ),
  );
  const mix = (...flags) => command(["mix", folder, "--method", "static", ...flags]);
  const flags = ["--instrument", "a=kick", "--instrument", "C=hi-hat", "--part", "A,C"];
  expect(JSON.parse((await mix(...flags, "--json")).stdout).tracks).toMatchObject([
    { instrument: "kick", part: "Drums", label: null, position: 0 },
    { instrument: null, part: "B" },
    { instrument: "hi-hat", part: "Drums" },
  ]);
  expect((await mix(...flags)).stdout).toMatch(/^Drums .*\n {2}A .*kick, as told\n {2}C .*inside the kit\nB /m);
  expect(await mix("--instrument", "A=banjo")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("one of kick, snare, tom"),
  });
  expect(await mix("--part", "A,D")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("The tracks are: A, B, C."),
  });
});
