// Fig. 2 and Table 1 of Pestana and Reiss 2014.

import { formatTime } from "../../../core/format.js";
import type { Assessment } from "../../../mix/assess/assess-plan.js";
import type { PositionMaps } from "../../../mix/assess/papers/position-maps.js";
import type { SpectralConstraints } from "../../../mix/methods/pestana/constraints.js";
import { figure, paragraph, sideBySide, swatch, table } from "../../blocks.js";
import { TWO_SIDED_RAMP, trackColor } from "../../charts/colors.js";
import { gridOf, heatMap } from "../../charts/heat-map.js";
import { HALF_WIDTH } from "../../charts/plot.js";
import { erbScale, linearScale, positionScale } from "../../charts/scales.js";
import type { Content } from "../../markup.js";

const FREQUENCY = erbScale(50, 16000);
const ROWS = 120;

/** The middle of each row of a map. */
export const MAP_FREQUENCIES = Array.from({ length: ROWS }, (_, row) => FREQUENCY.valueAt((row + 0.5) / ROWS));

export function positionFigures({ start, end, tracks }: PositionMaps, assessment: Assessment): Content {
  const allColumns = tracks.flatMap(({ columns }) => columns);
  const reach = Math.max(...allColumns.map((column) => Math.max(...column.map(Math.abs))));
  const maps = tracks.map(({ track, columns }) => {
    const { name } = assessment.tracks[track];
    const chart = heatMap(gridOf(columns, ROWS), {
      title: `Position of ${name} over time and frequency`,
      width: HALF_WIDTH,
      height: 294,
      margin: { right: 88 },
      x: linearScale(start, end, "Time (s)"),
      y: FREQUENCY,
      value: { ...positionScale(Math.max(0.05, reach)), title: "" },
      ramp: TWO_SIDED_RAMP,
    });
    return figure(swatch(trackColor(track), name), chart);
  });
  return [
    paragraph(
      `Each moving track's position over time and frequency (Fig. 2), from ${formatTime(start)} to ${formatTime(end)}, `,
      "where most of them play. Blue is left and orange is right. A row shows one bin of the many that it covers. ",
      "A track that is silent still holds its places.",
    ),
    sideBySide(maps),
  ];
}

export function constraintsFigure({ random, ...chosen }: SpectralConstraints): Content {
  const rowOf = (name: string, { eq11, eq12 }: typeof chosen) => [name, eq11.toPrecision(3), eq12.toPrecision(3)];
  const rows = [rowOf("Random panning", random), rowOf("This mix", chosen)];
  return [
    paragraph("How nearly the two constraints are met (Table 1). At 0 every bin, and every place, is in balance."),
    table(["Approach", "Lean of a bin (eq. 11)", "Spread between the places (eq. 12)"], rows, "lrr"),
  ];
}
