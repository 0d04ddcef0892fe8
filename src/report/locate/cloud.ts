import { formatPercent } from "../../core/format.js";
import { formatPosition } from "../../dsp/pan.js";
import { MAX_DELAY } from "../../locate/direction.js";
import type { SourceMap } from "../../locate/result.js";
import { describeDelay, formatShare } from "../../locate/words.js";
import { themeColors, trackColor } from "../colors.js";
import { label, tooltip } from "../labels.js";
import { element, type Markup } from "../markup.js";
import { type Chart, type ChartSize, layOutPlot, pathThrough } from "../plot.js";
import { linearScale, positionScale } from "../scales.js";

/** Every measurement at its position and delay, in its source's color, with a numbered ring on each source. */
export function sourceCloudChart(map: SourceMap, size: ChartSize = {}): Chart {
  const { sources, cloud, sampleRate } = map;
  const longest = Math.max(0, ...sources.map(({ delay }) => Math.abs(delay)));
  const reach = Math.max(1.25 * longest, 0.4 * MAX_DELAY * sampleRate);
  const plot = layOutPlot({
    title: "The position and delay of each measurement, and the sources among them",
    x: positionScale(),
    y: linearScale(-reach, reach, "Delay of the right channel (samples)"),
    height: 400,
    margin: { top: 26 },
    ...size,
  });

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
