// How guesses are put to the user.
import type { Notice } from "../core/errors.js";
import { formatList } from "../core/format.js";
import { instrumentInWords } from "./instruments.js";
import type { Lineup, LineupTrack } from "./lineup.js";

/** Of a track that is only unknown, nothing has been guessed. */
export function isGuessed({ instrument, sure, mayBe }: LineupTrack): boolean {
  return !sure && (instrument !== null || mayBe !== undefined);
}

/** One notice for all the tracks whose instrument is a guess. */
export function guessNotices({ tracks }: Lineup): Notice[] {
  const guessed = tracks.filter(isGuessed).map(({ name, instrument, mayBe }) => {
    const kinds = [instrument && instrumentInWords(instrument), mayBe && `perhaps ${instrumentInWords(mayBe)}`];
    return `${name} (${kinds.filter(Boolean).join(", ")})`;
  });
  if (guessed.length === 0) return [];
  const what = guessed.length === 1 ? "One instrument is a guess" : `${guessed.length} instruments are guesses`;
  const message = `${what}: ${formatList(guessed, 3)}. Correct a wrong one with --instrument NAME=KIND.`;
  return [{ code: "guessed", message }];
}
