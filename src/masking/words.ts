// The findings as sentences, the same in the terminal, the report and the app.
import { formatCount, formatDecibels, formatHertz, formatPercent, formatTime, round } from "../core/format.js";
import type { Decibels, Seconds } from "../core/units.js";
import { sum } from "../dsp/math.js";
import type { Clash, Masking, TrackMasking } from "./result.js";
import type { FrequencyRange } from "./settings.js";

/** A clash that hides less of the maskee than this is not worth an engineer's time. */
const NOTABLE_SCORE = 0.1;
/** An equalizer cut deeper than this takes the masker's own sound with it. */
const DEEP_CUT: Decibels = 12;
/** A track counts as buried from this much masking by the rest. */
const BURIED = 0.5;
const NAMED_TIMES = 3;

/** The clashes to act on, worst first. Each pair of tracks appears once, the way round that hides more. */
export function worstClashes({ pairs }: Masking, count: number): Clash[] {
  const worst: Clash[] = [];
  for (const clash of pairs) {
    if (worst.length === count || clash.score < NOTABLE_SCORE) break;
    const reversed = worst.some((other) => other.masker === clash.maskee && other.maskee === clash.masker);
    if (!reversed) worst.push(clash);
  }
  return worst;
}

/** What two tracks do to each other, worst first: up to one clash each way round. */
export function clashesBetween({ pairs }: Masking, names: readonly [string, string]): Clash[] {
  return pairs.filter(({ masker, maskee }) => names.includes(masker) && names.includes(maskee));
}

/** The most masked track first, and silent ones last. */
export function byMasking(tracks: readonly TrackMasking[]): TrackMasking[] {
  return tracks.toSorted((a, b) => (b.masking ?? -1) - (a.masking ?? -1));
}

/** One sentence on who hides whom, where and when, and one on what to do about it. */
export function describeClash(clash: Clash, masking: Masking): { finding: string; advice: string } {
  const { masker, maskee, score, smr, cut } = clash;
  const [ratio, target] = [smr, masking.settings.target].map(signedDecibels);
  const where = masking.settings.range ? formatRange(clash) : `most of all ${formatRange(clash)}`;
  const finding = `${masker} hides ${formatPercent(score)} of ${maskee}, ${where}, ${formatTimes(clash, masking.duration)}.`;
  if (!cut) return { finding, advice: `No cut is needed: the ratio there is ${ratio}, for a target of ${target}.` };
  const action = `Cut ${masker} by ${formatDecibels(cut.depth)} ${formatRange(cut)}`;
  const warning = cut.depth > DEEP_CUT ? ` That is deep: share it with a boost on ${maskee}, or pan them apart.` : "";
  return { finding, advice: `${action} to take the ratio from ${ratio} to ${target}.${warning}` };
}

/** A few lines on the song as a whole. */
export function summarizeMasking(masking: Masking): string[] {
  const sounding = byMasking(masking.tracks).flatMap(({ name, masking: figure }) =>
    figure === null ? [] : { name, figure },
  );
  if (sounding.length === 0) return ["Every track is silent, so there is nothing to measure."];
  if (sounding.length === 1) return [`Only ${sounding[0].name} makes a sound, so nothing can mask it.`];

  const mean = sum(sounding.map((track) => track.figure)) / sounding.length;
  const buried = sounding.filter((track) => track.figure >= BURIED).length;
  const count = worstClashes(
    { ...masking, pairs: masking.pairs.filter((clash) => clash.cut) },
    Number.POSITIVE_INFINITY,
  ).length;
  const [{ name, figure }] = sounding;
  const most = round(figure, 2) > 0 ? `, and ${name} most, at ${formatPercent(figure)}` : "";
  return [
    count === 0
      ? `No two tracks clash enough to need a cut${buried > 0 ? ", but look at the levels" : ""}.`
      : `${formatCount(count, "pair")} of tracks would be clearer with a cut.`,
    `Against the rest of the mix, tracks are ${formatPercent(mean)} masked on average${most}.`,
  ];
}

/** A ratio or a gain with its sign: `+3.0 dB`. */
export function signedDecibels(ratio: Decibels | null): string {
  return `${ratio !== null && round(ratio, 1) > 0 ? "+" : ""}${formatDecibels(ratio)}`;
}

export function formatRange({ lowHz, highHz }: FrequencyRange): string {
  return `from ${formatHertz(lowHz)} to ${formatHertz(highHz)}`;
}

function formatTimes({ times }: Clash, duration: Seconds): string {
  if (sum(times.map(({ start, end }) => end - start)) >= 0.9 * duration) return "throughout";
  const spans = times.map(({ start, end }) => [...new Set([formatTime(start), formatTime(end)])].join("-"));
  const unnamed = spans.length - NAMED_TIMES;
  if (unnamed > 1) spans.splice(NAMED_TIMES, unnamed, `${unnamed} more times`);
  const last = spans.pop();
  return `at ${spans.length > 0 ? `${spans.join(", ")} and ` : ""}${last}`;
}
