import { formatPercent, round } from "../../core/format.js";
import { formatPosition } from "../../dsp/pan.js";
import { MAX_DELAY } from "../../locate/direction.js";
import type { SourceMap } from "../../locate/result.js";
import { describeDelay, formatShare } from "../../locate/words.js";
import { themeColors, trackColor } from "../charts/colors.js";
import { gridOf, heatMap } from "../charts/heat-map.js";
import { label, tooltip } from "../charts/labels.js";
import { type Chart, type ChartSize, layOutPlot, type Plot, type PlotOptions, pathThrough } from "../charts/plot.js";
import { decibelScale, frequencyScale, linearScale, positionScale, timeScale } from "../charts/scales.js";
import { element, type Markup } from "../markup.js";

/** Position across and delay up, out to `reach` samples. */
export function delayPlane(reach: number): Pick<PlotOptions, "x" | "y" | "height"> {
  return { x: positionScale(), y: linearScale(-reach, reach, "Delay of the right channel (samples)"), height: 400 };
}

/** Every measurement at its position and delay, in its source's color, with a numbered ring on each source. */
export function sourceCloudChart(map: SourceMap, size: ChartSize = {}): Chart {
  const { sources, cloud, sampleRate } = map;
  const longest = Math.max(0, ...sources.map(({ delay }) => Math.abs(delay)));
  const reach = Math.max(1.25 * longest, 0.4 * MAX_DELAY * sampleRate);
  const title = "The position and delay of each measurement, and the sources among them";
  const plot = layOutPlot({ title, ...delayPlane(reach), margin: { top: 26 }, ...size });

  const dots = (source: number | null, color: string): Markup => {
    const shown = cloud.filter((point) => point.source === source && Math.abs(point.delay) <= reach);
    const d = shown.map(({ pan, delay }) => pathThrough([[plot.x(pan), plot.y(delay)]])).join("");
    return element("path", { d, stroke: color, "stroke-width": 2.6, "stroke-linecap": "round", opacity: 0.6 });
  };
  let lastLabel = Number.NEGATIVE_INFINITY;
  const markers = sources.map((source, index) => {
    const [x, y, position] = [plot.x(source.pan), plot.y(source.delay), formatPosition(source.pan)];
    const hasRoom = x - lastLabel > 32;
    if (hasRoom) lastLabel = x;
    const facts = `${formatShare(source.share)} of the energy, confidence ${formatPercent(source.confidence)}`;
    return element(
      "g",
      {},
      tooltip(`${position}: ${facts}; delay: ${describeDelay(source, sampleRate)}`),
      element("line", { x1: x, x2: x, y1: plot.top, y2: y - 8, stroke: trackColor(index), opacity: 0.5 }),
      element("circle", { cx: x, cy: y, r: 8, fill: "transparent", stroke: themeColors.ink, "stroke-width": 1.5 }),
      label(x + 9, y - 13, String(index + 1), "start", { class: "pw-halo", "font-weight": 600 }),
      hasRoom && label(x, plot.top - 11, position, "middle", { "font-weight": 600 }),
    );
  });
  return plot.draw(
    dots(null, themeColors.faint),
    sources.map((_, index) => dots(index, trackColor(index))),
    markers,
  );
}

/** With less room than this for each segment, in pixels, lines would hide the picture, so they shrink to ticks. */
const LINE_ROOM = 8;

/** The mix's spectrogram, with a line wherever one segment ends and the next begins. */
export function segmentChart({ spectrogram, segments, duration }: SourceMap): Chart {
  const { low, high, columns } = spectrogram;
  const boundaries = (plot: Plot): Markup => {
    const end = (plot.right - plot.left) / segments.length < LINE_ROOM ? plot.top + 10 : plot.bottom;
    const pixels = new Set(segments.slice(1).map(({ start }) => round(plot.x(start), 1)));
    const d = [...pixels].map((x) => `M${x} ${plot.top}V${end}`).join("");
    return element("path", { d, stroke: "#fff", opacity: 0.65 });
  };
  return heatMap(gridOf(columns), {
    title: "The segments, over a spectrogram of the mix",
    x: timeScale(duration),
    y: frequencyScale(low, high),
    value: decibelScale(-80, 0),
    height: 320,
    marks: boundaries,
  });
}
