import { formatPercent } from "../../core/format.js";
import type { Masking } from "../../masking/result.js";
import { byMasking } from "../../masking/words.js";
import { themeColors } from "../colors.js";
import { label, shorten } from "../labels.js";
import { element } from "../markup.js";
import { type Chart, layOutPlot } from "../plot.js";
import { categoryScale, percentScale, reversed } from "../scales.js";

/** Pixels. */
const [ROW_HEIGHT, BAR_HEIGHT, AXES_HEIGHT] = [26, 12, 74];

/** Each track's masking by all the others, worst at the top: a bar for the better ear, and a mark for mono. */
export function trackMaskingChart(masking: Masking, { width }: { readonly width?: number } = {}): Chart {
  const tracks = byMasking(masking.tracks);
  const plot = layOutPlot({
    title: "Each track's masking by the rest of the mix",
    width,
    height: AXES_HEIGHT + ROW_HEIGHT * tracks.length,
    x: percentScale(1, "Masking by the rest of the mix (MPEG measure)"),
    y: reversed(categoryScale(tracks.map((track) => shorten(track.name, 190)))),
    margin: { right: 56 },
    legend: [
      { name: "At the better ear (bar)", color: themeColors.accent },
      { name: "In mono (dot)", color: themeColors.warning },
    ],
  });
  return plot.draw(
    tracks.map(({ masking: betterEar, maskingMono: mono }, row) => {
      const y = plot.y(row);
      if (betterEar === null || mono === null) return label(plot.left + 6, y, "silent", "start", { class: "pw-axis" });
      const bar = { x: plot.left, y: y - BAR_HEIGHT / 2, width: plot.x(betterEar) - plot.left, height: BAR_HEIGHT };
      return [
        element("rect", { ...bar, fill: themeColors.accent }),
        element("circle", { cx: plot.x(mono), cy: y, r: 4.5, fill: themeColors.warning, stroke: themeColors.surface }),
        label(plot.right + 44, y, formatPercent(betterEar), "end"),
      ];
    }),
  );
}
