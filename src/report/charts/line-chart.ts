import { element, type Markup } from "../markup.js";
import { themeColors, trackColor } from "./colors.js";
import { axisGroup, label } from "./labels.js";
import { type Chart, layOutPlot, type Plot, type PlotOptions, type Point, pathThrough } from "./plot.js";

export interface Series {
  /** Its entry in the legend, if it needs one. */
  readonly name?: string;
  readonly color?: string;
  readonly dashed?: boolean;
  /** In the scales' units. A null leaves a gap. */
  readonly points: readonly (readonly [x: number, y: number | null])[];
}

/** A horizontal line to compare with, such as a threshold. */
interface Guide {
  readonly y: number;
  readonly name?: string;
}

export interface LineChartOptions extends Omit<PlotOptions, "legend"> {
  readonly guides?: readonly Guide[];
}

export function lineChart(series: readonly Series[], options: LineChartOptions): Chart {
  const colored = series.map((one, index) => ({
    ...one,
    color: one.color ?? (series.length === 1 ? themeColors.accent : trackColor(index)),
  }));
  const legend = colored.flatMap(({ name, color, dashed }) => (name ? [{ name, color, dashed }] : []));
  const plot = layOutPlot({ ...options, legend });
  return plot.draw(
    colored.map((one) => seriesLine(plot, one)),
    options.guides?.map((guide) => namedGuide(plot, guide)),
  );
}

/** One series as a mark for any plot. However long it is, it takes at most two points for each pixel across. */
export function seriesLine(plot: Plot, { points, color = themeColors.accent, dashed }: Series): Markup {
  const pixels = points.map(([x, y]): Point | null => (y === null || Number.isNaN(y) ? null : [plot.x(x), plot.y(y)]));
  const d = pathThrough(thinOut(pixels, Math.ceil(pixels.length / (plot.right - plot.left))));
  return element("path", { class: "pw-line", d, stroke: color, "stroke-dasharray": dashed ? "4 5" : undefined });
}

/** A horizontal line across a plot, at the pixel `y`. */
export function guideLine({ left, right }: Plot, y: number, dashes?: string): Markup {
  const d = pathThrough([left, right].map((x) => [x, y]));
  return element("path", { class: "pw-guide", d, "stroke-dasharray": dashes });
}

function namedGuide(plot: Plot, { y, name }: Guide): Markup {
  const level = plot.y(y);
  const nameY = level + (level < plot.top + 20 ? 10 : -10);
  return axisGroup(guideLine(plot, level), name && label(plot.right - 6, nameY, name, "end", { class: "pw-halo" }));
}

/** Keeps the highest and the lowest point of every `run`, so that no peak is lost. */
function thinOut(points: readonly (Point | null)[], run: number): readonly (Point | null)[] {
  if (run <= 2) return points;
  return Array.from({ length: Math.ceil(points.length / run) }).flatMap((_, index) => {
    const present = points.slice(index * run, (index + 1) * run).filter((point) => point !== null);
    const byHeight = present.toSorted((a, b) => a[1] - b[1]);
    return present.length > 0 ? present.filter((point) => point === byHeight[0] || point === byHeight.at(-1)) : [null];
  });
}
