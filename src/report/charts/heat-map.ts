import { round } from "../../core/format.js";
import { clamp, lerp } from "../../dsp/math.js";
import { type Content, element } from "../markup.js";
import { LEVEL_RAMP, type Ramp } from "./colors.js";
import { axisGroup, label, uprightLabel } from "./labels.js";
import { type Area, boxOf, type Chart, layOutPlot, type Plot, type PlotOptions } from "./plot.js";
import { pngAddress, type Rgba } from "./png.js";
import type { Scale } from "./scales.js";

/** Equal cells that fill a plot. Each adds two thirds of a byte to the page. */
export interface Grid {
  readonly columns: number;
  readonly rows: number;
  /** Columns count from the left and rows from the bottom. A null leaves the cell empty. */
  valueAt(column: number, row: number): number | null;
}

/** The lowest `rows` cells of each of `columns`; all of them by default. */
export function gridOf(columns: readonly ArrayLike<number | null>[], rows = columns[0]?.length ?? 0): Grid {
  return { columns: columns.length, rows, valueAt: (column, row) => columns[column][row] };
}

interface HeatMapOptions extends PlotOptions {
  /** What the colors measure. Values beyond it take the color of its end. */
  readonly value: Scale;
  readonly ramp?: Ramp;
  /** Draws over the cells. */
  readonly marks?: (plot: Plot) => Content;
}

/** The sixteenth color is the empty cell's. An odd count gives a two-sided ramp a true middle. */
const SHADES = 15;

/** A grid of colored cells, with axes and a color bar. */
export function heatMap(grid: Grid, options: HeatMapOptions): Chart {
  const { value, ramp = LEVEL_RAMP } = options;
  const plot = layOutPlot({ ...options, margin: { right: 80, ...options.margin } });
  const { top, bottom } = plot;
  const bar = { left: plot.right + 14, right: plot.right + 24, top, bottom };
  const shades: Grid = { columns: 1, rows: SHADES, valueAt: (_, row) => value.valueAt(row / (SHADES - 1)) };
  const ticks = value.ticks(Math.max(2, (bottom - top) / 32));
  return plot.draw(
    cells(plot, grid, value, ramp),
    options.marks?.(plot),
    element("rect", { class: "pw-area", ...boxOf(bar) }),
    cells(bar, shades, value, ramp),
    axisGroup(
      ticks.map((tick) => label(bar.right + 5, lerp(bottom, top, value.fractionOf(tick.value)), tick.label)),
      uprightLabel(bar.right + 47, (top + bottom) / 2, value.title),
    ),
  );
}

/** Only the cells, as a mark that fills `area`. */
export function cells(area: Area, grid: Grid, value: Scale, ramp: Ramp): Content {
  const { columns, rows } = grid;
  if (columns === 0 || rows === 0) return null;
  const palette = Array.from({ length: SHADES }, (_, shade) => rgbaAt(ramp, shade / (SHADES - 1)));
  const href = pngAddress(columns, rows, [...palette, [0, 0, 0, 0]], (x, y) => {
    const fraction = value.fractionOf(grid.valueAt(x, rows - 1 - y) ?? Number.NaN);
    return Number.isNaN(fraction) ? SHADES : Math.round(clamp(fraction, 0, 1) * (SHADES - 1));
  });
  return element("image", { class: "pw-cells", ...boxOf(area), preserveAspectRatio: "none", href });
}

/** The CSS color `fraction` of the way along a ramp, for cells that are drawn as shapes. */
export function rampColor(ramp: Ramp, fraction: number): string {
  const [red, green, blue, opacity] = rgbaAt(ramp, clamp(fraction, 0, 1));
  return `rgba(${red},${green},${blue},${round(opacity / 255, 2)})`;
}

function rgbaAt(ramp: Ramp, fraction: number): Rgba {
  const place = fraction * (ramp.length - 1);
  const byteOf = (color: string, index: number): number =>
    Number.parseInt(color.slice(1 + 2 * index, 3 + 2 * index) || "ff", 16);
  const blend = (index: number): number =>
    Math.round(lerp(byteOf(ramp[Math.floor(place)], index), byteOf(ramp[Math.ceil(place)], index), place % 1));
  return [blend(0), blend(1), blend(2), blend(3)];
}
