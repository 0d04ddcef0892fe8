// What one name says by itself.
import { type Instrument, isInKit } from "../instruments.js";
import { INSTRUMENT_WORDS, LAST_RESORTS, SHORTHAND } from "./vocabulary/instruments.js";
import { lookUp, only } from "./vocabulary/pattern.js";
import { AUDIENCE, EFFECT, MAIN_ALONE, MAIN_MICROPHONES, RETURN, RETURN_ALONE } from "./vocabulary/roles.js";
import * as voices from "./vocabulary/voices.js";

/** `vocal` is a voice whose name does not tell whether it leads. */
export type NamedInstrument = Instrument | "vocal";

/** What a track does in its ensemble, where its instrument does not tell. A `section` is one of a choir. */
export type Role = "main" | "audience" | "return" | "speaker" | "section";

export interface Meaning {
  /** Undefined where the name says nothing, as `Audio 07` does. */
  readonly instrument?: NamedInstrument;
  /** What else the name may mean, the likeliest first. Empty for a clear name. The sound chooses. */
  readonly alternatives: readonly NamedInstrument[];
  readonly role?: Role;
}

export interface Named extends Meaning {
  readonly words: readonly string[];
}

export const textOf = ({ words }: Named): string => words.join(" ");

export const meaning = (instrument?: NamedInstrument, ...alternatives: NamedInstrument[]): Meaning => ({
  instrument,
  alternatives,
});

export const LEAD_ALONE = only("(?:lead|ld)(?: \\d+| x| [a-e]| co?mp| dt| dbl| double| new)*");
const DOUBLE_ALONE = only("(?:double|dbl)s?");
const TUNE_ALONE = only("melody|melodie|solo|soloist|hook|top ?line|verse|chorus");
/** These hold whatever sounds near them or is sent to them, so any other word in the name says more. */
const VAGUE: readonly unknown[] = [undefined, "room", "overheads", "effects"];

export function meaningOf(words: readonly string[]): Meaning {
  const text = words.join(" ");
  const named = instrumentIn(text);
  const isVague = VAGUE.includes(named);
  if (named === "band") return meaning(named);
  if (namesReturn(text, named)) return withRole("effects", "return");
  const voice = voiceIn(text, named);
  if (voice) return voice;
  if ((isVague && MAIN_MICROPHONES.test(text)) || MAIN_ALONE.test(text)) return withRole("room", "main");
  if (isVague && AUDIENCE.test(text)) return withRole("room", "audience");
  if ((named === undefined || named === "effects") && (RETURN_ALONE.test(text) || isEffectAlone(text)))
    return withRole("effects", "return");
  if (named === "tom" && /^(?:\d+ )*tom$/.test(text)) return meaning("tom", "vocal");
  if (named) return meaning(named);
  if (TUNE_ALONE.test(text)) return meaning(undefined, "vocal", "synth");
  return lastResortIn(text);
}

export function isVoice(instrument: NamedInstrument | null | undefined): boolean {
  return instrument?.includes("vocal") ?? false;
}

function withRole(instrument: NamedInstrument, role: Role): Meaning {
  return { ...meaning(instrument), role };
}

/** `Vocal with Reverb` and `Reverb Guitar` are parts that were recorded so. */
function namesReturn(text: string, named: Instrument | undefined): boolean {
  const isTone = ["guitar", "keys", "synth"].includes(named ?? "") && /^(?:\d+ )*(?:re)?verb /.test(text);
  return RETURN.test(text) && !isTone && !/\b(?:with|w|no)\b/.test(text);
}

/** A plain `FX` is as often a riser as a return. */
function isEffectAlone(text: string): boolean {
  return EFFECT.test(text.replace(/\b(?:fx|wet)\b/g, ""));
}

function instrumentIn(text: string): Instrument | undefined {
  const [full, short] = [lookUp(INSTRUMENT_WORDS, text), lookUp(SHORTHAND, text)];
  if (short === undefined) return full;
  const refines = isInKit(short) ? full === "drums" : full === "room" || full === "effects";
  return full === undefined || refines ? short : full;
}

function voiceIn(text: string, named: Instrument | undefined): Meaning | undefined {
  const isVague = VAGUE.includes(named);
  const isSung = voices.VOICE.test(text) && !voices.VOX_AMPLIFIER.test(text);
  const talks = voices.SPEAKER.test(text) || (named === undefined && voices.SPEAKER_ALONE.test(text));
  // A guest may sing or play, and a talkback is named for the player who has it.
  if (talks && (voices.TALKBACK.test(text) || (isVague && (!isSung || /voice ?over/.test(text)))))
    return withRole("vocal", "speaker");
  if (!isSung && !isVague && !voices.BACKING_VOCAL.test(text)) return undefined;
  // On a stage, a vocal microphone is named for what its singer plays: `Vox Guitar`, `Keys Vocal`.
  const others = named === "guitar" || named === "keys" ? [named] : [];
  if (voices.BACKING.test(text) || (isSung && voices.VOICE_EFFECT.test(text))) return meaning("backing-vocal");
  if (voices.DOUBLE.test(text) && (isSung || LEAD_ALONE.test(text) || DOUBLE_ALONE.test(text)))
    return meaning("vocal-double", ...(isSung ? others : (["guitar", "synth"] as const)));
  const leads = voices.LEAD.test(text.replace(/\b(?:lead|ld) (?:guit|gtr)/, ""));
  if (isSung) return meaning(leads ? "lead-vocal" : "vocal", ...others);
  if (named !== undefined) return undefined;
  if (LEAD_ALONE.test(text)) return meaning("vocal", "synth", "guitar");
  const section = voices.DOUBTFUL_SECTION.test(text) ? undefined : lookUp(voices.SECTIONS, text);
  if (section !== undefined)
    return meaning(leads || voices.SOLO.test(text) ? "lead-vocal" : "backing-vocal", "woodwind");
  return voices.VOCAL_MICROPHONE.test(text) ? meaning("vocal", "guitar", "brass") : undefined;
}

function lastResortIn(text: string): Meaning {
  const instrument = lookUp(LAST_RESORTS, text);
  if (instrument === undefined) return meaning();
  if (instrument === "bass") return meaning("bass", "kick", "drums");
  if (instrument === "drums") return meaning("drums", "synth");
  // Any of these words may be a singer's initials.
  return instrument === "band" ? meaning("band") : meaning(instrument, "vocal");
}
