// A mix in words, for the command and the reports: where each track is and why, and what the panning did.

import { formatCount, formatHertz, formatPercent, formatTime } from "../../core/format.js";
import { formatPosition } from "../../dsp/pan.js";
import { instrumentInWords } from "../../lineup/instruments.js";
import { FIGURES } from "../../masking/words/figures.js";
import type { MeterReading, StereoImage } from "../../meter/meter.js";
import type { Assessment, MaskingChange, TrackAssessment } from "../../mix/assess/assess-plan.js";
import { METHODS } from "../../mix/methods/list.js";
import type { Plan } from "../../mix/methods/plans.js";
import { formatDirection } from "../../space/direction.js";
import { type Format, isForHeadphones } from "../../space/format.js";
import { imageConcerns, SOUND_IMAGE } from "../meter/verdict.js";

export const MODEL_FOOTNOTE =
  "The masking figures come from a model of hearing, not from a listening test. Let your ears decide.";

/** The facts under a report's title. */
export function mixFacts({ tracks, width, seed }: Plan, reading: MeterReading, ...more: string[]): string[] {
  const song = [formatCount(tracks.length, "track"), formatTime(reading.duration), formatHertz(reading.sampleRate)];
  return [...song, ...more, `width ${width}`, `seed ${seed}`];
}

/** The indexes of the tracks, part by part. */
export function tracksByPart({ tracks }: Assessment): number[][] {
  const parts = [...new Set(tracks.map((track) => track.part))];
  return parts.map((part) => [...tracks.keys()].filter((track) => tracks[track].part === part));
}

/** Each part's masking, and the index of its first track that sounds. */
export function maskingByPart(assessment: Assessment): { name: string; track: number; masking: MaskingChange }[] {
  return tracksByPart(assessment).map((members) => {
    const track = members.find((member) => assessment.tracks[member].masking.before !== null) ?? members[0];
    const { part, masking } = assessment.tracks[track];
    return { name: part, track, masking };
  });
}

/** A track's name, and its label if it has one. */
export function describeName({ name, label }: TrackAssessment): string {
  return label === null || label === name ? name : `${name} (${label})`;
}

/** `L35`, or `L35 (L60..R5)` for a curve, with a direction such as `L110°` in place of the first. */
export function describePlace({ position, span, direction }: TrackAssessment): string {
  const [left, right] = span.map(formatPosition);
  const middle = direction ? formatDirection(direction) : position !== null && formatPosition(position);
  if (left === right) return direction ? formatDirection(direction) : left;
  return middle ? `${middle} (${left}..${right})` : `${left}..${right}`;
}

export function describeReason({ reason, instrument, sure }: TrackAssessment, { method }: Plan): string {
  const why =
    method === "none" ? "as it is" : "stage" in METHODS[method] ? "where the band is clearest" : `placed by ${method}`;
  if (!instrument) return reason ?? why;
  const kind = instrumentInWords(instrument);
  if (sure) return reason ?? `${kind}, ${why}`;
  return `${kind} (a guess), ${(reason ?? why).replace(`${kind}, `, "")}`;
}

/** A change of masking that would not show in whole percent. */
const NEGLIGIBLE = 0.005;

/** What the panning did, in a few sentences, the main finding first. */
export function mixVerdict(assessment: Assessment, image: StereoImage, plain?: StereoImage, format?: Format): string[] {
  if (image.balance === null) return ["The mix is silent."];
  const ofImage = isForHeadphones(format)
    ? ["This mix is for headphones only, and one head does not fit all. Make another for speakers."]
    : imageVerdict(image, plain).map((sentence) => (format ? `Folded down to stereo: ${sentence}` : sentence));
  return [headline(assessment), ...changes(assessment), ...ofImage];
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
