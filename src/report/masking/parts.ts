import { formatPercent } from "../../core/format.js";
import type { Masking } from "../../masking/result.js";
import { FIGURES } from "../../masking/words/figure-names.js";
import { byMasking } from "../../masking/words/words.js";
import { themeColors } from "../colors.js";
import { label, shorten } from "../labels.js";
import { element } from "../markup.js";
import { type Chart, layOutPlot } from "../plot.js";
import { categoryScale, percentScale, reversed } from "../scales.js";

/** Pixels. */
const [ROW_HEIGHT, BAR_HEIGHT, AXES_HEIGHT] = [26, 12, 54];

/** Each part's masking by the others, worst at the top. */
export function partMaskingChart(masking: Masking, { width }: { readonly width?: number } = {}): Chart {
  const parts = byMasking(masking.tracks).filter(
    (track, index, all) => all.findIndex(({ part }) => part === track.part) === index,
  );
  const plot = layOutPlot({
    title: "Each part's masking by the others",
    width,
    height: AXES_HEIGHT + ROW_HEIGHT * parts.length,
    x: percentScale(1, `Share ${FIGURES.masked.name} (0% is clear)`),
    y: reversed(categoryScale(parts.map(({ part }) => shorten(part, 190)))),
    margin: { right: 56 },
  });
  return plot.draw(
    parts.map(({ masked }, row) => {
      const y = plot.y(row);
      if (masked === null) return label(plot.left + 6, y, "silent", "start", { class: "pw-axis" });
      const bar = { x: plot.left, y: y - BAR_HEIGHT / 2, width: plot.x(masked) - plot.left, height: BAR_HEIGHT };
      return [
        element("rect", { ...bar, fill: themeColors.accent }),
        label(plot.right + 44, y, formatPercent(masked), "end"),
      ];
    }),
  );
}
