import { formatPercent } from "../../core/format.js";
import { formatPosition } from "../../dsp/pan.js";
import type { MixtureComponent } from "../../locate/result.js";
import { figure, folded, table } from "../blocks.js";
import { themeColors } from "../charts/colors.js";
import { label } from "../charts/labels.js";
import { type Chart, layOutPlot } from "../charts/plot.js";
import { element, type Markup } from "../markup.js";
import { delayPlane } from "./charts.js";

/** The paper's angle runs over 90° from one side to the other. */
const DEGREES_PER_POSITION = 45;

/** The fitted mixture and its pruning, for a reader of the paper. */
export function componentSection(components: readonly MixtureComponent[]): Markup {
  const rows = components.map(({ pan, delay, spread, delaySpread, weight, selected }, rank) => [
    String(rank + 1),
    formatPosition(pan),
    `${(DEGREES_PER_POSITION * pan).toFixed(2)} ± ${(DEGREES_PER_POSITION * spread).toFixed(2)}`,
    `${delay.toFixed(2)} ± ${delaySpread.toFixed(2)}`,
    ((DEGREES_PER_POSITION * spread * delaySpread) ** 2).toExponential(1),
    formatPercent(weight),
    selected ? "A source" : "Shares with a tighter one",
  ]);
  return folded(
    "The mixture's components (Hjerrild and Christensen 2018, section 3.2)",
    figure(
      "Each Gaussian, out to two standard deviations",
      componentChart(components),
      "A source takes several Gaussians, one inside the other. Those that share no measurement with a tighter one " +
        "are the sources, and carry their rank.",
    ),
    table(
      ["Rank", "Position", "Angle φ (°)", "Delay (samples)", "Generalized variance β", "Probability α", "Verdict"],
      rows,
      "rlrrrrl",
    ),
  );
}

function componentChart(components: readonly MixtureComponent[]): Chart {
  const reach = Math.max(...components.map(({ delay, delaySpread }) => Math.abs(delay) + 2 * delaySpread));
  const plot = layOutPlot({ title: "The mixture's components, by position and delay", ...delayPlane(reach) });
  const marks = components.map(({ pan, delay, spread, delaySpread, selected }, rank) => {
    const [cx, cy] = [plot.x(pan), plot.y(delay)];
    const [rx, ry] = [plot.x(2 * spread) - plot.x(0), plot.y(0) - plot.y(2 * delaySpread)];
    const stroke = selected ? themeColors.accent : themeColors.faint;
    return [
      element("ellipse", { cx, cy, rx, ry, stroke, fill: selected ? stroke : "none" }),
      selected && label(cx + 9, cy - 13, String(rank + 1), "start", { class: "pw-halo", "font-weight": 600 }),
    ];
  });
  return plot.draw(marks.reverse());
}
