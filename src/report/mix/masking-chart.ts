import { formatPercent } from "../../core/format.js";
import { FIGURES } from "../../masking/words/figures.js";
import type { Assessment } from "../../mix/assess/assess-plan.js";
import { themeColors, trackColor } from "../charts/colors.js";
import { label, shorten } from "../charts/labels.js";
import { type Chart, FULL_WIDTH, layOutPlot } from "../charts/plot.js";
import { categoryScale, percentScale, reversed } from "../charts/scales.js";
import { element } from "../markup.js";
import { maskingByPart } from "./words.js";

const ROW_HEIGHT = 24;

/** Each part's masking in the plain sum and under the plan, the most masked first. Silent parts are left out. */
export function maskingChart(assessment: Assessment): Chart {
  const rows = maskingByPart(assessment)
    .flatMap(({ name, track, masking: { before, after } }) =>
      before === null || after === null ? [] : [{ name, before, after, color: trackColor(track) }],
    )
    .sort((a, b) => b.before - a.before);
  const most = Math.max(0, ...rows.flatMap((row) => [row.before, row.after]));
  const plot = layOutPlot({
    title: "Each part's masking before and after panning",
    height: 74 + ROW_HEIGHT * Math.max(1, rows.length),
    x: percentScale(Math.min(1, Math.ceil(10 * most + 0.2) / 10), `Share ${FIGURES.masked.name} (0% is clear)`),
    y: reversed(categoryScale(rows.map((row) => shorten(row.name, FULL_WIDTH / 4)))),
    margin: { right: 100 },
    legend: [
      { name: "Plain sum", color: themeColors.faint, shape: "ring" },
      { name: "Panned", color: themeColors.muted, shape: "dot" },
    ],
  });
  return plot.draw(
    rows.map(({ before, after, color }, row) => {
      const [start, end, y] = [plot.x(before), plot.x(after), plot.y(row)];
      return [
        element("line", { x1: start, x2: end, y1: y, y2: y, stroke: color, "stroke-width": 4, opacity: 0.5 }),
        element("circle", { class: "pw-ring", cx: start, cy: y, r: 7, stroke: themeColors.faint }),
        element("circle", { cx: end, cy: y, r: 5, fill: color }),
        label(FULL_WIDTH - 44, y, `${formatPercent(before)} →`, "end", { class: "pw-axis" }),
        label(FULL_WIDTH - 4, y, formatPercent(after), "end"),
      ];
    }),
  );
}
