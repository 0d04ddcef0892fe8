// The frame that every chart shares: margins, grid, ticks and axis titles.

import { round } from "../../core/format.js";
import { clamp } from "../../dsp/math.js";
import { type Content, element, type Markup, styleSheet } from "../markup.js";
import { CHART_CSS } from "./colors.js";
import { axisGroup, type LegendEntry, label, legend, textWidth, uprightLabel } from "./labels.js";
import type { Scale } from "./scales.js";

/** The widths, in pixels, at which a chart fills a report's column, or half of it. */
export const FULL_WIDTH = 920;
export const HALF_WIDTH = 432;

export type Point = readonly [x: number, y: number];

export interface ChartSize {
  readonly width?: number;
  readonly height?: number;
}

/** An `<svg>` element, with its title and its size in pixels. */
export type Chart = Markup & Required<ChartSize> & { readonly title: string };

export interface PlotOptions extends ChartSize {
  /** What the chart shows, for screen readers. */
  readonly title: string;
  readonly x: Scale;
  readonly y: Scale;
  readonly legend?: readonly LegendEntry[];
  /** Pixels around the plotting area, where the usual ones do not serve. */
  readonly margin?: { readonly left?: number; readonly right?: number; readonly top?: number };
}

/** A rectangle by its edges, in pixels from the chart's top left. */
export type Area = Readonly<Record<"left" | "right" | "top" | "bottom", number>>;

/** The area inside a chart's axes. */
export interface Plot extends Area {
  /** The pixel of a value. One beyond its scale stops at the edge. */
  x(value: number): number;
  y(value: number): number;
  /** The whole chart, with `marks` over its grid. */
  draw(...marks: Content[]): Chart;
}

export function layOutPlot(options: PlotOptions): Plot {
  const { title, width = FULL_WIDTH, height = 280, margin = {} } = options;
  const yTicks = options.y.ticks(Math.max(2, (height - 56) / 32));
  const tickWidth = Math.max(24, ...yTicks.map((tick) => textWidth(tick.label)));
  const left = margin.left ?? Math.ceil(tickWidth) + (options.y.title ? 32 : 12);
  const right = width - (margin.right ?? 20);
  const key = legend(options.legend ?? [], left, 0, right - left);
  const top = key.height + (margin.top ?? 10);
  const bottom = height - (options.x.title ? 44 : 26);
  const xTicks = options.x.ticks(Math.max(2, (right - left) / 60));
  const x = (value: number): number => left + (right - left) * clamp(options.x.fractionOf(value), 0, 1);
  const y = (value: number): number => bottom - (bottom - top) * clamp(options.y.fractionOf(value), 0, 1);

  const grid = [
    ...xTicks.map(({ value }) => `M${round(x(value), 1)} ${top}V${bottom}`),
    ...yTicks.map(({ value }) => `M${left} ${round(y(value), 1)}H${right}`),
  ];
  const frame = [
    element("rect", { class: "pw-area", ...boxOf({ left, right, top, bottom }) }),
    element("path", { class: "pw-grid", d: grid.join("") }),
    axisGroup(
      xTicks.map((tick) => label(x(tick.value), bottom + 14, tick.label, "middle")),
      yTicks.map((tick) => label(left - 8, y(tick.value), tick.label, "end")),
      label((left + right) / 2, height - 10, options.x.title, "middle"),
      uprightLabel(9, (top + bottom) / 2, options.y.title),
    ),
    key.marks,
  ];
  return { left, right, top, bottom, x, y, draw: (...marks) => chart(title, width, height, frame, marks) };
}

/** The root of any chart. It takes its look from `CHART_CSS`, and scales with its container. */
export function chart(title: string, width: number, height: number, ...marks: Content[]): Chart {
  const viewBox = `0 0 ${round(width, 1)} ${round(height, 1)}`;
  const root = element("svg", { class: "pw-chart", viewBox, width, height, role: "img", "aria-label": title }, marks);
  return Object.assign(root, { title, width, height });
}

/** A chart as the text of an SVG file, with its own styles and background. */
export function svgFile(content: Chart): string {
  const padding = 16;
  const [width, height] = [content.width + 2 * padding, content.height + 2 * padding];
  const root = element(
    "svg",
    { xmlns: "http://www.w3.org/2000/svg", viewBox: `0 0 ${width} ${height}`, width, height },
    element("title", {}, content.title),
    styleSheet(CHART_CSS),
    element("rect", { width, height, rx: 10, fill: "var(--pw-surface)" }),
    element("g", { transform: `translate(${padding} ${padding})` }, content),
  );
  return `${root}\n`;
}

/** An area as the attributes of a `rect` or an `image`. */
export function boxOf({ left, right, top, bottom }: Area): Record<"x" | "y" | "width" | "height", number> {
  return { x: left, y: top, width: right - left, height: bottom - top };
}

/** Path data for a line through pixels, with a gap wherever one is null. */
export function pathThrough(points: readonly (Point | null)[]): string {
  const steps = points.map((point, index) => {
    if (!point) return "";
    const place = `${round(point[0], 1)} ${round(point[1], 1)}`;
    if (points[index - 1]) return ` ${place}`;
    return points[index + 1] ? `M${place}` : `M${place}h0`;
  });
  return steps.join("");
}
