// The figures of Tom, Reiss and Depalle 2019 and of Pestana and Reiss 2014, against closed forms and the audio.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readAll } from "../../src/audio/audio.js";
import { createSong } from "../../src/audio/tracks/song.js";
import { analyze } from "../../src/mix/analyze/analyze.js";
import { assessMix } from "../../src/mix/assess/assess-mix.js";
import { assessPlan } from "../../src/mix/assess/assess-plan.js";
import { panningFiltersOf } from "../../src/mix/assess/papers/panning-filters.js";
import { positionMapsOf } from "../../src/mix/assess/papers/position-maps.js";
import { planMix } from "../../src/mix/methods/plan-mix.js";
import { parsePlan } from "../../src/mix/methods/plans.js";
import { formatPlan } from "../../src/mix/plan/plan-file.js";
import { renderStems } from "../../src/mix/render/render.js";
import { chartIn } from "../support/charts.js";
import { folderWith, wavOf } from "../support/command.js";
import { command } from "../support/in-process.js";
import { noise, RATE, scaled, sine } from "../support/signals.js";

// White noises that differ only in level, so that every band tells the same.
const LEVELS = { a: 0.02, b: 0.1, c: 0.01, d: 0.09, held: 0.04 };
const tracks = Object.fromEntries(Object.entries(LEVELS).map(([name, level], i) => [name, noise(RATE, i + 1, level)]));
const song = createSong(tracks, RATE);
const analysis = await analyze(song);
const HELD = { autoCenter: false, center: ["held"] };
const swarm = planMix(analysis, { ...HELD, method: "swarm" });
const realtime = planMix(analysis, { ...HELD, method: "realtime" });
const measured = await assessMix(song, analysis, realtime);
const filtersOf = (plan, of = analysis) =>
  panningFiltersOf({ song, analysis: of, plan, assessment: plan === realtime ? measured : assessPlan(of, plan) });
const bandAt = (hertz) => measured.frequencies.findIndex((center) => center >= hertz);

test("the matrix is eq. 6 between all tracks, and gives the order and the phases", async () => {
  const { similarity, order, tracks: filters } = await filtersOf(realtime);
  const levels = Object.values(LEVELS);
  expect(similarity).toEqual(levels.map((x) => levels.map((y) => expect.closeTo((2 * x * y) / (x * x + y * y), 1))));
  expect(order.flat()).toEqual(["b", "d", "a", "c"]);
  expect(filters.map(({ rate }) => rate)).toEqual([0.01, 0.01, 0.01, 0.01, null]);
  expect(filters.slice(0, 4).map(({ phase }) => phase / Math.PI)).toEqual([0.5, 0, 1.5, 1]);
});

test("the masking is the rest over the track, and the envelope has its three regions", async () => {
  const { tracks: filters } = await filtersOf(realtime);
  const total = Object.values(LEVELS).reduce((sum, level) => sum + level ** 2, 0);
  for (const { name, masking } of filters) {
    expect(masking[bandAt(8000)]).toBeCloseTo(10 * Math.log10(total / LEVELS[name] ** 2 - 1), 0);
  }
  const envelopeOf = (track) => [100, 1000, 5000].map((hertz) => filters[track].envelope[bandAt(hertz)]);
  expect([0, 1, 4].map(envelopeOf)).toEqual([
    [0, 1, 1],
    [0, expect.closeTo(20 / 26, 1), 1],
    [0, 0, 0],
  ]);
});

test.each([realtime, swarm])("the left and right spectra of $method are those of its stems", async (plan) => {
  const stems = await readAll(renderStems(song, plan));
  const sides = await analyze(createSong({ left: stems[2], right: stems[3] }, RATE));
  const { left, right } = (await filtersOf(plan)).tracks[1];
  const errors = [left, right].flatMap((levels, side) =>
    levels.map((level, band) => Math.abs(level - 10 * Math.log10(sides.tracks[side].mean.energy[band]))).slice(10, 39),
  );
  expect(Math.max(...errors)).toBeLessThan(1);
  expect(Math.max(...left.map((level, band) => Math.abs(level - right[band])))).toBeGreaterThan(3);
});

test("the swarm's rates and phases draw its curves by eq. 7, from a saved plan too", async () => {
  const { frequencies, tracks: filters } = await filtersOf(swarm);
  const ratios = filters.slice(0, 4).flatMap(({ rate, phase, envelope, positions }) =>
    frequencies.flatMap((hertz, band) => {
      const wave = envelope[band] * Math.sin(91.6 * rate * 21.4 * Math.log10(1 + 0.00437 * hertz) + phase);
      return Math.abs(wave) > 0.3 ? positions[band] / wave : [];
    }),
  );
  expect(Math.min(...ratios)).toBeGreaterThan(0.1);
  expect(Math.max(...ratios) - Math.min(...ratios)).toBeLessThan(0.02);
  expect(await filtersOf(parsePlan(formatPlan(swarm)), await analyze(song))).toEqual(await filtersOf(swarm));
  const edited = { ...swarm, tracks: swarm.tracks.with(0, { ...swarm.tracks[0], pan: 0.3 }) };
  expect((await filtersOf(edited)).tracks.map(({ rate }) => rate)).toEqual(Array(5).fill(null));
});

