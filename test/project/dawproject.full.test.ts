// No host can be run here: openDAW's reader reads the project back.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { MetaDataSchema, ProjectSchema } from "@opendaw/lib-dawproject";
import { Xml } from "@opendaw/lib-xml";
import { DOMParser } from "@xmldom/xmldom";
import { strFromU8, unzipSync } from "fflate";
import { afterAll, expect, test, vi } from "vitest";
import { folderWith, readWav } from "../support/command.js";
import { decibels, noise, RATE } from "../support/signals.js";
import {
  AWKWARD_NAMES,
  awkwardSong,
  band,
  heldAs,
  mixIn,
  mixOf,
  projectNotices,
  residual,
  SETTINGS,
  stamped,
} from "./support.js";

vi.stubGlobal("DOMParser", DOMParser);
afterAll(() => vi.unstubAllGlobals());
const PROJECT = ["--project", "Song.dawproject"];

function readProject(folder) {
  const files = unzipSync(readFileSync(join(folder, "Song.dawproject")));
  const { structure, arrangement } = Xml.parse(strFromU8(files["project.xml"]), ProjectSchema);
  const master = structure.at(-1).channel;
  const tracks = structure.slice(0, -1).flatMap((top) =>
    (top.tracks.length > 0 ? top.tracks : [top]).map((track) => {
      const [clip] = arrangement.lanes.lanes.find((lane) => lane.track === track.id).lanes[0].clips;
      const [audio] = clip.content;
      const { volume, pan, destination, audioChannels } = track.channel;
      expect(audioChannels).toBe(audio.channels);
      expect([destination, top.channel.destination]).toEqual([track === top ? master.id : top.channel.id, master.id]);
      const bytes = Buffer.from(files[audio.file.path]);
      return { name: track.name, top, volume: volume.value, pan: pan.value, clip, audio, bytes };
    }),
  );
  return { tracks, master, title: Xml.parse(strFromU8(files["metadata.xml"]), MetaDataSchema).title };
}

test("plain positions are on the pots, over the user's own files", async () => {
  const folder = band();
  const result = await mixIn(folder, "--method", "static", ...SETTINGS, ...PROJECT);
  const { tracks, master, title } = readProject(folder);
  expect([title, master.role, master.volume.value]).toEqual(["Song", "master", 1]);
  expect(tracks.map((track) => track.name).join(" ")).toBe("Guitar Kick Snare Organ Pad Piano Shaker Strings");
  expect(tracks.filter(({ top }) => top.tracks.length > 0).map((track) => track.name)).toEqual(["Kick", "Snare"]);
  for (const { name, volume, pan, clip, audio, bytes } of tracks) {
    const planned = result.tracks.find((track) => track.name === name);
    const path = join(folder, `stems/${name}.wav`);
    expect([2 * decibels(volume), 2 * pan - 1]).toEqual([
      expect.closeTo(planned.gain, 9),
      expect.closeTo(planned.pan, 9),
    ]);
    expect([clip.time, clip.duration, audio.sampleRate, audio.channels]).toEqual([
      0,
      1,
      RATE,
      readWav(path).channels.length,
    ]);
    expect(bytes.equals(readFileSync(path))).toBe(true);
  }
  expect(projectNotices(result.notices)).toEqual(["project-approximate"]);
});

test("curves are rendered, and the stems give the mix, centered and at unity gain", async () => {
  const folder = band();
  const result = await mixIn(folder, ...SETTINGS, "--loudness", "-3", ...PROJECT);
  const { tracks, master } = readProject(folder);
  expect(heldAs(result, "rendered stems")).toHaveLength(8);
  expect(tracks.map(({ volume, pan }) => [volume, pan])).toEqual(Array(8).fill([1, 0.5]));
  expect(master.volume.value).toBeCloseTo(2, 9);
  const stems = tracks.map(({ bytes }) => readWav(join(folderWith({ "a.wav": bytes }), "a.wav")).channels);
  const sum = stems[0].map((first, side) =>
    first.map((_, i) => 2 * stems.reduce((total, stem) => total + stem[side][i], 0)),
  );
  expect(residual(sum, mixOf(folder))).toBeLessThan(-110);
});

test("a stem starts at its time reference, and a gain past the fader's end goes into a copy", async () => {
  const loud = noise(12000, 1, 0.01);
  const folder = folderWith({ "stems/Early.wav": stamped(loud, 0), "stems/Late.wav": stamped(noise(12000, 2), 24000) });
  const result = await mixIn(folder, "--method", "none", "--align", "timestamps", "--gain", "Early=20", ...PROJECT);
  const [early, late] = readProject(folder).tracks;
  expect([late.clip.time, late.clip.duration]).toEqual([0.5, 0.25]);
  expect(heldAs(result, "copies")).toEqual(["Early"]);
  expect(early.volume).toBeCloseTo(2, 9);
  expect(readWav(join(folderWith({ "a.wav": early.bytes }), "a.wav")).channels[0][7]).toBeCloseTo(5 * loud[7], 7);
});

test.skipIf(process.platform === "win32")("any name stays text", async () => {
  const folder = awkwardSong();
  await mixIn(folder, "--plan", "plan.json", ...PROJECT);
  expect(
    readProject(folder)
      .tracks.map((track) => track.name)
      .sort(),
  ).toEqual(AWKWARD_NAMES.toSorted());
});
