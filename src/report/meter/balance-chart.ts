import { PRACTICE_LIMITS } from "../../core/rules.js";
import { BALANCE_EDGES, type Balance } from "../../meter/balance.js";
import { themeColors } from "../charts/colors.js";
import { label } from "../charts/labels.js";
import { type Chart, HALF_WIDTH, layOutPlot } from "../charts/plot.js";
import { categoryScale, linearScale, shortHertz } from "../charts/scales.js";
import { type Content, element } from "../markup.js";

export const BAND_LABELS = BALANCE_EDGES.slice(1).map(
  (high, band) => `${shortHertz(BALANCE_EDGES[band])}–${shortHertz(high)}`,
);

/** The balance overall and in each band against the zone that counts as even, with the plain sum's if given. */
export function balanceChart(now: Balance, before?: Balance): Chart {
  const [values, earlier] = [now, before].map((one) => (one ? [one.balance, ...one.bands] : []));
  const farthest = Math.max(...[...values, ...earlier].map((value) => Math.abs((value ?? 0.5) - 0.5)));
  const reach = [0.2, 0.3].find((one) => farthest < 0.9 * one) ?? 0.5;
  const plot = layOutPlot({
    title: "Balance between left and right, overall and in five bands",
    width: HALF_WIDTH,
    height: 360,
    x: linearScale(0.5 - reach, 0.5 + reach, "Balance (left to right; 0.5 is even)"),
    y: categoryScale(["Overall", ...BAND_LABELS], "Band (Hz)"),
    margin: { right: 50 },
    legend: before && [
      { name: "Plain sum", color: themeColors.faint, shape: "ring" },
      { name: "Panned", color: themeColors.accent, shape: "dot" },
    ],
  });
  const zone = (tolerance: number, top: number, bottom: number): string =>
    `M${plot.x(0.5 - tolerance)} ${top}H${plot.x(0.5 + tolerance)}V${bottom}H${plot.x(0.5 - tolerance)}Z`;
  const zones =
    zone(PRACTICE_LIMITS.bandBalance, plot.top, plot.y(0.5)) + zone(PRACTICE_LIMITS.balance, plot.y(0.5), plot.bottom);
  const rowOf = (value: number | null, row: number): Content => {
    const [was, cy] = [earlier[row] ?? null, plot.y(row)];
    return [
      was !== null && element("circle", { class: "pw-ring", cx: plot.x(was), cy, r: 7, stroke: themeColors.faint }),
      value !== null && element("circle", { cx: plot.x(value), cy, r: 5, fill: themeColors.accent }),
      label(plot.right + 12, cy, value?.toFixed(2) ?? "n/a"),
    ];
  };
  return plot.draw(element("path", { class: "pw-zone", d: zones }), values.map(rowOf));
}
