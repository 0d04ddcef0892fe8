import { expect, test } from "vitest";
import { createSong } from "../../src/audio/tracks/song.js";
import { meter } from "../../src/meter/meter.js";
import { analyze } from "../../src/mix/analyze/analyze.js";
import { assessPlan } from "../../src/mix/assess/assess-plan.js";
import { planMix } from "../../src/mix/methods/plan-mix.js";
import { render } from "../../src/mix/render/render.js";
import { mixReport } from "../../src/report/mix/report.js";
import { layOutStage } from "../../src/report/mix/stage.js";
import { bandNoise, RATE } from "../support/signals.js";

const HOSTILE = `<img src=x onerror="alert(1)">&'</svg>`;
const NAMES = [HOSTILE, "ドラム・ルーム", "Backing vocals in the last chorus, take 12"];

async function findingsOf(tracks, options) {
  const song = createSong(tracks, RATE);
  const analysis = await analyze(song);
  const plan = planMix(analysis, options);
  return { plan, assessment: assessPlan(analysis, plan), reading: await meter(render(song, plan)) };
}

const track = (_, i) => [NAMES[i] ?? `Guitar ${i}`, bandNoise(150 + 60 * i, 900 + 300 * i, RATE / 2, i + 1)];
const crowd = await findingsOf(Object.fromEntries(Array.from({ length: 24 }, track)), { method: "static" });

const overlap = (a, b) =>
  Math.abs(a.x - b.x) < (a.width + b.width) / 2 && Math.abs(a.y - b.y) < (a.height + b.height) / 2;

test.each([1, 0])("24 names find places of their own, with the positions times %i", (spread) => {
  const tracks = crowd.assessment.tracks.map((one) => ({ ...one, positions: one.positions.map((at) => spread * at) }));
  const { tags } = layOutStage({ ...crowd.assessment, tracks });
  expect(tags.filter(Boolean)).toHaveLength(24);
  expect(tags.filter((tag) => tags.some((other) => other !== tag && overlap(tag, other)))).toEqual([]);
});

test("a name points to where its track is loud, and a silent or unplaced track has none", () => {
  const frequencies = [100, 200, 400, 800, 1600, 3200];
  const positions = frequencies.map(() => -0.5);
  const tracks = [
    { name: "Flute", positions, powers: [1, 1, 10, 1000, 10, 1] },
    { name: "Empty", positions, powers: [0, 0, 0, 0, 0, 0] },
    { name: "Unplaced", positions: [], powers: [1, 1, 1, 1, 1, 1] },
  ];
  const { plot, tags, chart } = layOutStage({ frequencies, tracks });
  expect(tags).toMatchObject([{ spot: { x: plot.x(-0.5), y: plot.y(800) } }, undefined, undefined]);
  expect(String(chart)).not.toContain("NaN");
});

test("a silent song's report says so", async () => {
  const html = mixReport(await findingsOf({ Empty: new Float32Array(100) }));
  expect(html).toContain("The mix is silent.");
  expect(html).not.toMatch(/NaN|undefined/);
});
