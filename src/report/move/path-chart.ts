import { lerp } from "../../dsp/math.js";
import type { MovePoint } from "../../motion/move.js";
import type { MovePath } from "../../motion/path.js";
import type { Place } from "../../motion/settings/options.js";
import type { MoveSettings, SpaceSettings } from "../../motion/settings/settings.js";
import { detectorEnds, formatDetectorValue } from "../../motion/words.js";
import { themeColors } from "../charts/colors.js";
import { axisGroup, label, uprightLabel } from "../charts/labels.js";
import { guideLine, lineChart, type Series, seriesLine } from "../charts/line-chart.js";
import { type Chart, layOutPlot, type Plot, type Point, pathThrough } from "../charts/plot.js";
import {
  decibelScale,
  frequencyScale,
  linearScale,
  percentScale,
  positionScale,
  type Scale,
  timeScale,
} from "../charts/scales.js";
import { type Content, element } from "../markup.js";

/** The charts over time share these margins, so that one lines up under the other. */
const MARGIN = { left: 68, right: 64 };

/** The sound's position over time, on top of the level or brightness that drove it. */
export function pathChart(settings: MoveSettings, path: MovePath, duration: number): Chart {
  const { points } = path;
  const stereo = settings.format === "stereo";
  const detector = detectorScale(settings, path);
  const plot = layOutPlot({
    title: `Position over ${settings.by}`,
    x: timeScale(duration),
    y: stereo ? positionScale() : percentScale(1, "Share of the way"),
    legend: [
      { name: "Position", color: themeColors.accent },
      { name: detector.title, color: themeColors.faint },
    ],
    margin: MARGIN,
    height: 340,
  });
  const line = points.map(({ time, position, amount }) => [time, stereo ? Number(position) : amount] as const);
  const [area, axis] = detectorMarks(plot, detector, settings, points);
  return plot.draw(area, seriesLine(plot, { points: line }), axis);
}

/** One coordinate of a move in 3D, over time. */
function coordinate({ from, to }: SpaceSettings, path: MovePath, key: keyof Place): Series["points"] {
  return path.points.map(({ time, amount }) => [time, lerp(from[key], to[key], amount)]);
}

export function anglesChart(route: SpaceSettings, path: MovePath, duration: number): Chart {
  const azimuth = { name: "Azimuth (positive is left)", points: coordinate(route, path, "azimuth") };
  const elevation = { name: "Elevation", points: coordinate(route, path, "elevation") };
  const title = "Azimuth and elevation over time";
  return lineChart([azimuth, elevation], { title, x: timeScale(duration), y: angleScale(route), margin: MARGIN });
}

/** How far inside the speakers the sound is over time. */
export function insideChart(route: SpaceSettings, path: MovePath, duration: number): Chart {
  const options = { title: "Inside over time", x: timeScale(duration), y: INSIDE_SCALE, margin: MARGIN, height: 220 };
  return lineChart([{ points: coordinate(route, path, "inside") }], options);
}

export const INSIDE_SCALE = linearScale(-0.05, 1.05, "R (0 is the listener)");

/** Holds both ends of a route, in azimuth and in elevation. */
export function angleScale({ from, to }: SpaceSettings): Scale {
  const ends = [from.azimuth, to.azimuth, from.elevation, to.elevation];
  return linearScale(Math.min(...ends) - 10, Math.max(...ends) + 10, "Degrees");
}

function detectorScale(settings: MoveSettings, { detector }: MovePath): Scale {
  const [begin, end] = detectorEnds(settings);
  const top = Math.max(end, detector?.max ?? end);
  if (settings.by === "level") return decibelScale(Math.min(begin, detector?.max ?? begin) - 20, top + 5);
  return { ...frequencyScale(Math.min(begin, detector?.min ?? begin) / 1.5, 1.5 * top), title: "Brightness (Hz)" };
}

/** The detector's values as a shaded area, and their axis on the right with a line where the move begins and ends. */
function detectorMarks(plot: Plot, scale: Scale, settings: MoveSettings, points: readonly MovePoint[]): Content[] {
  const { left, right, top, bottom } = plot;
  const heightOf = (value: number | null): number =>
    value === null ? bottom : lerp(bottom, top, Math.max(0, scale.fractionOf(value)));
  const outline = points.map(({ time, detectorValue }): Point => [plot.x(time), heightOf(detectorValue)]);
  const area = pathThrough([[left, bottom], ...outline, [outline.at(-1)?.[0] ?? left, bottom]]);
  const guides = [...new Set(detectorEnds(settings))].map((value, index) => {
    const y = heightOf(value);
    const text = `${index === 0 ? "begins" : "ends"} at ${formatDetectorValue(settings, value)}`;
    const name = label(right - 6, y + (index === 0 ? 10 : -10), text, "end", { class: "pw-halo" });
    return [guideLine(plot, y, "4 4"), name];
  });
  const axis = axisGroup(
    guides,
    scale.ticks((bottom - top) / 36).map((tick) => label(right + 8, heightOf(tick.value), tick.label)),
    uprightLabel(right + 54, (top + bottom) / 2, scale.title),
  );
  return [element("path", { d: area, fill: themeColors.faint, opacity: 0.35 }), axis];
}
