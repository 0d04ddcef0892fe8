import { powerToDecibels, rowsOf } from "../../dsp/math.js";
import type { StereoImage } from "../../meter/meter.js";
import type { Panning } from "../../meter/panning.js";
import { figure, sideBySide } from "../blocks.js";
import { themeColors } from "../charts/colors.js";
import { heatMap } from "../charts/heat-map.js";
import { lineChart, type Series } from "../charts/line-chart.js";
import { type Chart, HALF_WIDTH } from "../charts/plot.js";
import { decibelScale, erbScale, frequencyScale, linearScale, positionScale } from "../charts/scales.js";
import type { Markup } from "../markup.js";
import { balanceChart } from "./balance-chart.js";
import { goniometerChart } from "./goniometer-chart.js";
import { formatRatio, panningByRange } from "./verdict.js";

/** The four views of a stereo image that the meter's and the mix's reports share. */
export function imageFigures(image: StereoImage, before?: StereoImage): Markup {
  return sideBySide(
    figure(
      "Band balance",
      balanceChart(image, before),
      "How left and right share the energy. The shaded zone counts as even: 0.7 dB overall, 1.7 dB in a band.",
    ),
    figure(
      "Goniometer",
      goniometerChart(image.goniometer),
      "Every sample, scaled to fit. Mono is an upright line and wide sound a round cloud; a flat shape cancels in mono.",
    ),
    figure(
      "Stereo field",
      fieldChart(image),
      "Where each band's energy sits between the speakers. Every band is scaled to its own strongest position.",
    ),
    figure(
      "Panning spectrum",
      panningChart(image, before),
      `A spread of 1 is sound in one speaker alone; a lean below 0 is to the left. Panning RMS is ${formatRatio(image.panningRms.overall)}: ${panningByRange(image)}.`,
    ),
  );
}

/** Where each band's energy sits between the speakers, against that band's strongest position. */
function fieldChart({ field, panningSpectrum: bands }: Panning): Chart {
  const { columns, rows, values } = field;
  const peaks = rowsOf(values, columns).map((row) => Math.max(...row));
  const valueAt = (column: number, row: number) =>
    bands[row].rms === null ? -100 : powerToDecibels(values[row * columns + column] / peaks[row]);
  const grid = { columns, rows, valueAt };
  return heatMap(grid, {
    title: "Energy by position and frequency",
    width: HALF_WIDTH,
    height: 360,
    x: positionScale(),
    y: erbScale(bands[0].lowHz, bands[rows - 1].highHz),
    value: decibelScale(-20, 0, "Level within the band (dB)"),
  });
}

/** The panning index over frequency: its spread and its lean, with the plain sum's spread if given. */
function panningChart(now: Panning, before?: Panning): Chart {
  const pointsOf = ({ panningSpectrum }: Panning, figure: "mean" | "rms"): Series["points"] =>
    panningSpectrum.map((band) => [Math.sqrt(band.lowHz * band.highHz), band[figure]]);
  const series: Series[] = [
    ...(before ? [{ name: "Plain sum", color: themeColors.faint, points: pointsOf(before, "rms") }] : []),
    { name: "Spread (RMS)", color: themeColors.accent, points: pointsOf(now, "rms") },
    { name: "Lean (mean)", color: themeColors.warning, dashed: true, points: pointsOf(now, "mean") },
  ];
  const values = series.flatMap(({ points }) => points.map(([, value]) => value ?? 0));
  const [low, high] = [Math.floor(10 * Math.min(-0.1, ...values)) / 10, Math.ceil(10 * Math.max(0.3, ...values)) / 10];
  return lineChart(series, {
    title: "Stereo panning spectrum",
    width: HALF_WIDTH,
    height: 360,
    x: frequencyScale(),
    y: linearScale(low, high, "Panning index (0 center, 1 right)"),
    guides: [{ y: 0 }],
  });
}
