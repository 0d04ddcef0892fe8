// Pictures of time against the auditory filters.

import { quantile } from "../../dsp/math.js";
import { FILTER_EDGES } from "../../hearing/excitation.js";
import type { MaskingMap } from "../../masking/map/map.js";
import type { Clash, Masking, TrackMasking } from "../../masking/result.js";
import { BLUE, ORANGE, TWO_SIDED_RAMP, themeColors } from "../charts/colors.js";
import { cells, gridOf, heatMap } from "../charts/heat-map.js";
import { shorten } from "../charts/labels.js";
import { boxOf, type Chart, type ChartSize, HALF_WIDTH, layOutPlot } from "../charts/plot.js";
import { decibelScale, erbScale, linearScale, timeScale } from "../charts/scales.js";
import { element } from "../markup.js";

/** The filters up to 19 kHz are drawn. */
export const ROWS = 40;
export const FILTER_SCALE = erbScale(FILTER_EDGES[0], FILTER_EDGES[ROWS]);
/** For the first and the second track as the maskee. */
export const MASKEE_COLORS = [BLUE, ORANGE];

/** A track's excitation over time, on a scale that all of the song's tracks share. */
export function excitogramChart(track: TrackMasking, masking: Masking): Chart {
  const { excitogram, name } = track;
  const floor = masking.settings.excitationThreshold;
  const peaks = masking.tracks.map((one) => Math.max(...one.excitogram.map((column) => Math.max(...column))));
  return heatMap(gridOf(excitogram, ROWS), {
    width: HALF_WIDTH,
    height: 210,
    title: `Excitogram of ${name}`,
    x: timeScale(masking.duration),
    y: FILTER_SCALE,
    value: decibelScale(floor, Math.max(floor + 20, ...peaks), "Excitation (dB SPL)"),
  });
}

/** Who hides whom, stronger where more loudness is lost. A `clash` of the two is framed. */
export function maskingMapChart(map: MaskingMap, options: ChartSize & { readonly clash?: Clash } = {}): Chart {
  const { clash, ...size } = options;
  const [first, second] = map.tracks.map((name) => shorten(name, 150));
  const losses = map.cells.flatMap((column) => column.flatMap((cell) => cell?.hidden || []));
  const full = losses.length > 0 ? quantile(losses, 0.98) : 1;
  const signed = map.cells.map((column) => column.map((cell) => cell && (cell.maskee === 0 ? -1 : 1) * cell.hidden));
  const plot = layOutPlot({
    height: 320,
    ...size,
    title: `Where ${map.tracks.join(" and ")} hide each other`,
    x: timeScale(map.duration),
    y: FILTER_SCALE,
    legend: [
      { name: `${second} is hidden`, color: MASKEE_COLORS[1] },
      { name: `${first} is hidden`, color: MASKEE_COLORS[0] },
      ...(clash ? [{ name: "The worst of it", color: themeColors.ink, dashed: true }] : []),
    ],
  });
  const frames = clash?.times.map(({ start, end }) => {
    const [top, bottom] = [plot.y(clash.highHz), plot.y(clash.lowHz)];
    const box = boxOf({ left: plot.x(start), right: plot.x(end), top, bottom });
    return element("rect", { ...box, fill: "none", stroke: themeColors.ink, "stroke-dasharray": "4 2" });
  });
  return plot.draw(cells(plot, gridOf(signed, ROWS), linearScale(-full, full, ""), TWO_SIDED_RAMP), frames);
}
