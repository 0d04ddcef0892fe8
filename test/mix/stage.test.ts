// The rules of the stage, each on a band that would break it if it could.
import { describe, expect, test } from "vitest";
import { readAll } from "../../src/audio/audio.js";
import { createSong } from "../../src/audio/tracks/song.js";
import { BANDS } from "../../src/mix/analyze/bands.js";
import { assessPlan } from "../../src/mix/assess/assess-plan.js";
import { planMix } from "../../src/mix/methods/plan-mix.js";
import { mixSong } from "../../src/mix/mix.js";
import { renderStems } from "../../src/mix/render/render.js";
import { ApparentPosition } from "../../src/mix/search/apparent-position.js";
import { analyzed, drum, hiss, mixed, panned, RATE, tune } from "../lineup/band.js";
import { energy } from "../support/signals.js";

/** Each track's position, by its name. */
function placesIn(analysis, options) {
  const { tracks } = assessPlan(analysis, planMix(analysis, options));
  return Object.fromEntries(tracks.map(({ name, position }) => [name, position]));
}
const placesOf = async (tracks, options) => placesIn(await analyzed(tracks), options);
const gapsOf = (places) =>
  places
    .toSorted((a, b) => a - b)
    .map((place, index, all) => place - all[index - 1])
    .slice(1);

const lead = { "Lead Vocal": hiss(200, 6000, 50, 0.12) };
const toms = {
  "Tom 1": drum(190, [0.5, 2.5], 1, 1),
  "Tom 2": drum(140, [1, 3], 2, 1),
  "Tom 3": drum(100, [1.5, 3.5], 3, 1),
};
const hat = mixed([drum(0, [0.2, 0.7, 1.2, 1.7, 2.2, 2.7, 3.2, 3.7], 4, 0.3), 1]);

