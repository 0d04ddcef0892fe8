import { formatDecibels, formatPercent } from "../../core/format.js";
import type { TaskOptions } from "../../core/task.js";
import type { Decibels } from "../../core/units.js";
import { LoudnessMeter } from "../../meter/loudness.js";
import { type MeterReading, measureImage, meterWith, type StereoImage } from "../../meter/meter.js";
import type { Assessment } from "../../mix/assess/assess-plan.js";
import { panningFiltersOf } from "../../mix/assess/papers/panning-filters.js";
import { positionMapsOf } from "../../mix/assess/papers/position-maps.js";
import { describeLevel, type TrackLevel } from "../../mix/finish/auto-level.js";
import { describeFinish } from "../../mix/finish/words.js";
import type { Plan } from "../../mix/methods/plans.js";
import type { BouncedMix } from "../../mix/mix.js";
import { isCurvesOnly, matchPlan } from "../../mix/plan/plan.js";
import { foldedDown } from "../../mix/render/fold-down.js";
import type { Reduction } from "../../mix/steps/step.js";
import { loudnessWeightsOf } from "../../space/downmix.js";
import { type Format, formatInWords, formatOf, isForHeadphones, isSurround } from "../../space/format.js";
import { figure, folded, type Readout, readouts, section, swatch, table } from "../blocks.js";
import { trackColor } from "../charts/colors.js";
import { type Content, element, type Markup, styleSheet } from "../markup.js";
import { imageFigures } from "../meter/image-figures.js";
import { imageReadouts, levelReadouts } from "../meter/verdict.js";
import { page, type ReportOptions } from "../page.js";
import { fromAboveFigure } from "./from-above.js";
import { maskingChart } from "./masking-chart.js";
import { constraintsFigure, MAP_FREQUENCIES, positionFigures } from "./papers/pestana.js";
import { costFigure, filterFigures } from "./papers/tom.js";
import { stageChart, stageHoverCss } from "./stage.js";
import { unmaskSection } from "./unmask-section.js";
import {
  describeName,
  describePlace,
  describeReason,
  MODEL_FOOTNOTE,
  mixFacts,
  mixVerdict,
  tracksByPart,
} from "./words.js";

/** A finished mix and what is known about it. */
export interface MixFindings {
  readonly plan: Plan;
  readonly assessment: Assessment;
  /** The meter's reading of the mix, after `gain`. */
  readonly reading: MeterReading;
  /** The stereo image of the plain sum, to compare with. */
  readonly plain?: StereoImage;
  /** The gain common to all tracks that the mix was written with. */
  readonly gain?: Decibels;
  /** What `autoLevel` found, if the plan's gains come from it. */
  readonly levels?: readonly TrackLevel[];
  /** How far the plan's limiter turned things down. */
  readonly reduction?: Reduction;
  /** @internal The figures of the method's paper. */
  readonly paper?: Content;
}

/** A mix as a self-contained HTML page: the stage, the masking, the stereo image and the decisions. */
export function mixReport(findings: MixFindings, options: ReportOptions = {}): string {
  const { plan, assessment, reading, plain } = findings;
  const finishing = describeFinish(plan, findings.reduction);
  const format = formatOf(plan);
  const stage = format
    ? fromAboveFigure(assessment, format)
    : figure(
        "Where each track sits",
        [styleSheet(stageHoverCss(assessment.tracks.length)), stageChart(assessment)],
        [
          "A ribbon is thick where its track is loud; point at one to see it alone. ",
          "A stereo track keeps its own image, and is drawn by how far it is turned.",
          !isCurvesOnly(plan) && " This method moves tracks from moment to moment: a ribbon shows their average.",
        ],
      );
  const masking = figure(
    "Each part against the rest",
    maskingChart(assessment),
    `How far the other parts cover this one at the better ear, ${format ? "less what the ears gain from differences in time, " : ""}where and while it sounds.`,
  );
  return page({
    kind: "Mix report",
    title: options.title ?? "Mix",
    facts: mixFacts(plan, reading, `method ${plan.method}`, ...(format ? [formatInWords(format)] : [])),
    verdict: mixVerdict(assessment, reading, plain, format),
    body: [
      reading.truePeak !== null && [
        readouts(headlineReadouts(findings)),
        section("Stage", stage),
        section("Masking", masking),
        assessment.unmask && unmaskSection(assessment.unmask, reading.duration),
        finishing.length > 0 && section("Finishing", table(["Step", "What it did"], finishing, "ll")),
        imageSection(findings, format),
      ],
      section("Decisions", decisions(findings), costFigure(plan)),
      findings.paper,
    ],
    notices: options.notices,
    footnote: MODEL_FOOTNOTE,
  });
}

