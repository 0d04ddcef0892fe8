import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { readAll } from "../../src/audio/audio.js";
import { originsOf } from "../../src/node/files/origins.js";
import { openAudio, openStems } from "../../src/node/input/open.js";
import { openSharedSong, runConversionJob, shareSong } from "../../src/node/workers/share.js";
import { aiff, box, chunk, decode, ffmpeg, number, quantized, trackList, wav } from "../audio/files.js";
import { folderWith } from "../support/command.js";
import { testWith } from "../support/needs.js";
import { largestDifference, sine } from "../support/signals.js";
import { codesOf, namesOf, openFiles } from "./band.js";

const tones = Array.from({ length: 8 }, (_, index) => quantized(sine(113 * (index + 2), 9000, 0.1)));
const [a, b] = tones;
const samplesOf = async (song) => (await Promise.all(song.tracks.map((track) => readAll(track.audio)))).flat();
const worstOf = (got, wanted) => Math.max(...wanted.map((channel, index) => largestDifference(channel, got[index])));
const labelsOf = (song) => song.tracks.map((track) => track.label);
const planOf = (...names) => ({ plan: { tracks: names.map((name) => ({ name })) } });
const named = (channels, names, options) =>
  wav(channels, { ...options, arrange: (format, data) => [format, data, chunk("iXML", trackList(names))] });

/** The path of one file with a stream for each list of channels. */
function encoded(name, streams, ...flags) {
  const folder = folderWith(Object.fromEntries(streams.map((channels, index) => [`${index}.wav`, wav(channels)])));
  const inputs = streams.flatMap((_, index) => ["-guess_layout_max", "0", "-i", join(folder, `${index}.wav`)]);
  ffmpeg(...inputs, ...streams.flatMap((_, index) => ["-map", `${index}`]), ...flags, join(folder, name));
  return join(folder, name);
}

test("iXML names channels, and names that are no speakers outweigh a channel mask", async () => {
  const song = await openFiles(
    {
      "A.wav": named(tones.slice(0, 3), ["R&amp;B &#x30ae;", "", "Lead\nVox"], { mask: 7 }),
      "B.wav": named([a, b], ["Piano L", "Piano R"]),
      "C.wav": named([a], ["Boom", "Of another file"]),
      "D.wav": named(tones.slice(0, 3), ["Mix L", "Mix R", "Mix C"], { mask: 7 }),
    },
    { exclude: ["lead*"] },
  );
  expect(namesOf(song)).toEqual(["A 1", "A 2", "B", "C", "D"]);
  expect(labelsOf(song)).toEqual(["R&B ギ", undefined, "Piano", undefined, undefined]);
});

testWith("ffmpeg")("channels without a layout are tracks, unless a plan has them as one", async () => {
  const path = encoded("Take.w64", [tones]);
  expect(await samplesOf(await openStems(path))).toEqual(tones);
  expect(codesOf(await openStems(path, planOf("Take")))).toEqual(["folded"]);
});

testWith("ffmpeg").each(["mka", "mov", "mp4"])("each stream of a .%s is a track with its title", async (type) => {
  const path = encoded(`Take.${type}`, [[a], [a, b]], "-c:a", "alac", "-metadata:s:a:1", "title=Keys <é>");
  const song = await openStems(path);
  expect([namesOf(song), labelsOf(song), codesOf(song)]).toEqual([["Take 1", "Take 2"], [undefined, "Keys <é>"], []]);
  expect(await samplesOf(song)).toEqual([a, a, b]);
  expect(namesOf(await openStems(path, planOf("Take")))).toEqual(["Take"]);
  expect((await openAudio(path)).notices[0].message).toMatch(/first of the 2 streams/);
});

testWith("ffmpeg")("a .stem.mp4 names the streams after its master", async () => {
  const path = encoded("Song.stem.mp4", [[a], [b], [a]], "-c:a", "alac");
  const bytes = readFileSync(path);
  const movie = bytes.lastIndexOf("moov") - 4;
  const stems = box("stem", Buffer.from('{"stems":[{"color":"#009E73","name":"Drums"},{"name": "Bass"}]}'));
  const tracks = bytes.subarray(movie + 8, bytes.lastIndexOf("udta") - 4);
  writeFileSync(path, Buffer.concat([bytes.subarray(0, movie), box("moov", tracks, box("udta", stems))]));
  expect(labelsOf(await openStems(path))).toEqual([undefined, "Drums", "Bass"]);
});