describe.each(["weave", "static"])("%s", (method) => {
  test("leaves overheads, rooms and a whole kit where they are, unless they are freed", async () => {
    const analysis = await analyzed({
      ...lead,
      OH: hiss(300, 6000, 1, 0.02),
      Room: hiss(300, 6000, 2, 0.02),
      Drums: hiss(300, 6000, 3, 0.02),
    });
    expect(placesIn(analysis, { method })).toMatchObject({ OH: 0, Room: 0, Drums: 0 });
    expect(Math.abs(placesIn(analysis, { method, free: ["Room"] }).Room)).toBeGreaterThan(0.3);
  });

  test("runs the toms across the center in order, inside the kit, with the hi-hat by the high one", async () => {
    const at = await placesOf({ ...lead, ...toms, Hat: hat }, { method });
    const side = Math.sign(at["Tom 3"]);
    const run = [1, 2, 3].map((tom) => side * at[`Tom ${tom}`]);
    expect(run[0]).toBeLessThan(-0.2);
    expect(Math.min(run[1] - run[0], run[2] - run[1])).toBeGreaterThanOrEqual(0.12);
    expect(side * at.Hat).toBeLessThan(-0.1);
    expect(Math.max(...Object.values(at).map(Math.abs))).toBeLessThanOrEqual(0.65);
  });

  test.each([-1, 1])("puts toms and hi-hat where the overheads have them (%d)", async (side) => {
    const [left, right] = panned([toms["Tom 1"], 0.4 * side], [toms["Tom 3"], -0.4 * side], [hat, -0.5 * side]);
    for (const overheads of [{ OH: [left, right] }, { "OH L": left, "OH R": right }]) {
      const at = await placesOf(
        { ...lead, "Tom 1": toms["Tom 1"], "Tom 3": toms["Tom 3"], Hat: hat, ...overheads },
        { method },
      );
      expect([at["Tom 1"], at["Tom 3"], at.Hat].map(Math.sign)).toEqual([side, -side, -side]);
      expect(Math.abs(at.Hat)).toBeGreaterThan(0.1);
    }
  });

  test("keeps a hi-hat near its image in the overheads, although further out it would be clearer", async () => {
    const at = await placesOf(
      {
        "Lead Vocal": hiss(200, 7000, 50, 0.3),
        Hat: hat,
        OH: panned([hat, 0.25], [toms["Tom 1"], 0]),
      },
      { method },
    );
    expect(Math.abs(at.Hat - 0.25)).toBeLessThan(0.15);
  });

  test("keeps a tambourine on one side", async () => {
    const tracks = { Tambourine: hiss(500, 7000, 1, 0.02), A: hiss(500, 1500, 2), B: hiss(3000, 7000, 3) };
    const { pan } = planMix(await analyzed(tracks), { method, pan: { A: "L60", B: "R60" } }).tracks[0];
    const positions = Array.isArray(pan) ? pan.map(([, position]) => position) : [pan];
    expect(Math.min(...positions) * Math.max(...positions)).toBeGreaterThanOrEqual(0);
  });

  test("puts doubles opposite, also where a louder track would send both to one side", async () => {
    const at = await placesOf(
      {
        Organ: hiss(200, 5000, 1, 0.1),
        Piano: hiss(5500, 7500, 2, 0.02),
        "Gtr 1": tune(220, 1, 0, 0.004),
        "Gtr 2": tune(220, 1, 1, 0.004),
      },
      { method, pan: { Organ: "R10" } },
    );
    expect(at["Gtr 1"] * at["Gtr 2"]).toBeLessThan(0);
    expect(Math.min(Math.abs(at["Gtr 1"]), Math.abs(at["Gtr 2"]))).toBeGreaterThanOrEqual(0.25);
  });

  test.each([1, 2])("sends an L and an R file to their sides (seed %d)", async (seed) => {
    const at = await placesOf({ ...lead, "Piano R": tune(220, 1), "Piano L": tune(220, 2) }, { method, seed });
    expect(Math.min(-at["Piano L"], at["Piano R"])).toBeGreaterThan(0.5);
  });

  test.each([3, 4, 6])("fans out a stack of %d", async (count) => {
    const voices = Array.from({ length: count }, (_, voice) => [
      `BV ${voice + 1}`,
      tune(200 * 1.26 ** (voice >> 1), voice >> 1, voice, 0.01),
    ]);
    const { "Lead Vocal": _, ...at } = await placesOf({ ...lead, ...Object.fromEntries(voices) }, { method });
    expect(Math.min(...gapsOf(Object.values(at)))).toBeGreaterThanOrEqual(0.12);
    expect(Math.min(...Object.values(at).map(Math.abs))).toBeLessThan(0.5);
  });

  test("gives two pairs of guitars a distance each", async () => {
    const takes = [0, 1, 2, 3].map((take) => [`Gtr ${take + 1}`, tune(take < 2 ? 220 : 440, take >> 1, take, 0.01)]);
    const at = await placesOf({ ...lead, ...Object.fromEntries(takes) }, { method });
    expect(Math.abs(at["Gtr 3"]) - Math.abs(at["Gtr 1"])).toBeGreaterThan(0.1);
  });

  test("fills the field where that unmasks no less", async () => {
    // They take turns, with a rest between, so none masks another.
    const apart = [0, 1, 2, 3].map((turn) => [
      `T${turn}`,
      hiss(400, 6000, turn).map((value, i) => (Math.floor((8 * i) / RATE) % 8 === 2 * turn ? value : 0)),
    ]);
    const at = await placesOf(Object.fromEntries(apart), { method, autoCenter: false });
    expect(Math.min(...gapsOf(Object.values(at)))).toBeGreaterThan(0.12);
  });
});