/** Meters a finished mix, and the plain sum at the same levels, and gives the page. */
export async function reportOnMix(mix: BouncedMix, options: ReportOptions & TaskOptions): Promise<string> {
  const { audio } = mix;
  const format = formatOf(mix.plan);
  const whole = await meterWith(new LoudnessMeter(audio, loudnessWeightsOf(format)), audio, options);
  const reading = isSurround(format)
    ? { ...whole, ...(await measureImage(foldedDown(audio, format), options)) }
    : whole;
  const plain = await measureImage(mix.plainSum, options);
  const paper = await paperSection(mix, options);
  return mixReport({ ...mix, reading, plain, paper }, { notices: mix.notices, ...options });
}

function imageSection({ reading, plain }: MixFindings, format?: Format): Content {
  const [figures, charts] = [imageReadouts(reading), imageFigures(reading, plain)];
  if (!isForHeadphones(format))
    return section(format ? "Folded down to stereo" : "Stereo image", readouts(figures), charts);
  const caveat =
    "A head delays the lows and shades the highs of whatever is to one side. So the limits for speakers, which the " +
    "charts shade, do not hold here: a band may lean by 7 dB, and the lows need not be mono.";
  const unmarked = figures.map((readout) => ({ ...readout, warning: false }));
  return section("At the two ears", element("p", {}, caveat), readouts(unmarked), charts);
}

function headlineReadouts({ plan, assessment: { masking }, reading, gain = 0 }: MixFindings): Readout[] {
  const [whole, truePeak] = levelReadouts(reading);
  const loudness = plan.format === "ambix" && !plan.headphones ? { ...whole, note: "integrated, of W" } : whole;
  const plain = `${formatPercent(masking.before)} in the plain sum`;
  const meanMasking = { name: "Mean masking", value: formatPercent(masking.after), note: plain };
  const outputGain = { name: "Output gain", value: formatDecibels(gain), note: "common to all tracks" };
  return [meanMasking, loudness, truePeak, outputGain];
}

function decisions({ plan, assessment, levels }: MixFindings): Markup {
  const entries = matchPlan(plan, assessment.tracks);
  const rows = tracksByPart(assessment).flatMap((members) =>
    members.map((index) => {
      const track = assessment.tracks[index];
      return [
        swatch(trackColor(index), describeName(track)),
        members.length > 1 ? track.part : "",
        describePlace(track).replace(" ", "\u00a0"),
        describeReason(track, plan),
        formatDecibels(entries[index].gain),
        ...(levels ? [describeLevel(levels[index])] : []),
      ];
    }),
  );
  return table(["Track", "Part", "Position", "Why", "Gain", ...(levels ? ["Auto-level"] : [])], rows, "llllrl");
}

/** The folded section for readers of the method's paper; nothing for a method without such figures. */
async function paperSection(mix: BouncedMix, task: TaskOptions): Promise<Content> {
  const { plan, assessment } = mix;
  const filters = await panningFiltersOf(mix, task);
  if (filters) return folded("For readers of Tom, Reiss and Depalle 2019", filterFigures(filters, plan));
  if (plan.method !== "spectral" || isCurvesOnly(plan)) return null;
  return folded(
    "For readers of Pestana and Reiss 2014",
    positionFigures(await positionMapsOf(mix, MAP_FREQUENCIES, task), assessment),
    assessment.constraints && constraintsFigure(assessment.constraints),
  );
}
