import { formatDecibels, formatPercent } from "../../core/format.js";
import type { Trial } from "../../mix/compare.js";
import { isCurvesOnly } from "../../mix/plan/plan.js";
import { figure, folded, paragraph, section, sideBySide, swatch, table } from "../blocks.js";
import { trackColor } from "../charts/colors.js";
import { HALF_WIDTH } from "../charts/plot.js";
import { element, type Markup } from "../markup.js";
import { goniometerChart } from "../meter/goniometer-chart.js";
import { stageChart } from "../mix/stage.js";
import { MODEL_FOOTNOTE, mixFacts } from "../mix/words.js";
import { page, type ReportOptions } from "../page.js";
import { ALIGNMENT, cellsOf, HEADINGS, legendOf, METHOD_BLURBS } from "./columns.js";
import { player, withPlayer } from "./player.js";

interface CompareReportOptions extends ReportOptions {
  /** For each trial, the address of its mix, relative to the page. With these the page has a player. */
  readonly urls?: readonly string[];
}

const STAGE_HEIGHT = 360;

/** A comparison as an HTML page: the table, and each method's stage and goniometer. */
export function compareReport(trials: readonly Trial[], options: CompareReportOptions = {}): string {
  const { title = "Methods", notices, urls } = options;
  const [{ plan, reading }] = trials;
  const rows = trials.map((trial) => [element("b", {}, trial.plan.method), ...cellsOf(trial)]);
  const html = page({
    kind: "Comparison",
    title,
    facts: mixFacts(plan, reading),
    verdict: [
      ...verdict(trials),
      ...(urls ? ["The mixes are equally loud. Number keys switch between them, and the space bar plays."] : []),
    ],
    body: [
      urls && player(trials.map((trial, index) => ({ name: trial.plan.method, url: urls[index] }))),
      table(["method", ...HEADINGS], rows, ALIGNMENT),
      paragraph(legendOf(trials).join(" ")),
      trials.map(methodSection),
      midMaskingSection(trials),
    ],
    notices,
    footnote: MODEL_FOOTNOTE,
  });
  return urls ? withPlayer(html) : html;
}

/** Less than this rounds to 0%. */
const LEAST_RELEASE = 0.005;

function verdict(trials: readonly Trial[]): string[] {
  const releaseOf = (trial: Trial): number => trial.assessment.release ?? 0;
  const ranked = trials.toSorted((a, b) => releaseOf(b) - releaseOf(a));
  const [best] = ranked;
  if (best.assessment.release === null) return ["No part masks another."];
  if (releaseOf(best) < LEAST_RELEASE) return ["None of these methods removes any masking, by a model of hearing."];
  const faulty = trials.filter(({ broken }) => broken.length > 0);
  const winner = ranked.find((trial) => !faulty.includes(trial) && releaseOf(trial) >= LEAST_RELEASE) ?? best;
  const among = winner === best ? "" : "Of the mixes that keep the rules, ";
  const figures = `${formatPercent(releaseOf(winner))} by a model of hearing, at a width of ${formatDecibels(winner.reading.width)}`;
  return [
    `${among}${winner.plan.method} removes the most masking: ${figures}.`,
    faulty.length > 0
      ? `A rule of practice or of the stage is broken by ${faulty.map((trial) => trial.plan.method).join(", ")}.`
      : "Every mix keeps the rules of practice and of the stage.",
  ];
}

function methodSection({ plan, assessment, reading }: Trial): Markup {
  const title = isCurvesOnly(plan) ? "Where each track sits" : "Where each track sits, on average over the song";
  const stage = stageChart(assessment, { width: HALF_WIDTH, height: STAGE_HEIGHT, names: false });
  const style = "display:inline-block;max-width:100%;margin-right:14px";
  const legend = assessment.tracks.map(({ name }, track) =>
    element("span", { style }, swatch(trackColor(track), name)),
  );
  return section(
    plan.method,
    paragraph(METHOD_BLURBS[plan.method]),
    sideBySide(figure(title, stage, legend), figure("Goniometer", goniometerChart(reading.goniometer))),
  );
}

/** Table 2 of Tom, Reiss and Depalle 2019. */
function midMaskingSection(trials: readonly Trial[]): Markup {
  const rows = trials.flatMap(({ plan, assessment: { midMasking } }) => {
    if (!midMasking) return [];
    const { before, after } = midMasking;
    const levels = [before, after, before - after].map((level) => formatDecibels(level));
    return [[plan.method, ...levels, formatPercent(before > 0 ? 1 - after / before : null)]];
  });
  return folded(
    "For readers of Tom, Reiss and Depalle 2019",
    paragraph(
      "The change of masking from 500 Hz to 2 kHz (Table 2). Mm is the norm, over all tracks and bands, of how far ",
      "the rest of the mix is above a track at its better ear.",
    ),
    table(["method", "Mm of the plain sum", "Mm", "ΔMm", "share removed"], rows, "lrrrr"),
  );
}