test("Mm counts the mids alone, at the better ear", async () => {
  const midMaskingOf = async (hertz) => {
    const entries = [
      { name: "loud", pan: -0.5 },
      { name: "soft", pan: 0.5, gain: -12 },
    ];
    const fade = (signal) => signal.map((value, i) => value * Math.min(1, i / 4800, (RATE - i) / 4800));
    const faded = createSong({ loud: fade(sine(hertz, RATE, 0.1)), soft: fade(sine(hertz, RATE, 0.1)) }, RATE);
    return (await assessMix(faded, await analyze(faded), { version: 1, tracks: entries })).midMasking;
  };
  const apart = 20 * Math.log10(Math.tan((3 * Math.PI) / 8));
  const centers = measured.frequencies;
  const close = (level) => expect.closeTo(level, 1);
  expect(await midMaskingOf(centers[bandAt(1500)])).toEqual({ before: close(12), after: close(12 - apart) });
  for (const hertz of [250, 3000]) expect(await midMaskingOf(hertz)).toEqual({ before: 0, after: 0 });
});

test("the maps of Fig. 2 show when and where the tracks change places", async () => {
  // Both play from 3 s on, and the louder one changes at 6 s.
  const [first, second] = [1, 2].map((seed) => noise(9 * RATE, seed));
  const pair = createSong(
    {
      held: scaled(noise(9 * RATE, 3), 0.1),
      first: first.map((value, i) => (i < 6 * RATE ? value : value / 50)),
      second: second.map((value, i) => (i < 3 * RATE ? 0 : i < 6 * RATE ? value / 50 : value)),
    },
    RATE,
  );
  const heard = await analyze(pair);
  const plan = planMix(heard, { ...HELD, method: "spectral", window: 2048, hop: 1024, width: 1 });
  const bins = [2, 100, 101].map((bin) => (bin * RATE) / 2048);
  const { start, end, tracks: maps } = await positionMapsOf({ song: pair, analysis: heard, plan }, bins);
  expect([start, end - start]).toEqual([expect.closeTo(2.7, 0), expect.closeTo(5, 1)]);
  const at = (time) =>
    maps.map(({ columns }) => [...columns[Math.round(((time - start) / (end - start)) * (columns.length - 1))]]);
  const [left, center, right] = [-1, 0, 1].map((side) => expect.closeTo(side * (1 - Math.SQRT1_2), 5));
  const [louder, softer] = [
    [center, left, right],
    [center, right, left],
  ];
  expect(maps.map(({ track }) => track)).toEqual([1, 2]);
  expect([at(5.9), at(6.1)]).toEqual([
    [louder, softer],
    [softer, louder],
  ]);
});

test("the command folds the figures away, and has them in its JSON", { timeout: 120_000 }, async () => {
  const stems = { ...tracks, "<b>&": scaled(noise(RATE, 9), 0.3), silent: new Float32Array(100) };
  const names = Object.keys(stems).map((name) => (process.platform === "win32" ? name.replace(/[<>]/g, "") : name));
  const cwd = folderWith(Object.fromEntries(Object.values(stems).map((one, i) => [`in/${names[i]}.wav`, wavOf(one)])));
  const run = async (line, file) => {
    const json = JSON.parse((await command([...line.split(" "), "--no-auto-center", "--json"], { cwd })).stdout);
    const [, folded] = readFileSync(join(cwd, file), "utf8").split("<details><summary>For readers of");
    expect(folded).not.toMatch(/<b>|NaN|undefined|Infinity/);
    return { json, folded };
  };
  const tom = await run("mix in --method realtime --part a,c --report r.html", "r.html");
  expect(tom.json.filters.order).toContainEqual(["a", "c"]);
  expect(tom.json.filters.similarity).toHaveLength(7);
  for (const title of ["Masking", "Envelope and filter", "Left and right spectra"])
    chartIn(tom.folded, `${title} of a`);
  expect(tom.folded).toContain(tom.json.filters.similarity[1][2].toFixed(2));
  const pestana = await run("mix in --method spectral --window 1024 --report r.html", "r.html");
  chartIn(pestana.folded, "Position of a over time and frequency");
  expect(pestana.folded).toContain(pestana.json.constraints.eq11.toPrecision(3));
  const compared = await run("compare in --method priority -o out", "out/compare.html");
  expect(compared.folded).toContain(`${compared.json.methods[0].midMasking.after.toFixed(1)} dB`);
});
