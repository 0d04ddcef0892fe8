// The figures of Vega and Janer (2010) that a reader of the paper wants, for one pair of tracks.
import { round } from "../../core/format.js";
import type { MaskingMap } from "../../masking/map/map.js";
import type { Masking } from "../../masking/result.js";
import { figure, folded, sideBySide } from "../blocks.js";
import { gridOf, heatMap } from "../charts/heat-map.js";
import { shorten } from "../charts/labels.js";
import { lineChart } from "../charts/line-chart.js";
import { type Chart, HALF_WIDTH } from "../charts/plot.js";
import { decibelScale, linearScale, timeScale } from "../charts/scales.js";
import type { Content } from "../markup.js";
import { FILTER_SCALE, MASKEE_COLORS, ROWS } from "./maps.js";

const DESCRIPTOR_NAMES = { centroid: "Excitation centroid", peaks: "Three-peak average" } as const;

export function paperFigures(map: MaskingMap, { tracks, settings }: Masking): Content {
  const used = (name: string): string =>
    DESCRIPTOR_NAMES[tracks.find((track) => track.name === name)?.descriptor ?? "centroid"].toLowerCase();
  return folded(
    "The figures of Vega and Janer (2010)",
    figure(
      "Masking coefficient (Fig. 6)",
      coefficientChart(map),
      "At 1 the two excite a filter equally. It is blank where either is under the excitation threshold, or the " +
        `coefficient under ${settings.coefficientThreshold}.`,
    ),
    sideBySide(
      map.tracks.map((name, side) =>
        figure(
          `Where ${name} lives (Fig. ${7 + side})`,
          descriptorChart(map, side),
          `Its ${used(name)} decides which filters it has a claim to.`,
        ),
      ),
    ),
    figure(
      `Signal-to-masker ratio at ${round(map.moment.time, 2)} s (Fig. 10)`,
      ratioChart(map),
      "One frame. Below 0 dB the masker is the stronger. A filter in which the two do not compete has no value.",
    ),
  );
}

function coefficientChart({ tracks, cells, duration }: MaskingMap): Chart {
  const coefficients = cells.map((column) => column.map((cell) => cell?.coefficient ?? null));
  return heatMap(gridOf(coefficients, ROWS), {
    title: `Masking coefficient of ${tracks.join(" and ")}`,
    x: timeScale(duration),
    y: FILTER_SCALE,
    value: linearScale(0, 1, "Masking coefficient"),
  });
}

function descriptorChart({ tracks, descriptors, duration }: MaskingMap, side: number): Chart {
  const series = (["centroid", "peaks"] as const).map((descriptor) => ({
    name: DESCRIPTOR_NAMES[descriptor],
    points: descriptors[side][descriptor].map(
      (place, column, { length }) => [((column + 0.5) * duration) / length, place] as const,
    ),
  }));
  const title = `Descriptors of ${tracks[side]}`;
  return lineChart(series, { title, width: HALF_WIDTH, x: timeScale(duration), y: FILTER_SCALE });
}

function ratioChart({ tracks, frequencies, moment }: MaskingMap): Chart {
  const cells = moment.cells.slice(0, ROWS);
  const reach = 5 * Math.ceil(Math.max(5, ...cells.map((cell) => Math.abs(cell?.smr ?? 0))) / 5);
  const series = tracks.map((name, side) => ({
    name: `${shorten(name, 150)} is the maskee`,
    color: MASKEE_COLORS[side],
    // A vertical line from 0 dB for each filter.
    points: cells.flatMap((cell, band) =>
      cell?.maskee === side ? [0, cell.smr, null].map((ratio) => [frequencies[band], ratio] as const) : [],
    ),
  }));
  return lineChart(series, {
    title: `Signal-to-masker ratio of ${tracks.join(" and ")}`,
    x: FILTER_SCALE,
    y: decibelScale(-reach, reach, "Signal-to-masker ratio (dB)"),
    guides: [{ y: 0 }],
  });
}
