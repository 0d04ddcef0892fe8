import { expect, test } from "vitest";
import { createSong } from "../../src/audio/tracks/song.js";
import { remediesFor } from "../../src/masking/advice/remedies.js";
import { measureMasking } from "../../src/masking/measure.js";
import { describeClash } from "../../src/masking/words/words.js";
import { RATE, sine, sumOf } from "../support/signals.js";
import { clashOf, expectPromisesKept, measure, noiseBand, trackOf, withCut, withGain } from "./support.js";

const band = (low, high, gain, seed) => withGain(noiseBand(low, high, 2, seed), gain);
const voice = band(2000, 2800, 0, 1);
/** It lives far below the voice, and has an edge that reaches over it. */
const withEdge = (edge) => sumOf(band(200, 700, 24, 2), edge);
const tracksOf = ({ changes }) => changes.map((change) => change.track);
const wordsFor = (masking, { masker, maskee }) => describeClash(clashOf(masking, masker, maskee), masking).advice;
/** Each is the louder by turns, so a fader only moves the harm from one to the other. */
const byTurns = (seed) =>
  band(500, 2000, 0, seed).map((value, i) => (Math.floor(i / 6000 + seed) % 2 ? 5 * value : value));
const BY_TURNS = { one: byTurns(1), two: byTurns(2) };
/** Nothing here may be panned. */
const HELD = { instrument: { wall: "snare", voice: "lead-vocal" } };

test.each([
  ["in the same band", band(1900, 3000, 1, 3)],
  ["and wide", band(1200, 6000, 0, 3)],
  ["and reaches up from below", band(1500, 2050, 4, 3)],
])("a cut on an edge that is away from the masker's home %s brings the ratio to the target", async (_, edge) => {
  const song = createSong({ wall: withEdge(edge), voice }, RATE);
  const range = { lowHz: 1900, highHz: 2300 };
  const before = clashOf(await measureMasking(song, { range, target: 2 }), "wall", "voice");
  const after = clashOf(await measureMasking(await withCut(song, "wall", before.cut), { range }), "wall", "voice");
  expect(before.cut.depth).toBeGreaterThan(2);
  expect(Math.abs(after.smr - 2)).toBeLessThan(0.3);
});

test("a cut stops at 6 dB, and promises only what that does", async () => {
  const song = createSong({ wall: withEdge(band(1900, 3000, 12, 3)), voice }, RATE);
  const before = clashOf(await measureMasking(song), "wall", "voice");
  const after = await measureMasking(await withCut(song, "wall", before.cut), { range: before });
  expect(before.cut.depth).toBe(6);
  expect(before.cut.smr).toBeLessThan(-5);
  expect(Math.abs(clashOf(after, "wall", "voice").smr - before.cut.smr)).toBeLessThan(0.3);
});

test("no cut takes the band that the masker lives in", async () => {
  const masking = await measure({ wall: band(1900, 3000, 9, 3), voice });
  expect(clashOf(masking, "wall", "voice").cut).toBeNull();
  // Nor its strongest partial, though that is a small part of it.
  const ringing = sumOf(sine(2350, 2 * RATE, 0.1), band(3500, 12000, 3, 3), band(100, 1200, 8, 2));
  const { cut } = clashOf(await measure({ wall: ringing, voice: band(2250, 2450, 0, 1) }), "wall", "voice");
  expect(cut).toBeNull();
});

test("no cut takes a bass's fundamental, even where a harmonic is stronger", async () => {
  const tracks = { wall: sumOf(sine(70, 2 * RATE, 0.1), band(400, 600, 24, 2)), thud: band(50, 100, 18, 3) };
  const cutAs = async (wall) => clashOf(await measure(tracks, { instrument: { wall }, level: 90 }), "wall", "thud").cut;
  expect((await cutAs("guitar")).lowHz).toBeLessThan(70);
  expect(await cutAs("bass")).toBeNull();
});

