import { expect, test } from "vitest";
import { createSong } from "../../src/audio/tracks/song.js";
import { mapMasking } from "../../src/masking/map/map.js";
import { measureMasking } from "../../src/masking/measure.js";
import { describeClash, summarizeMasking } from "../../src/masking/words/words.js";
import { noise, RATE, sine } from "../support/signals.js";
import { clashOf, measure, noiseBand, panPot, withGain } from "./support.js";

const tones = (apart) => ({ loud: sine(1000, RATE), soft: withGain(sine(1000, RATE), -apart) });
const only = (signal, start, end) => signal.map((value, i) => (i >= start * RATE && i < end * RATE ? value : 0));
const octavesOff = (found, planted) => Math.abs(Math.log2(found / planted));
const planted = {
  low: noiseBand(60, 200, 2, 1),
  wall: withGain(noiseBand(900, 2000, 2, 2), 8),
  high: noiseBand(7000, 12000, 2, 3),
  voice: noiseBand(1000, 1800, 2, 4),
};
const ofPlanted = await measure(planted);

test("two 1 kHz tones 10 dB apart have a coefficient of 0.833 and a ratio of -10 dB", async () => {
  const { pairs } = await measure(tones(10));
  expect(pairs).toHaveLength(1);
  expect(pairs[0]).toMatchObject({ masker: "loud", maskee: "soft" });
  expect(pairs[0].coefficient).toBeCloseTo(0.833, 3);
  expect(pairs[0].smr).toBeCloseTo(-10, 2);
});

test("either threshold can rule a clash out", async () => {
  const count = async (apart, options) => (await measure(tones(apart), options)).pairs.length;
  expect(await count(10, { coefficientThreshold: 0.82 })).toBe(1);
  expect(await count(10, { coefficientThreshold: 0.84 })).toBe(0);
  expect(await count(35, {})).toBe(0);
  expect(await count(35, { coefficientThreshold: 0 })).toBe(1);
  expect(await count(10, { excitationThreshold: 60 })).toBe(1);
  expect(await count(10, { excitationThreshold: 66 })).toBe(0);
  expect(await count(10, { excitationThreshold: 66, level: 85 })).toBe(1);
});

test("a planted clash between two bands of noise comes first, with its range", async () => {
  const [worst, next] = ofPlanted.pairs;
  expect(worst).toMatchObject({ masker: "wall", maskee: "voice" });
  expect(octavesOff(worst.lowHz, 1000)).toBeLessThan(0.3);
  expect(octavesOff(worst.highHz, 1800)).toBeLessThan(0.3);
  expect(Math.abs(worst.smr + 8)).toBeLessThan(1);
  expect(next?.score ?? 0).toBeLessThan(worst.score / 3);
});

test("where two bands overlap, each is the maskee on the side nearer its own centroid", async () => {
  const masking = await measure({ lower: noiseBand(400, 1400, 2, 1), upper: noiseBand(600, 1900, 2, 2) });
  const [below, above] = [clashOf(masking, "upper", "lower"), clashOf(masking, "lower", "upper")];
  expect(below.lowHz).toBeLessThan(700);
  expect(below.highHz).toBeLessThan(1300);
  expect(above.lowHz).toBeGreaterThan(900);
  expect(above.highHz).toBeGreaterThan(1300);
});

test("a clash is found when it happens, and tracks that take turns have none", async () => {
  const [voice, wall] = [noiseBand(500, 1000, 10, 1), withGain(noiseBand(500, 1000, 10, 2), 12)];
  const masking = await measure({ voice, wall: only(wall, 4, 7) });
  const [clash] = masking.pairs;
  expect(clash.score).toBeGreaterThan(0.2);
  expect(clash.score).toBeLessThan(0.31);
  expect(clash.times).toHaveLength(1);
  expect(Math.abs(clash.times[0].start - 4)).toBeLessThan(0.4);
  expect(Math.abs(clash.times[0].end - 7)).toBeLessThan(0.4);
  expect(describeClash(clash, masking).finding).toMatch(/^wall hides \d+% of voice, .* Hz to .*Hz, at 0:04-0:07\.$/);
  expect((await measure({ voice: only(voice, 0, 4.9), wall: only(wall, 5, 10) })).pairs).toEqual([]);
});

test("a clash that keeps coming back has all its times, and the words count those they leave out", async () => {
  const voice = noiseBand(500, 1000, 24, 1, 8000);
  const wall = voice.map((value, i) => (i % 32000 < 8000 ? 3 * value : 0));
  const masking = await measure({ voice, wall }, { part: [["wall"]] }, 8000);
  expect(masking.pairs[0].times).toHaveLength(6);
  expect(describeClash(masking.pairs[0], masking).finding).toMatch(
    /at 0:00-0:01, 0:04-0:05, 0:08-0:09 and 3 more times/,
  );
});

test("turning every track down 30 dB changes no finding", async () => {
  const quiet = Object.fromEntries(Object.entries(planted).map(([name, signal]) => [name, withGain(signal, -30)]));
  const [before, after] = [ofPlanted, await measure(quiet)];
  const words = (masking) => [summarizeMasking(masking), masking.pairs.map((clash) => describeClash(clash, masking))];
  expect(after.songLevel).toBeCloseTo(before.songLevel - 30, 3);
  expect(words(after)).toEqual(words(before));
  for (const [index, { masking }] of before.tracks.entries())
    expect(after.tracks[index].masking).toBeCloseTo(masking, 4);
});

