// The stage: position against frequency, with a ribbon for each track that is thick where the track is loud.
import { round } from "../../core/format.js";
import type { Hertz, Position } from "../../core/units.js";
import { clamp, decibelsToPower, sum } from "../../dsp/math.js";
import { trackColor } from "../charts/colors.js";
import { label, tooltip } from "../charts/labels.js";
import { type Chart, type ChartSize, FULL_WIDTH, layOutPlot, type Plot, type Point } from "../charts/plot.js";
import { frequencyScale, positionScale } from "../charts/scales.js";
import { type Content, element, type Markup } from "../markup.js";
import { placeTags, type Spot, type Tag } from "./stage-tags.js";

/** What the stage shows. An `Assessment` is one. */
export interface Stage {
  readonly frequencies: readonly Hertz[];
  readonly tracks: readonly {
    readonly name: string;
    /** At each frequency. A track with none is not drawn. */
    readonly positions: readonly Position[];
    readonly powers: readonly number[];
  }[];
}

export interface StageOptions extends ChartSize {
  /** Whether names are written on the ribbons; true by default. Small charts can share one legend instead. */
  readonly names?: boolean;
  /** The index of a track to bring forward, while the others fade. */
  readonly selected?: number;
}

const SHOWN: readonly [Hertz, Hertz] = [40, 18000];

/** A ribbon ends where its track has fallen this far below its strongest band. */
const AUDIBLE = decibelsToPower(-50);

/** A ribbon is drawn as with a broad pen, whose tip is this high against its width. */
const PEN_HEIGHT = 0.35;

/** Each track's marks are in a group whose `data-track` is its index. */
export function stageChart(stage: Stage, options?: StageOptions): Chart {
  return layOutStage(stage, options).chart;
}

/** The chart, its plotting area, and where each track's name is; a silent track has no tag. */
export function layOutStage(stage: Stage, options: StageOptions = {}) {
  const { width = FULL_WIDTH, height = clamp(280 + 18 * stage.tracks.length, 440, 760), selected } = options;
  const y = frequencyScale(...SHOWN);
  const plot = layOutPlot({ title: "Each track's position over frequency", width, height, x: positionScale(), y });
  const ribbons = ribbonsOf(stage, plot);
  const names = stage.tracks.map((track) => track.name);
  const tags = options.names === false ? [] : placeTags(names, ribbons, plot);

  // Thin ribbons go over thick ones, and every name over every ribbon.
  const bulk = ribbons.map((spots, track) => (track === selected ? -1 : sum(spots.map((spot) => spot.radius))));
  const order = names.map((_, track) => track).sort((a, b) => bulk[b] - bulk[a]);
  const layer = (draw: (track: number) => Content): Markup[] =>
    order.map((track) => {
      const opacity = selected === undefined || track === selected ? undefined : 0.35;
      return element("g", { "data-track": track, opacity }, tooltip(names[track]), draw(track));
    });
  const chart = plot.draw(
    element("line", { class: "pw-guide", x1: plot.x(0), x2: plot.x(0), y1: plot.top, y2: plot.bottom }),
    layer((track) => drawRibbon(ribbons[track], trackColor(track))),
    layer((track) => drawCallout(tags[track], trackColor(track))),
    layer((track) => drawTag(tags[track], trackColor(track))),
  );
  return { chart, plot, tags };
}

/** Styles under which pointing at one of `count` tracks fades the others, with no script. */
export function stageHoverCss(count: number): string {
  const selectors = Array.from({ length: count }, (_, track) => {
    const own = `[data-track="${track}"]`;
    return `svg:has(${own}:hover) [data-track]:not(${own})`;
  });
  return `${selectors.join(",")}{opacity:.15}`;
}

function ribbonsOf({ frequencies, tracks }: Stage, plot: Plot): Spot[][] {
  const shown = [...frequencies.keys()].filter(
    (band) => frequencies[band] >= SHOWN[0] && frequencies[band] <= SHOWN[1],
  );
  const peaks = tracks.map(({ powers }) => Math.max(0, ...shown.map((band) => powers[band])));
  const widest = (plot.right - plot.left) / clamp(22 + 1.6 * tracks.length, 30, 70);
  return tracks.map(({ positions, powers }, track) => {
    if (positions.length === 0) return [];
    const isAudible = (band: number): boolean => powers[band] > AUDIBLE * peaks[track];
    // Loudness grows as about the 0.3 power. Between tracks the contrast is milder, so that quiet ones stay visible.
    const loudness = (band: number): number => ((powers[band] ?? 0) / peaks[track]) ** 0.3;
    const size = widest * (peaks[track] / Math.max(...peaks)) ** 0.08;
    return shown.slice(Math.max(0, shown.findIndex(isAudible)), shown.findLastIndex(isAudible) + 1).map((band) => ({
      x: plot.x(positions[band]),
      y: plot.y(frequencies[band]),
      radius: 0.3 + (size * (loudness(band - 1) + 2 * loudness(band) + loudness(band + 1))) / 4,
    }));
  });
}

function drawRibbon(spots: readonly Spot[], color: string): Content {
  if (spots.length === 0) return null;
  const [left, right] = [-1, 1].map((side) => spots.map((_, index) => edgeOf(spots, index, side)));
  const [first, last] = [spots[0], spots[spots.length - 1]];
  const outline: Point[] = [[first.x, first.y + 4], ...left, [last.x, last.y - 4], ...right.reverse()];
  return element("path", { class: "pw-ribbon", d: roundedOutline(outline), fill: color, stroke: color });
}

/** A point on the ribbon's edge. The pen's height keeps the ribbon from thinning to a line where it runs across the stage. */
function edgeOf(spots: readonly Spot[], index: number, side: number): Point {
  const { x, y, radius } = spots[index];
  const [below, above] = [spots[index - 1] ?? spots[index], spots[index + 1] ?? spots[index]];
  const slant = Math.atan2(PEN_HEIGHT * (above.x - below.x), below.y - above.y);
  return [x + side * radius * Math.cos(slant), y + side * radius * PEN_HEIGHT * Math.sin(slant)];
}

/** A closed curve from the middle of each side to the middle of the next, bent toward the corner between. */
function roundedOutline(corners: readonly Point[]): string {
  const text = (...values: number[]): string => values.map((value) => round(value, 1)).join(" ");
  const middleAfter = (index: number): number[] =>
    corners[index].map((value, axis) => (value + corners[(index + 1) % corners.length][axis]) / 2);
  const bends = corners.map((corner, index) => text(...corner, ...middleAfter(index)));
  return `M${text(...middleAfter(corners.length - 1))}Q${bends.join(" ")}Z`;
}

function drawCallout(tag: Tag | undefined, color: string): Content {
  if (!tag) return null;
  const { x, y } = tag.spot;
  return [
    element("line", { x1: x, y1: y, x2: tag.x, y2: y, stroke: color, "stroke-width": 1.5 }),
    element("circle", { class: "pw-pin", cx: x, cy: y, r: 4, fill: color }),
  ];
}

function drawTag(tag: Tag | undefined, color: string): Content {
  if (!tag) return null;
  const { x, y, width, height, text } = tag;
  const box = { x: x - width / 2, y: y - height / 2, width, height, rx: height / 2 };
  return [element("rect", { class: "pw-tag", ...box, stroke: color }), label(x, y, text, "middle")];
}
