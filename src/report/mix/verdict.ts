import { formatPercent } from "../../core/format.js";
import { FIGURES } from "../../masking/words/figure-names.js";
import type { StereoImage } from "../../meter/meter.js";
import type { Assessment } from "../../mix/assess/assess-plan.js";
import { imageConcerns, SOUND_IMAGE } from "../meter/verdict.js";
import { maskingByPart } from "./places.js";

/** A change of masking that would not show in whole percent. */
const NEGLIGIBLE = 0.005;

/** What the panning did, in a few sentences, the main finding first. */
export function mixVerdict(assessment: Assessment, image: StereoImage, plain?: StereoImage): string[] {
  if (image.balance === null) return ["The mix is silent."];
  return [headline(assessment), ...changes(assessment), ...imageVerdict(image, plain)];
}

function headline({ masking, release }: Assessment): string {
  if (masking.before !== null && masking.after === null) return "This mix's masking has not been measured.";
  if (release === null) return "No part masks another.";
  if (Math.abs(release) < NEGLIGIBLE) return "The parts mask each other as much as in the plain sum.";
  const change = `${formatPercent(Math.abs(release))} ${release > 0 ? "less" : "more"}`;
  return `The parts mask each other ${change} than in the plain sum, by a model of hearing.`;
}

function changes(assessment: Assessment): string[] {
  const parts = maskingByPart(assessment);
  type Part = (typeof parts)[number];
  const relief = ({ masking }: Part): number =>
    masking.before === null || masking.after === null ? 0 : masking.before - masking.after;
  const describe = ({ name, masking }: Part): string =>
    `${name} (${formatPercent(masking.before)} to ${formatPercent(masking.after)})`;
  const ranked = parts.toSorted((a, b) => relief(b) - relief(a));
  const helped = ranked.filter((part) => relief(part) > 2 * NEGLIGIBLE).slice(0, 3);
  const harmed = ranked.filter((part) => relief(part) < -2 * NEGLIGIBLE).slice(-3);
  const [buried] = parts.toSorted((a, b) => (b.masking.after ?? 0) - (a.masking.after ?? 0));
  const sentences = [
    helped.length > 0 && `Masking falls most for ${helped.map(describe).join(", ")}.`,
    harmed.length > 0 && `It rises for ${harmed.map(describe).join(", ")}.`,
    (buried.masking.after ?? 0) > 0.5 &&
      `${buried.name} is the most ${FIGURES.masked.name}, at ${formatPercent(buried.masking.after)}: level or EQ can do more for it.`,
  ];
  return sentences.filter((sentence) => sentence !== false);
}

function imageVerdict(image: StereoImage, plain?: StereoImage): string[] {
  const inherited = new Set(plain && imageConcerns(plain).map((concern) => concern.topic));
  const concerns = imageConcerns(image).map(({ topic, text }) =>
    inherited.has(topic) ? `${text} The plain sum has this too.` : text,
  );
  return concerns.length > 0 ? concerns : [SOUND_IMAGE];
}
