import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { readAll } from "../../src/audio/audio.js";
import { parsePlan } from "../../src/mix/methods/plans.js";
import { mixSong } from "../../src/mix/mix.js";
import { render } from "../../src/mix/render/render.js";
import { eachSong, openStems } from "../../src/node/input/open.js";
import { wav } from "../audio/files.js";
import { folderWith, readWav } from "../support/command.js";
import { command } from "../support/in-process.js";
import { largestDifference, scaled } from "../support/signals.js";
import { codesOf, filesOf, mixOf, namesOf, openFiles, RATE } from "./band.js";
import { part, take } from "./songs.js";

const DUO = ["Guitar", "Vocal"];
const PARTS = ["Bass", "Guitar", "Kick", "Snare", "Vocal"];
const numbered = (pattern, ...rest) =>
  Object.fromEntries(Object.values(take("%", ...rest)).map((samples, index) => [`${pattern}${index + 1}`, samples]));
const centered = (tracks) => scaled(mixOf(...Object.values(tracks)), Math.SQRT1_2);
const [morning, evening] = [take("Morning/%", 1), take("Evening/%", 2, 5)];
const night = filesOf({ ...evening, ...morning });

test.each([
  ["subfolders", { ...evening, ...morning }, ["Evening", "Morning"], 5],
  ["subfolders of one length", { ...take("A/%", 1), ...take("B/%", 2) }, ["A", "B"], 5],
  [
    "titles",
    { ...take("Let Go - %", 1), ...take("Let It Be - %", 2), ...take("Bass Line - %", 3, 4) },
    ["Let Go", "Let It Be", "Bass Line"],
    5,
  ],
  ["titles at the end", { ...take("% (Old)", 1), ...take("% (New)", 2, 5) }, ["Old", "New"], 5],
  ["Pro Tools's numbers", { ...take("%_01", 1), ...take("%_02", 2, 5) }, ["Take 01", "Take 02"], 5],
  [
    "numbers with a backing track",
    { ...take("%#01", 1), ...take("%#02", 2, 5), Keys: part("Guitar", 9, RATE) },
    ["Take 01", "Take 02"],
    6,
  ],
  [
    "a recorder's numbers",
    { ...numbered("ZOOM0001_Tr", 1), ...numbered("ZOOM0002_Tr", 2) },
    ["ZOOM0001", "ZOOM0002"],
    5,
  ],
  ["a duo's rhythm", { ...take("%_01", 1, 6, DUO), ...take("%_02", 2, 5, DUO) }, ["Take 01", "Take 02"], 2],
  [
    "takes within songs",
    { ...take("A/%_01", 1), ...take("A/%_02", 2, 5), ...take("B/%", 3, 4) },
    ["A Take 01", "A Take 02", "B"],
    5,
  ],
  [
    "files of many channels",
    { T001: Object.values(take("%", 1)).map((one) => one.map((x) => x + 0.3)), T002: Object.values(take("%", 2, 5)) },
    ["T001", "T002"],
    5,
  ],
])("songs are told apart by %s", async (_, tracks, songs, count) => {
  const song = await openFiles(filesOf(tracks));
  expect([song.songs, song.tracks.length, song.length]).toEqual([songs, count, 6 * RATE]);
  const { message } = song.notices.find(({ code }) => code === "several-songs");
  for (const piece of [...songs, "--song", "--each"]) expect(message).toContain(piece);
});

test("time references tell apart takes that keep time with each other", async () => {
  const stamped = (folder, variant, timeReference) =>
    DUO.map((name) => [
      `${folder}/${name}.wav`,
      wav([part(name, 1, 6 * RATE, variant)], { rate: RATE, timeReference }),
    ]);
  const songsAt = async (later) =>
    (await openFiles(Object.fromEntries([...stamped("A", 0, 0), ...stamped("B", 1, later)]))).songs;
  expect([await songsAt(60 * RATE), await songsAt(0)]).toEqual([["A", "B"], undefined]);
});

