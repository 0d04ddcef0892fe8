// What `locate` finds, as people read it. The command, the report and the app all say it this way.
import type { Notice } from "../core/errors.js";
import { formatCount, formatPercent, round } from "../core/format.js";
import type { Hertz } from "../core/units.js";
import { sum } from "../dsp/math.js";
import { formatPosition } from "../dsp/pan.js";
import type { Relation } from "./measure/channels.js";
import type { Source, SourceMap } from "./result.js";

/** `Found 3 sources, at L35, C and R60.` */
export function summarizeSources({ sources }: SourceMap): string {
  if (sources.length === 0) return "Found no sources.";
  const positions = sources.map(({ pan }) => formatPosition(pan));
  const places = positions.join(", ").replace(/, (\w+)$/, " and $1");
  return `Found ${formatCount(sources.length, "source")}, at ${places}.`;
}

/** `right 4.0 samples (91 µs) later`, `none`. */
export function describeDelay({ delay, inverted }: Source, sampleRate: Hertz): string {
  const samples = round(Math.abs(delay), 1);
  const microseconds = Math.round((1e6 * Math.abs(delay)) / sampleRate);
  const lag = `${delay > 0 ? "right" : "left"} ${samples.toFixed(1)} samples (${microseconds} µs) later`;
  return (samples === 0 ? "none" : lag) + (inverted ? "; polarity inverted" : "");
}

/** `27%`. A faint source reads `<1%`, so that it does not seem absent. */
export function formatShare(share: number): string {
  return share < 0.005 ? "<1%" : formatPercent(share);
}

/** A name for each part that `splitSources` makes, in order: `source-1-L35`, `source-2-C`, `remainder`. */
export function partNames(sources: readonly Pick<Source, "pan">[]): string[] {
  const digits = String(sources.length).length;
  const numberOf = (index: number): string => `${index + 1}`.padStart(digits, "0");
  const names = sources.map(({ pan }, index) => `source-${numberOf(index)}-${formatPosition(pan)}`);
  return [...names, "remainder"];
}

const RELATION_NOTICES: Partial<Record<Relation, Notice>> = {
  silent: { code: "silent", message: "The audio is silent, so it has no sources." },
  mono: { code: "mono", message: "The audio is mono, so all of it is one source in the center." },
  identical: {
    code: "identical-channels",
    message: "The two channels are identical (mono), so all of it is one source in the center.",
  },
};

const NO_SOURCES: Notice = {
  code: "no-sources",
  message: "No direction stands out: the two channels are unrelated, or the sound is too diffuse or too short.",
};

const INVERTED_CHANNEL: Notice = {
  code: "inverted-polarity",
  message: "One channel's polarity is inverted, so the mix cancels in mono. Flip either channel to mend it.",
};

/** What the user should know in order to read the sources. */
export function noticesFor(relation: Relation, sources: readonly Source[]): Notice[] {
  const known = RELATION_NOTICES[relation];
  if (known) return [known];
  if (sources.length === 0) return [NO_SOURCES];

  // A source in one channel alone has no polarity to speak of.
  const inBoth = sources.filter(({ pan }) => Math.abs(pan) < 0.95);
  const inverted = inBoth.filter((source) => source.inverted);
  const shareOf = (some: readonly Source[]): number => sum(some.map((source) => source.share));
  if (shareOf(inverted) > 0.9 * shareOf(inBoth)) return [INVERTED_CHANNEL];
  return inverted.map(({ pan }) => ({
    code: "inverted-source",
    message: `The source at ${formatPosition(pan)} has its polarity inverted in one channel, so it fades in mono.`,
  }));
}
