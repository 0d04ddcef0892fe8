import { powerToDecibels, quantile } from "../../dsp/math.js";
import type { Density } from "../../meter/goniometer.js";
import { tintRamp } from "../charts/colors.js";
import { cells } from "../charts/heat-map.js";
import { axisGroup, label } from "../charts/labels.js";
import { type Chart, chart, HALF_WIDTH } from "../charts/plot.js";
import { decibelScale } from "../charts/scales.js";
import { element } from "../markup.js";

const TRACE = tintRamp("#1f8fdc");

/** Where the samples fall with mid up and side across: mono is an upright line, antiphase a flat one. */
export function goniometerChart(density: Density): Chart {
  const [width, height] = [HALF_WIDTH, 360];
  const [x, y, radius] = [width / 2, height / 2 + 4, Math.min(width, height) / 2 - 16];
  const diagonal = radius * Math.SQRT1_2;
  const spokes = [
    [radius, 0],
    [0, radius],
    [diagonal, diagonal],
    [diagonal, -diagonal],
  ].map(([across, up]) => element("line", { x1: x - across, y1: y - up, x2: x + across, y2: y + up }));
  const reach = 0.96 * radius;
  const area = { left: x - reach, right: x + reach, top: y - reach, bottom: y + reach };
  const { columns, rows, values } = density;
  // Fades and pauses pile up in the middle, so the fullest cells do not set the scale.
  const full = quantile(values.filter(Boolean), 0.97);
  const valueAt = (column: number, row: number) => powerToDecibels(values[row * columns + column] / full);
  return chart(
    "Goniometer",
    width,
    height,
    element("circle", { class: "pw-area", cx: x, cy: y, r: radius }),
    element("g", { class: "pw-grid" }, element("circle", { cx: x, cy: y, r: radius / 2 }), spokes),
    cells(area, { columns, rows, valueAt }, decibelScale(-24, 0), TRACE),
    axisGroup(
      label(x, y - radius - 11, "Mid", "middle"),
      label(x + radius + 6, y, "Side"),
      label(x - diagonal - 8, y - diagonal - 8, "Left", "end"),
      label(x + diagonal + 8, y - diagonal - 8, "Right"),
    ),
  );
}