const doubles = (pattern, seconds) =>
  Object.fromEntries(DUO.map((name) => [pattern.replace("%", name), part(name, 1, seconds * RATE, 1)]));
const during = (tracks, first, end) =>
  Object.fromEntries(
    Object.entries(tracks).map(([name, x]) => [
      name,
      x.map((value, i) => (i >= first * RATE && i < end * RATE ? value : 0)),
    ]),
  );
test.each([
  [
    "folders by instrument",
    {
      ...take("Drums/%", 1, 6, ["Kick", "Snare"]),
      ...take("Guitars/%", 1, 5, ["Bass", "Guitar"]),
      ...take("Voices/%", 1, 4, ["Vocal"]),
    },
  ],
  ["numbered doubles", { ...take("%_01", 1), ...doubles("%_02", 6) }],
  ["doubles that end early", { ...take("%_01", 1), ...doubles("%_02", 5) }],
  ["folders by player", { ...take("Ann/%", 1, 6, DUO), ...doubles("Ben/%", 5) }],
  ["overdubs", { ...take("Live/%", 1), ...doubles("Later/%", 5) }],
  ["a verse and a chorus", { ...during(take("Verse/%", 1), 0, 3), ...during(take("Chorus/%", 2), 3, 6) }],
  ["tracks without names", numbered("Audio_0", 1)],
])("%s are one song", async (_, tracks) => {
  const song = await openFiles(filesOf(tracks));
  expect([song.songs, song.tracks.length]).toEqual([undefined, Object.keys(tracks).length]);
});

test("two duos of one length that do not keep time stay together, with a notice", async () => {
  const song = await openFiles(filesOf({ ...take("A/%", 1, 6, DUO), ...take("B/%", 2, 6, DUO) }));
  expect([song.tracks.length, codesOf(song)]).toEqual([4, ["doubtful", "renamed"]]);
});

test("a punch-in is left out of its take, and include brings it back", async () => {
  const files = filesOf({ ...take("%_01", 1, 5), ...take("%_02", 2), "Vocal_02-01": part("Vocal", 3, RATE) });
  expect((await openFiles(files)).leftOut).toMatchObject([{ name: "Vocal_02-01", reason: "take" }]);
  expect((await openFiles(files, { song: "1" })).leftOut).toEqual([]);
  expect((await openFiles(files, { include: ["Vocal_02-01"] })).tracks).toHaveLength(6);
});

describe("choosing", () => {
  test("a song opens as its own folder would", async () => {
    const [chosen, alone] = [await openFiles(night, { song: "even*" }), await openFiles(filesOf(evening))];
    expect([chosen.name, namesOf(chosen), chosen.notices]).toEqual(["Evening", namesOf(alone), []]);
    expect(await readAll(chosen.tracks[0].audio)).toEqual(await readAll(alone.tracks[0].audio));
  });

  test("a wrong or unclear name lists the songs", async () => {
    await expect(openFiles(night, { song: "Noon" })).rejects.toThrow(/"Noon".*"Evening", "Morning"/);
    await expect(openFiles(night, { song: "*ing" })).rejects.toThrow(/fits several songs/);
  });

  test("include and exclude reach the other songs' tracks, by their names in the whole folder", async () => {
    expect(namesOf(await openFiles(night, { include: ["Evening Bass"] }))).toContain("Evening Bass");
    expect((await openFiles(night, { include: ["*"] })).tracks).toHaveLength(10);
    const song = await openFiles(night, { exclude: ["Morning*"] });
    expect(namesOf(song).sort()).toEqual(PARTS.map((name) => `Evening ${name}`));
    expect(codesOf(song)).not.toContain("several-songs");
  });

  test("no song's file is overwritten by the mix of another", async () => {
    const folder = folderWith(night);
    expect((await command(["mix", folder, "-o", join(folder, "Evening/Kick.wav")])).status).toBe(2);
  });
});

