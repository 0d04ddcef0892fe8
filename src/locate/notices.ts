import type { Notice } from "../core/errors.js";
import { sum } from "../dsp/math.js";
import { formatPosition } from "../dsp/pan.js";
import type { Relation } from "./channels.js";
import type { Source } from "./result.js";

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
