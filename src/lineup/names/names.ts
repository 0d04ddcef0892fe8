// What the names of a song's tracks say about their instruments.
import type { TrackName } from "../../audio/tracks/track-names.js";
import { inContext } from "./context.js";
import { meaningOf, type Named, type NamedInstrument } from "./reading.js";
import { INSTRUMENT_WORDS } from "./vocabulary/instruments.js";
import { VOICE } from "./vocabulary/voices.js";
import { type Identity, identityOf, isNumber, splitWords, withoutSharedWords } from "./words.js";

export type { NamedInstrument };

export interface NameReading extends Identity, Named {}

/** If more tracks than this all read as one bass, or one kick, that word belongs to the song's title. */
const MOST_OF_ONE_SOURCE = 4;
const ONE_SOURCE: readonly (NamedInstrument | undefined)[] = ["kick", "snare", "bass", "drums", "room", "band"];

/** A name from inside a file counts where the file's own says nothing. */
export function readNames(tracks: readonly TrackName[]): NameReading[] {
  const [names, labels] = [tracks.map(({ name }) => name), tracks.map(({ label = "" }) => label)].map(ownWords);
  const alone = tracks.map(({ label }, track) => {
    const words = label && (instrumentOf(labels[track]) || !instrumentOf(names[track])) ? labels[track] : names[track];
    return { words, ...meaningOf(words) };
  });
  return inContext(alone).map((name) => ({ ...identityOf(name.words), ...name }));
}

/** Words that all names share are a title, unless only they name an instrument: `Kick In`, `Kick Out`, `Kick Room`. */
function ownWords(names: readonly string[]): string[][] {
  const whole = names.map(splitWords);
  // `no_vocals` and `vocals` have no word in common.
  const withNoJoined = whole.map((words) => words.join(" ").match(/(?:\bno (?=vo))?\S+/g) ?? []);
  const own = withoutSharedWords(withNoJoined).map((words) => words.flatMap((word) => word.split(" ")));
  const telling = own.filter((words) => {
    const text = words.join(" ");
    return VOICE.test(text) || INSTRUMENT_WORDS.some(([kind, pattern]) => kind !== "room" && pattern.test(text));
  });
  const sharesInstrument = whole.some((words, track) =>
    instrumentOf(words.filter((word) => !own[track].includes(word))),
  );
  const isTitle = !sharesInstrument && own.some((words) => !words.every(isNumber));
  const [first, ...others] = whole.map(instrumentOf);
  const areAllOne =
    ONE_SOURCE.includes(first) && others.length >= MOST_OF_ONE_SOURCE && others.every((kind) => kind === first);
  return telling.length >= names.length / 2 || areAllOne || isTitle ? own : whole;
}

/** By these words alone. Undefined where they say nothing, as those of `Audio 07` do. */
export function instrumentOf(words: readonly string[]): NamedInstrument | undefined {
  return meaningOf(words).instrument;
}