describe("a plan", () => {
  const leftOf = async (song, plan) => (await readAll(render(song, plan)))[0];

  test("remembers its song", async () => {
    const folder = folderWith(night);
    const { plan } = await mixSong(await openStems(folder, { song: "Evening" }), { method: "none" });
    expect(plan).toMatchObject({ version: 3, song: "Evening" });
    // This file stands for every plan that names a song. It is never changed.
    const saved = parsePlan(readFileSync(join(import.meta.dirname, "fixtures/plan-v3-song.json"), "utf8"));
    expect(
      largestDifference(await leftOf(await openStems(folder, { plan: saved }), saved), centered(evening)),
    ).toBeLessThan(1e-4);
  });

  test("that joined two takes of many channels still does", async () => {
    const [first, second] = [take("%", 1), take("%", 2, 5)].map(Object.values);
    const folder = folderWith(filesOf({ T001: first.map((one) => one.map((x) => x + 0.3)), T002: second }));
    const plan = parsePlan(
      JSON.stringify({ version: 1, tracks: first.map((_, index) => ({ name: `T001 ${index + 1}` })) }),
    );
    for (const song of [await openStems(folder, { plan }), await openStems(folder)])
      expect(render(song, plan).length).toBe(11 * RATE);
  });

  test("for all the files together still sums them, whether or not the folder was opened for it", async () => {
    const folder = folderWith(night);
    const names = ["Evening", "Morning"].flatMap((song) => PARTS.map((name) => ({ name: `${song} ${name}` })));
    const plan = parsePlan(JSON.stringify({ version: 1, tracks: names }));
    const [long, short] = [centered(morning), centered(evening)];
    for (const song of [await openStems(folder, { plan }), await openStems(folder)]) {
      expect(
        largestDifference(
          await leftOf(song, plan),
          long.map((x, i) => x + (short[i] ?? 0)),
        ),
      ).toBeLessThan(1e-4);
    }
  });
});

describe("each song", () => {
  const broken = { ...filesOf(take("Late/%", 3, 4)), "Late/Keys.wav": Buffer.from("<html>"), ...night };

  test("is opened in turn, closed afterward, and spared another's bad file", async () => {
    const [outcomes, opened] = [[], []];
    for await (const { name, open } of eachSong(folderWith(broken), { exclude: ["Kick", "Tuba"] })) {
      const song = await open().catch((error) => error);
      if (song.tracks) opened.push(song);
      outcomes.push([name, song.code ?? [song.tracks.length, ...codesOf(song)]]);
    }
    const fine = [4, "unused-option"];
    expect(outcomes.sort()).toEqual([
      ["Evening", fine],
      ["Late", "unsupported-format"],
      ["Morning", fine],
    ]);
    await expect(readAll(opened[0].tracks[0].audio)).rejects.toThrow(/closed/);
  });

  test("is mixed by the command, which goes on past a failure and can be run again", async () => {
    const folder = folderWith(broken);
    const outputs = ["-o", join(folder, "out/{song}.wav"), "--stems", join(folder, "out/{song}")];
    const flags = ["mix", folder, "--each", "--method", "none", "--bits", "32", "--gain", "Tuba=3", ...outputs];
    const { status, stdout, stderr } = await command(flags);
    expect([status, stdout]).toEqual([
      1,
      expect.stringMatching(/^Evening +5 tracks +0:05.*\nMorning.*\nMixed 2 of 3 songs/),
    ]);
    expect(stderr).toMatch(/panweave: Late: .*Keys\.wav holds text/);
    expect(readdirSync(join(folder, "out")).sort()).toEqual(["Evening", "Evening.wav", "Morning", "Morning.wav"]);
    expect(largestDifference(readWav(join(folder, "out/Evening.wav")).channels[0], centered(evening))).toBeLessThan(
      1e-4,
    );
    const { songs } = JSON.parse((await command([...flags, "--json"])).stdout);
    expect(songs.map(({ song, tracks, error }) => [song, tracks?.length ?? error.code])).toEqual([
      ["Evening", 5],
      ["Late", "unsupported-format"],
      ["Morning", 5],
    ]);
    expect(await command(["mix", folder, "--each", "-o", "mix.wav"])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("{song}"),
    });
  });
});
