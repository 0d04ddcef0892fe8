// The findings as sentences, the same in the terminal, the report and the app.
import { formatCount, formatPercent, formatTime, round } from "../../core/format.js";
import type { Seconds } from "../../core/units.js";
import { sum } from "../../dsp/math.js";
import { NOTABLE_SCORE } from "../advice/advice.js";
import type { Advice, Clash, Masking, TrackMasking } from "../result.js";
import { describeAdvice, describeUnadvised } from "./advice-words.js";
import { FIGURES, formatRange } from "./figures.js";

/** A part that is masked this far is all but lost. */
const LOST = 0.75;
const NAMED_TIMES = 3;

/** The clashes to look at: those with advice, best first, and then the worst. Each pair of tracks appears once. */
export function worstClashes(masking: Masking, count: number): Clash[] {
  const worst: Clash[] = [];
  for (const clash of [...advisedClashes(masking), ...masking.pairs]) {
    if (worst.length === count || clash.score < NOTABLE_SCORE) break;
    const names = [clash.masker, clash.maskee];
    if (!worst.some((other) => names.includes(other.masker) && names.includes(other.maskee))) worst.push(clash);
  }
  return worst;
}

/** The clash behind each piece of advice. */
export function advisedClashes({ advice, pairs }: Masking): Clash[] {
  return advice.flatMap((piece) => pairs.filter((clash) => isFor(piece, clash)));
}

/** What two tracks do to each other, worst first: up to one clash each way round. */
export function clashesBetween({ pairs }: Masking, names: readonly [string, string]): Clash[] {
  return pairs.filter(({ masker, maskee }) => names.includes(masker) && names.includes(maskee));
}

/** The most masked track first, and silent ones last. */
export function byMasking(tracks: readonly TrackMasking[]): TrackMasking[] {
  return tracks.toSorted((a, b) => (b.masked ?? -1) - (a.masked ?? -1));
}

/** One sentence on who hides whom, where and when, and one on what to do about it. */
export function describeClash(clash: Clash, masking: Masking): { finding: string; advice: string } {
  const { masker, maskee, score } = clash;
  const where = masking.settings.range ? formatRange(clash) : `most of all ${formatRange(clash)}`;
  const finding = `${masker} hides ${formatPercent(score)} of ${maskee}, ${where}, ${formatTimes(clash, masking.duration)}.`;
  const advice = masking.advice.find((piece) => isFor(piece, clash));
  return { finding, advice: advice ? describeAdvice(advice, clash) : describeUnadvised(clash, masking) };
}

/** A few lines on the song as a whole. */
export function summarizeMasking({ tracks, masked, advice }: Masking): string[] {
  const sounding = byMasking(tracks).filter((track) => track.masked !== null);
  if (sounding.length === 0) return ["Every track is silent, so there is nothing to measure."];
  const [worst] = sounding;
  if (sounding.every((track) => track.part === worst.part)) {
    return [
      `Only ${sounding.length > 1 ? `one part, ${worst.part},` : worst.name} makes a sound, so nothing can mask it.`,
    ];
  }
  const isHelped = (part: string) =>
    advice.some(({ effects }) => effects.some((one) => one.part === part && one.after < one.before));
  const lost = [
    ...new Set(sounding.flatMap(({ part, masked }) => ((masked ?? 0) >= LOST && !isHelped(part) ? part : []))),
  ];
  const figure = worst.masked ?? 0;
  const most = round(figure, 2) > 0 ? `, and ${worst.part} most, at ${formatPercent(figure)}` : "";
  return [
    `Parts are ${formatPercent(masked)} ${FIGURES.masked.name} on average${most}.`,
    advice.length > 0
      ? `${formatCount(advice.length, "change")} would help.`
      : "No one change of 6 dB or less would help much.",
    ...(lost.length > 0
      ? [`Look at the level of ${lost.join(", ")}: no small change brings ${lost.length > 1 ? "them" : "it"} out.`]
      : []),
  ];
}

function isFor(advice: Advice, clash: Clash): boolean {
  return advice.masker === clash.masker && advice.maskee === clash.maskee;
}

function formatTimes({ times }: Clash, duration: Seconds): string {
  if (sum(times.map(({ start, end }) => end - start)) >= 0.9 * duration) return "throughout";
  const spans = times.map(({ start, end }) => [...new Set([formatTime(start), formatTime(end)])].join("-"));
  const unnamed = spans.length - NAMED_TIMES;
  if (unnamed > 1) spans.splice(NAMED_TIMES, unnamed, `${unnamed} more times`);
  const last = spans.pop();
  return `at ${spans.length > 0 ? `${spans.join(", ")} and ` : ""}${last}`;
}
