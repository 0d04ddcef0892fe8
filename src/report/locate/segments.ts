import { round } from "../../core/format.js";
import type { SourceMap } from "../../locate/result.js";
import { type Grid, heatMap } from "../heat-map.js";
import { element, type Markup } from "../markup.js";
import type { Chart, ChartSize, Plot } from "../plot.js";
import { decibelScale, frequencyScale, timeScale } from "../scales.js";

/** With less room than this for each segment, in pixels, lines would hide the picture, so they shrink to ticks. */
const LINE_ROOM = 8;

/** The mix's spectrogram, with a line wherever one segment ends and the next begins. */
export function segmentChart({ spectrogram, segments, duration }: SourceMap, size: ChartSize = {}): Chart {
  const { low, high, columns } = spectrogram;
  const grid: Grid = {
    columns: columns.length,
    rows: columns[0]?.length ?? 0,
    valueAt: (column, row) => columns[column][row],
  };
  const boundaries = (plot: Plot): Markup => {
    const end = (plot.right - plot.left) / segments.length < LINE_ROOM ? plot.top + 10 : plot.bottom;
    const pixels = new Set(segments.slice(1).map(({ start }) => round(plot.x(start), 1)));
    const d = [...pixels].map((x) => `M${x} ${plot.top}V${end}`).join("");
    return element("path", { d, stroke: "#fff", opacity: 0.65 });
  };
  return heatMap(grid, {
    title: "The segments, over a spectrogram of the mix",
    x: timeScale(duration),
    y: frequencyScale(low, high),
    value: decibelScale(-80, 0),
    height: 320,
    marks: boundaries,
    ...size,
  });
}