describe("no track wanders", () => {
  const byTurns = (first, second) => first.map((value, i) => (Math.floor((2 * i) / RATE) % 2 ? second[i] : value));

  /** How far apart the first track is heard in its first two notes. */
  async function swingOf(tracks, options) {
    const plan = planMix(await analyzed(tracks), options);
    const [left, right] = await readAll(renderStems(createSong(tracks, RATE), plan));
    const [first, second] = [0, 1].map((note) => {
      const [l, r] = [left, right].map((side) =>
        Math.sqrt(energy(side.subarray((0.5 * note + 0.1) * RATE, (0.5 * note + 0.4) * RATE))),
      );
      return (Math.atan2(r, l) * 4) / Math.PI - 1;
    });
    return Math.abs(first - second);
  }

  test("with its notes, although rivals pull its low and its high ones to opposite sides", async () => {
    const solo = byTurns(hiss(3000, 6000, 2, 0.02), hiss(400, 800, 1, 0.02));
    const tracks = { Solo: solo, A: hiss(400, 800, 3), B: hiss(3000, 6000, 4) };
    expect(await swingOf(tracks, { pan: { A: "L80", B: "R80" } })).toBeLessThanOrEqual(0.3);
  });

  test("for the sake of its spot: a double whose sides are by turns in and out of phase stops short", async () => {
    const take = tune(220, 1);
    const sides = [0.4, -0.4].map((gain) => byTurns(take, mixed([take, gain])));
    const tracks = { Gtr: sides, ...lead };
    expect(await swingOf({ ...tracks, "Gtr Double": tune(220, 1, 1) })).toBeLessThanOrEqual(0.3);
  });

  test("a rare note counts where the moments are too few to say that it is rare", () => {
    // One moment in 25 has its energy in a band that the curve sends to the right.
    const growthIn = (moments) => {
      const energy = new Float32Array(moments * BANDS);
      for (let moment = 0; moment < moments; moment++) energy[moment * BANDS + (moment % 25 ? 20 : 30)] = 1;
      const shape = Float64Array.from({ length: BANDS }, (_, band) => Number(band === 30));
      const powers = { energy, correlation: energy, difference: energy.map(() => 0) };
      return new ApparentPosition(powers, [shape]).growthAt(Float64Array.of(0.5));
    };
    expect(growthIn(100)).toBeCloseTo(0.5, 6);
    expect(growthIn(5000)).toBe(0);
  });
});

describe("edits", async () => {
  const players = Array.from({ length: 6 }, (_, index) => [
    `P${index}`,
    hiss(200 + 60 * index, 3000 + 700 * index, index, 0.04).map(
      (value, i) => value * (1 + 0.9 * Math.sin((i * (9 + 2 * index)) / RATE)),
    ),
  ]);
  const tracks = { ...lead, ...Object.fromEntries(players), Gtr: tune(220, 1), "Gtr Double": tune(220, 1, 1) };
  const analysis = await analyzed(tracks);
  const usual = placesIn(analysis);

  test.each([
    ...Object.keys(tracks).map((name) => ({ gain: { [name]: 0.5 } })),
    { width: 0.78 },
    { pan: { P2: usual.P2 } },
  ])("a small one makes a small change: %j", (options) => {
    for (const [name, position] of Object.entries(placesIn(analysis, options))) {
      expect(Math.abs(position - usual[name])).toBeLessThan(0.12);
    }
  });

  test("a double that is dragged across sends its twin the other way", () => {
    const at = placesIn(analysis, { pan: { Gtr: usual["Gtr Double"] } });
    expect(at["Gtr Double"] * Math.sign(usual.Gtr)).toBeGreaterThan(0.25);
  });

  test("the others are not heaped at the far edge to make up for a lean that a pin forces", () => {
    const at = Object.values(placesIn(analysis, { pan: { "Lead Vocal": "L100" }, gain: { "Lead Vocal": 9 } }));
    expect(at.filter((position) => position > 0.78).length).toBeLessThanOrEqual(3);
  });

  test("a mix with a pin keeps most of its width, although a narrower one would break fewer rules", () => {
    const at = Object.values(placesIn(analysis, { pan: { P0: "L80" }, gain: { Gtr: 15 } }));
    expect(Math.max(...at)).toBeGreaterThanOrEqual(0.55);
  });

  test("a pin that cannot be balanced holds, is told of, and leaves the others spread", async () => {
    const { plan, assessment, notices } = await mixSong(createSong(tracks, RATE), {
      analysis,
      pan: { "Lead Vocal": "L100" },
      gain: { "Lead Vocal": 9 },
    });
    expect(plan.tracks[0].pan).toBe(-1);
    expect(notices).toContainEqual({
      code: "unbalanced",
      message: expect.stringMatching(/leans [\d.]+ dB to the left.*Lead Vocal/),
    });
    expect(assessment.tracks.filter((track) => track.position > 0.4).length).toBeGreaterThanOrEqual(5);
    expect(
      (await mixSong(createSong(tracks, RATE), { analysis, pan: { P0: "L40" } })).notices.map((notice) => notice.code),
    ).not.toContain("unbalanced");
  });
});