describe("Vorbis", () => {
  const vorbis = (channels, ...flags) => readFileSync(encoded("x.ogg", [channels], "-q:a", "9", ...flags));

  testWith("ffmpeg")("in a .mogg is a track for each channel, as stored", async () => {
    const head = (version) => Buffer.concat([version, 28, 16, 20000, 1, 0, 0].map((value) => number(4, value)));
    const song = await openFiles({ "Song.mogg": Buffer.concat([head(10), vorbis(tones.slice(0, 3))]) });
    // ffmpeg stores its second channel, the right one, last.
    expect(worstOf(await samplesOf(song), [a, tones[2], b])).toBeLessThan(0.02);
    await expect(decode(Buffer.concat([head(13), Buffer.alloc(99)]))).rejects.toThrow(/encrypted/);
  });

  testWith("ffmpeg")("in a WAV is read without ffmpeg", async () => {
    const arrange = (format) => [format, chunk("data", vorbis([a])), chunk("smpl", Buffer.alloc(400))];
    const { channels, codes } = await decode(wav([[]], { tag: 0x674f, arrange }));
    expect([worstOf(channels, [a]) < 0.02, codes]).toEqual([true, []]);
  });

  testWith("ffmpeg")("may be chained, in one format", async () => {
    const { channels } = await decode(Buffer.concat([vorbis([a]), vorbis([b])]));
    expect(worstOf(channels, [Float32Array.of(...a, ...b)])).toBeLessThan(0.02);
    await expect(decode(Buffer.concat([vorbis([a]), vorbis([a, b])]))).rejects.toThrow(/another format/);
  });
});

describe("numbered files", () => {
  const pieces = (names, channels, stamps = []) =>
    Object.fromEntries(
      names.map((name, i) => [
        `${name}.WAV`,
        wav(
          channels.map((channel) => channel.subarray(i * 5020, (i + 1) * 5020)),
          { timeReference: stamps[i] },
        ),
      ]),
    );

  test.each([
    [["00000009", "0000000A"], tones],
    [["ZOOM0001_Tr1", "ZOOM0001_Tr1-0001"], [a]],
    [
      ["Take 1 Vox", "Take 2 Vox"],
      [a, b],
      [70, 5090],
    ],
  ])("%j are one take", async (names, channels, stamps) => {
    const files = pieces(names, channels, stamps);
    const song = await openFiles(files);
    expect([await samplesOf(song), codesOf(song)[0]]).toEqual([channels, "joined"]);
    const planned = names.map((name) => (channels.length > 2 ? `${name} 1` : name));
    expect((await openFiles(files, planOf(...planned))).length).toBe(5020);
  });

  test.each([
    ["of short numbers", pieces(["Tom 1", "Tom 2"], [a])],
    ["whose time references do not meet", pieces(["T001", "T002"], tones, [0, 90000])],
    ["that do not run on", { "T001.wav": wav([a]), "T002.wav": wav([b.subarray(30)]) }],
    ["of one length", { "T001.wav": wav(tones), "T002.wav": wav(tones) }],
  ])("%s are tracks", async (_, files) => expect(codesOf(await openFiles(files))).not.toContain("joined"));

  test("of one length are one take if their many channels run on", async () => {
    const channels = tones.map((tone) => tone.subarray(0, 2 * 2510));
    const half = (index) => wav(channels.map((channel) => channel.subarray(index * 2510, (index + 1) * 2510)));
    expect(await samplesOf(await openFiles({ "T001.wav": half(0), "T002.wav": half(1) }))).toEqual(channels);
  });

  test("are read and resampled in other threads, and all count as inputs", async () => {
    const files = pieces(["T001", "T002"], [a], [0, 5020]);
    const song = await openStems(folderWith(files));
    expect(await samplesOf(openSharedSong(structuredClone(shareSong(song))))).toEqual([a]);
    const runConversion = (job) => runConversionJob(structuredClone(job));
    const faster = await openStems(folderWith({ ...files, "X.wav": wav([b], { rate: 96000 }) }), { runConversion });
    expect([faster.length, originsOf(faster)[0].inputs.size]).toEqual([18000, 3]);
  });
});

describe("an AIFF's layout", () => {
  const field = (value) => number(4, value, true);
  const laidOut = (...fields) =>
    aiff(tones.slice(0, 6), {
      arrange: (common, sound) => [common, chunk("CHAN", Buffer.concat(fields.map(field)), { bigEndian: true }), sound],
    });
  const byTag = laidOut((123 << 16) | 6, 0, 0);

  test.each([
    ["tag", byTag],
    ["descriptions", laidOut(0, 0, 6, ...[1, 3, 2, 5, 6, 4].flatMap((label) => [label, 0, 0, 0, 0]))],
  ])("by %s puts L C R Ls Rs LFE in WAV's order", async (_, bytes) => {
    const { audio, channels } = await decode(bytes);
    expect([audio.channelMask, channels]).toEqual([0x60f, [0, 2, 1, 5, 3, 4].map((index) => tones[index])]);
  });

  test("is none for discrete channels, or for a plan that has them as tracks", async () => {
    expect((await decode(laidOut((147 << 16) | 6, 0, 0))).audio.channelMask).toBe(0);
    expect(await samplesOf(await openFiles({ "A.aif": byTag }, planOf("A 1")))).toEqual(tones.slice(0, 6));
  });
});

testWith("ffmpeg", "flac", "wavpack").each([
  ["flac", ["--keep-foreign-metadata", "-s"], "A.flac"],
  ["wavpack", ["-q"], "A.wv"],
])("%s keeps a WAV's time reference and name", async (program, flags, name) => {
  const cwd = folderWith({ "A.wav": named([a], ["Snare"], { timeReference: 2 ** 33 + 5 }) });
  execFileSync(program, [...flags, "A.wav"], { cwd, stdio: "ignore" });
  const song = await openStems(join(cwd, name));
  expect([song.timeReference, labelsOf(song)]).toEqual([2 ** 33 + 5, ["Snare"]]);
});
