// Fig. 1 of Hjerrild and Christensen (2018): how good the first few components are, before any is pruned.
import type { MixtureComponent } from "../../src/locate/result.js";
import { figure, section } from "../../src/report/blocks.js";
import { trackColor } from "../../src/report/charts/colors.js";
import { lineChart } from "../../src/report/charts/line-chart.js";
import { linearScale } from "../../src/report/charts/scales.js";
import { page } from "../../src/report/page.js";
import { describeScores, type Place, type Score, score, totalOf } from "./score.js";

export interface Fit {
  /** From the least generalized variance up. */
  readonly components: readonly MixtureComponent[];
  readonly truth: readonly Place[];
}

const RANKINGS: Record<string, (components: Fit["components"]) => Fit["components"]> = {
  "generalized variance": (components) => components,
  "mixing probability": (components) => components.toSorted((a, b) => b.weight - a.weight),
};

const COUNTS = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10];

function scoreFirst(count: number, ranking: string, fits: readonly Fit[], tolerance: Place): Score[] {
  return fits.map(({ components, truth }) => score(RANKINGS[ranking](components).slice(0, count), truth, tolerance));
}

export function describeRankings(fits: readonly Fit[], tolerance: Place): string {
  const lines = Object.keys(RANKINGS).flatMap((ranking) =>
    COUNTS.map(
      (count) => `first ${count} by ${ranking}: ${describeScores(scoreFirst(count, ranking, fits, tolerance))}`,
    ),
  );
  const all = fits.map(({ components, truth }) => score(components, truth, tolerance));
  return [...lines, `all components: ${describeScores(all)}`].join("\n");
}

export function rankingPage(fits: readonly Fit[], tolerance: Place): string {
  const series = Object.keys(RANKINGS).flatMap((ranking, index) =>
    (["precision", "recall"] as const).map((measure) => ({
      name: `By ${ranking.split(" ")[1]}: ${measure}`,
      color: trackColor(index),
      dashed: measure === "recall",
      points: COUNTS.map((count) => [count, totalOf(scoreFirst(count, ranking, fits, tolerance))[measure]] as const),
    })),
  );
  const title = "Precision and recall of the first components";
  const chart = lineChart(series, {
    title,
    x: linearScale(1, COUNTS.length, "Components taken"),
    y: linearScale(0, 1, "Probability"),
  });
  return page({
    kind: "Evaluation",
    title: "Two rankings of a mixture's components",
    facts: [`${fits.length} mixtures`],
    verdict: ["The sooner a ranking reaches the true sources, the higher its curves lie."],
    body: [section("Fig. 1 of Hjerrild and Christensen (2018)", figure(title, chart))],
  });
}