test.each([
  [
    "cut",
    { wall: withEdge(band(1900, 3000, 9, 3)), voice },
    HELD,
    /^Cut wall by 6\.0 dB from .* voice goes from \d+% to \d+% masked/,
  ],
  [
    "fader",
    { wall: band(1900, 3000, 9, 3), voice },
    HELD,
    /^Use a fader, not an EQ: turn (voice up|wall down) by 6 dB\./,
  ],
  ["position", BY_TURNS, { instrument: { "*": "keys" } }, /^Use position, not an EQ: pan \w+ to [LR]\d+/],
])("where a %s serves best it is advised, and does what it promises", async (kind, tracks, options, words) => {
  const song = createSong(tracks, RATE);
  const masking = await measureMasking(song, options);
  expect(masking.advice).toMatchObject([{ kind }]);
  expect(wordsFor(masking, masking.advice[0])).toMatch(words);
  await expectPromisesKept(song, masking, options);
});

test("no position is offered that would tip the mix to one side", () => {
  const kindsAt = (...positions: number[]) => {
    const tracks = positions.map((position, track) => {
      const alone = { group: [track], blendsWith: [track], stagedWith: [track] };
      return { name: `${track}`, part: `${track}`, ...alone, power: 1, position };
    });
    return remediesFor({ masker: "0", maskee: "1", smr: 3 }, tracks, { target: 3 }).map((remedy) => remedy.kind);
  };
  expect(kindsAt(-0.6, 0.6, 0)).toEqual(["position"]);
  expect(kindsAt(-0.6, 0, 0.6)).toEqual([]);
});

test("the lead is never turned down or cut for another track, nor masked by it", async () => {
  const tracks = { wall: withEdge(band(1900, 3000, 12, 3)), voice };
  const masking = await measure(tracks, { instrument: { wall: "lead-vocal", voice: "snare" } });
  expect(clashOf(masking, "wall", "voice").cut).toBeNull();
  expect(masking.advice.flatMap(tracksOf)).not.toContain("wall");
  expect(masking.advice).toMatchObject([{ changes: [{ track: "voice", gain: 6 }] }]);

  // Now the same fader would bury a corner of the lead.
  const cornered = {
    wall: sumOf(tracks.wall, band(9000, 11000, -12, 4)),
    voice: sumOf(voice, band(9000, 11000, -8, 5)),
  };
  const adviceAs = async (wall) => (await measure(cornered, { instrument: { wall, voice: "snare" } })).advice;
  expect(await adviceAs("lead-vocal")).toEqual([]);
  expect(await adviceAs("bass")).toHaveLength(1);
});

test("a kick's two microphones are one part, even in a song of nothing else", async () => {
  const thud = band(50, 400, 0, 1);
  expect((await measure({ "Kick In": thud, "Kick Out": withGain(thud, -9) })).pairs).toEqual([]);
});

test("the tracks of one part do not mask each other, and are treated alike", async () => {
  const tracks = { near: band(1900, 3000, 12, 3), far: band(1900, 3000, 0, 4), low: band(60, 200, 0, 5) };
  const part = [["near", "far"]];
  const [apart, together] = [await measure(tracks), await measure(tracks, { part })];
  expect(clashOf(apart, "near", "far").score).toBeGreaterThan(0.3);
  expect(together.pairs).toEqual([]);
  for (const figure of ["masked", "masking", "maskingMono", "spectral"]) {
    expect(trackOf(apart, "far")[figure]).toBeGreaterThan(0.25);
    expect(trackOf(together, "far")[figure]).toBeLessThan(0.01);
  }

  const { advice } = await measure(
    { near: withGain(tracks.near, -12), far: tracks.far, wall: band(1900, 3000, 12, 6) },
    { part },
  );
  expect(advice).toHaveLength(1);
  expect(tracksOf(advice[0]).includes("near")).toBe(tracksOf(advice[0]).includes("far"));
});

test("two tracks of one part can still be asked about, and get no advice", async () => {
  const tracks = { near: withEdge(band(1900, 3000, 9, 3)), far: voice };
  const masking = await measure(tracks, { part: [["near", "far"]], pair: ["near", "far"] });
  const clash = clashOf(masking, "near", "far");
  expect([clash.cut, masking.advice]).toEqual([null, []]);
  expect(describeClash(clash, masking).advice).toMatch(/are one part/);
});
