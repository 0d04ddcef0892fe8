// What the names of a song's tracks say about their instruments.
import type { TrackName } from "../audio/tracks/track-names.js";
import type { Instrument } from "./instruments.js";
import { BACKING, DOUBLE, LAST_RESORTS, LEAD, VOCABULARY, VOICE, VOICE_EFFECT } from "./vocabulary.js";
import { type Identity, identityOf, splitWords, withoutSharedWords } from "./words.js";

/** `vocal` is a voice whose name does not tell whether it leads. */
export type NamedInstrument = Instrument | "vocal";

export interface NameReading extends Identity {
  readonly instrument?: NamedInstrument;
  /** What else the name may mean, the likeliest first. Empty for a clear name. The sound chooses. */
  readonly alternatives: readonly NamedInstrument[];
  readonly words: readonly string[];
}

/** If more tracks than this all read as one bass, or one kick, that word belongs to the song's title. */
const MOST_OF_ONE_SOURCE = 4;
const ONE_SOURCE: readonly (NamedInstrument | undefined)[] = ["kick", "snare", "bass", "drums", "room", "band"];

/** A name from inside a file counts where the file's own says nothing. */
export function readNames(tracks: readonly TrackName[]): NameReading[] {
  const [names, labels] = [tracks.map(({ name }) => name), tracks.map(({ label = "" }) => label)].map(ownWords);
  return tracks.map(({ label }, track) => {
    const words = label && (instrumentOf(labels[track]) || !instrumentOf(names[track])) ? labels[track] : names[track];
    return { ...identityOf(words), words, instrument: instrumentOf(words), alternatives: [] };
  });
}

/** Words that all names share are a title, unless the rest names no instruments: `Kick In`, `Kick Out`, `Kick Room`. */
function ownWords(names: readonly string[]): string[][] {
  const whole = names.map(splitWords);
  // `no_vocals` and `vocals` have no word in common.
  const withNoJoined = whole.map((words) => words.join(" ").match(/(?:\bno (?=vo))?\S+/g) ?? []);
  const own = withoutSharedWords(withNoJoined).map((words) => words.flatMap((word) => word.split(" ")));
  const telling = own.filter((words) => {
    const text = words.join(" ");
    return VOICE.test(text) || VOCABULARY.some(([kind, pattern]) => kind !== "room" && pattern.test(text));
  });
  const [first, ...others] = whole.map(instrumentOf);
  const areAllOne =
    ONE_SOURCE.includes(first) && others.length >= MOST_OF_ONE_SOURCE && others.every((kind) => kind === first);
  return telling.length >= names.length / 2 || areAllOne ? own : whole;
}

/** Undefined where the words say nothing, as those of `Audio 07` do. */
export function instrumentOf(words: readonly string[]): NamedInstrument | undefined {
  const text = words.join(" ");
  const firstIn = (list: typeof VOCABULARY) => list.find(([, pattern]) => pattern.test(text))?.[0];
  const named = firstIn(VOCABULARY);
  // A Vox is also an amplifier and an organ, while a voice may have a room, an effect or the range of a bass.
  const isVoice = VOICE.test(text) && named !== "band" && named !== "guitar" && named !== "keys";
  if (!isVoice && named && !(BACKING.test(text) && (named === "room" || named === "effects"))) return named;
  if (BACKING.test(text) || (isVoice && VOICE_EFFECT.test(text))) return "backing-vocal";
  const isLeadAlone = /^(?:\d+ )*(?:lead|ld)(?: \d+| x| [a-e]| co?mp| dt| dbl| double| new)*$/.test(text);
  if (DOUBLE.test(text) && (isVoice || isLeadAlone || /^[\d ]*(?:double|dbl)s?[\d lr]*$/.test(text)))
    return "vocal-double";
  if (isVoice) return LEAD.test(text) ? "lead-vocal" : "vocal";
  return isLeadAlone ? "vocal" : firstIn(LAST_RESORTS);
}