test("a gain equals changing the file's level", async () => {
  const byOption = await measure(planted, { gain: { "*": 1, "W?LL": -4 } });
  const byFile = await measure({ ...planted, wall: withGain(planted.wall, -5) });
  expect(byOption.pairs[0].smr).toBeCloseTo(byFile.pairs[0].smr, 3);
  expect(byOption.pairs[0].score).toBeCloseTo(byFile.pairs[0].score, 3);
});

test("stereo tracks clash at the better ear: not on opposite sides, and fully on the same one", async () => {
  const { wall, voice } = planted;
  const range = { lowHz: 1000, highHz: 1500 };
  const ratioAt = async (a, b) =>
    (await measure({ wall: panPot(wall, a), voice: panPot(voice, b) }, { range })).pairs[0]?.smr;
  const { smr } = (await measure({ wall, voice }, { range })).pairs[0];
  expect(await ratioAt(0, 0)).toBeCloseTo(smr, 3);
  expect(await ratioAt(-1, -1)).toBeCloseTo(smr, 1);
  expect(await ratioAt(-0.5, 0.5)).toBeCloseTo(smr + 20 * Math.log10(Math.tan((3 * Math.PI) / 8)), 0);
  expect(await ratioAt(-1, 1)).toBeUndefined();
});

test("a short sound in a long silence still sets the song's level", async () => {
  const blip = (level) =>
    new Float32Array(8000 * 200).fill(level, 1e6, 1e6 + 400).map((value, i) => value * Math.sin(i));
  const { songLevel, pairs } = await measure({ loud: blip(0.5), soft: blip(0.25) }, {}, 8000);
  expect(songLevel).toBeGreaterThan(-15);
  expect(pairs[0].smr).toBeCloseTo(-6.02, 1);
});

test("a map follows both descriptors, and has the ratio in the frame that is asked for", async () => {
  const added = (a, b) => a.map((value, i) => value + b[i]);
  const tone = (hertz, gain, start, end) => only(withGain(sine(hertz, 4 * RATE), gain), start, end);
  const steps = added(tone(1000, -4, 0, 1), tone(1000, -12, 1, 2));
  const song = createSong({ steps, chord: added(tone(1000, 0, 0, 4), tone(4000, -17, 3, 4)) }, RATE);
  const masking = await measureMasking(song, { descriptor: "peaks" });
  const mapAt = async (at) => (await mapMasking(song, masking, [["steps", "chord"]], { columns: 8, at }))[0];
  const band = masking.frequencies.findIndex((hertz) => hertz > 1000);
  expect((await mapAt(0.5)).moment.cells[band].smr).toBeCloseTo(-4, 1);
  expect((await mapAt(1.5)).moment.cells[band].smr).toBeCloseTo(-12, 1);
  expect((await mapAt(4)).moment.cells.filter(Boolean)).toEqual([]);
  await expect(mapAt(4.1)).rejects.toThrow(/at must be a number from 0 to 4 s/);

  const [ofSteps, { centroid, peaks }] = (await mapAt(0)).descriptors;
  expect(ofSteps.centroid.slice(5)).toEqual([null, null, null]);
  for (const place of [centroid[1], peaks[1]]) expect(octavesOff(place, 1000)).toBeLessThan(0.07);
  // A faint second tone draws the centroid up, and is not among the three peaks.
  expect(centroid[7]).toBeGreaterThan(1.1 * centroid[1]);
  expect(peaks[6]).toBeCloseTo(peaks[1], -1.5);
});

test("unless one is asked for, a map's moment is when most is hidden", async () => {
  const song = createSong({ voice: planted.voice, wall: only(planted.wall, 1.2, 1.5) }, RATE);
  const [{ moment }] = await mapMasking(song, await measureMasking(song), [["voice", "wall"]]);
  expect(Math.abs(moment.time - 1.35)).toBeLessThan(0.18);
});

test("a map shows who is hidden, where and when, with the gains of the measurement", async () => {
  const song = createSong({ tone: sine(1000, 2 * RATE), other: noise(RATE, 1, 1e-4), echo: sine(1000, RATE) }, RATE);
  const masking = await measureMasking(song, { gain: { echo: -10 } });
  const [map] = await mapMasking(song, masking, [["TONE", "echo"]], { columns: 10 });
  const band = map.frequencies.findIndex((hertz) => hertz > 1000);
  expect(map.tracks).toEqual(["tone", "echo"]);
  expect(map.cells.map((column) => column[band]?.maskee).toSpliced(5, 1)).toEqual([1, 1, 1, 1, 1, ...Array(4)]);
  expect(map.cells[2][band].smr).toBeCloseTo(-10, 2);
  expect(map.cells[2][band].coefficient).toBeCloseTo(0.833, 3);
  expect(map.cells[2][35]).toBeNull();
  await expect(mapMasking(song, masking, [["tone", "*"]])).rejects.toThrow(/fits several tracks/);
  await expect(mapMasking(createSong(tones(3), RATE), masking, [])).rejects.toThrow(/another song/);
});
