// Prints a table of docs/methods.md: every method on every song, as `panweave compare` measures it. Build first.
//
//   npx tsx scripts/compare-methods.ts SONGS [--mono] [--picture FILE.svg]
//
// SONGS has a folder of stems for each song. The picture is of release against width.
import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { decibelsToPower, interpolate, powerToDecibels, sum } from "../src/dsp/math.js";
import { analyze } from "../src/mix/analyze/analyze.js";
import { RULES, type Rule } from "../src/mix/assess/broken-rules.js";
import { compareMethods, type Trial } from "../src/mix/compare.js";
import { METHOD_NAMES, type MethodName } from "../src/mix/methods/list.js";
import { DEFAULT_WIDTH } from "../src/mix/plan/settings.js";
import { openStems } from "../src/node/input/open.js";
import { Threads } from "../src/node/threads.js";
import { trackColor } from "../src/report/charts/colors.js";
import { seriesLine } from "../src/report/charts/line-chart.js";
import { layOutPlot, svgFile } from "../src/report/charts/plot.js";
import { decibelScale, linearScale } from "../src/report/charts/scales.js";
import { element } from "../src/report/markup.js";

const WIDTHS = [0.3, 0.55, DEFAULT_WIDTH, 1];
const METHODS = METHOD_NAMES.filter((method) => method !== "none");

const { values, positionals } = parseArgs({
  options: { mono: { type: "boolean" }, picture: { type: "string" } },
  allowPositionals: true,
});
const [folder] = positionals;
if (folder === undefined) throw new Error("Name a folder that has a folder of stems for each song.");

const trials: Trial[] = [];
for (const entry of readdirSync(folder, { withFileTypes: true }).filter((one) => one.isDirectory())) {
  const song = await openStems(join(folder, entry.name), { mono: values.mono ? ["*"] : [] });
  const analysis = await analyze(song);
  for (const width of WIDTHS) {
    const methods = width === DEFAULT_WIDTH || values.picture ? METHODS : (["weave"] as const);
    trials.push(...(await compareMethods(methods, new Threads(1, 0).attempter(song, analysis, { width }, false))));
  }
}

const trialsOf = (method: MethodName, width: number): Trial[] =>
  trials.filter(({ plan }) => plan.method === method && plan.width === width);

/** The width in dB and the release in per cent, as means over the songs. */
function pointOf(method: MethodName, width: number): [width: number, release: number] {
  const own = trialsOf(method, width);
  return [
    powerToDecibels(sum(own.map(({ reading }) => decibelsToPower(reading.width ?? 0))) / own.length),
    (100 * sum(own.map(({ assessment }) => assessment.release ?? 0))) / own.length,
  ];
}

const curveOf = (method: MethodName): [number, number][] => WIDTHS.map((width) => pointOf(method, width));

console.log("| method | release (%) | width (dB) | `weave` at that width (%) | rules broken (songs) |");
console.log("| --- | --: | --: | --: | --- |");
for (const method of METHODS) {
  const [width, release] = pointOf(method, DEFAULT_WIDTH);
  const broken = (Object.keys(RULES) as Rule[]).flatMap((rule) => {
    const count = trialsOf(method, DEFAULT_WIDTH).filter((trial) => trial.broken.includes(rule)).length;
    return count > 0 ? [`${rule} (${count})`] : [];
  });
  const figures = [release, width, interpolate(curveOf("weave"), width)].map((figure) => figure.toFixed(1));
  console.log(`| \`${method}\` | ${figures.join(" | ")} | ${broken.join(", ") || "none"} |`);
}

if (values.picture) {
  const points = METHODS.flatMap(curveOf);
  const [widths, releases] = [0, 1].map((axis) => points.map((point) => point[axis]));
  const plot = layOutPlot({
    title: "Masking removed against width, for each method",
    width: 800,
    height: 420,
    x: decibelScale(Math.floor(Math.min(...widths)), Math.ceil(Math.max(...widths)), "Width: side against mid (dB)"),
    y: linearScale(0, Math.ceil(Math.max(...releases)), "Masking removed (%)"),
    legend: METHODS.map((name, index) => ({ name, color: trackColor(index) })),
  });
  const marks = METHODS.map((method, index) => {
    const [color, [width, release]] = [trackColor(index), pointOf(method, DEFAULT_WIDTH)];
    const dot = element("circle", { cx: plot.x(width).toFixed(1), cy: plot.y(release).toFixed(1), r: 5, fill: color });
    return [seriesLine(plot, { points: curveOf(method), color }), dot];
  });
  writeFileSync(values.picture, svgFile(plot.draw(marks)));
}
