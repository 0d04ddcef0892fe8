// `Alto`, `Tenor` and `Bass` are a choir's sections, or two saxophones and a bass. The song's other names tell.
import { isVoice, type Meaning, meaning, type Named, textOf } from "./reading.js";
import { lookUp } from "./vocabulary/pattern.js";
import { LEAD, SECTION_LETTERS, SECTIONS, SOLO, VOICE } from "./vocabulary/voices.js";

const [SOPRANO, ALTO, TENOR, BASS] = [0, 2, 3, 5];
const PLAYED_BASS = /\b(?:di|amp|gtr|guitar|synth|e|el|elec\w*|double|upright|string|sub)\b/;

/** The rank of a choir's section, from 0 for the sopranos. */
export function sectionOf(name: Named): number | undefined {
  return lookUp(SECTIONS, textOf(name)) ?? lookUp(SECTION_LETTERS, textOf(name));
}

export function readSections(names: readonly Named[]): (Meaning | undefined)[] {
  const ranks = ranksOf(names);
  const others = names.filter((_, track) => ranks[track] === undefined);
  const upper = names.filter((_, track) => (ranks[track] ?? BASS) < BASS);
  // `Alt` or `Bar` alone may be anything.
  if (upper.length < 2 && !upper[0]?.instrument) return [];
  const has = (...kinds: unknown[]): boolean => others.some(({ instrument }) => kinds.includes(instrument));
  const hasBand = has("guitar", "drums", "kick", "snare", "overheads");
  const isSung = ranks.includes(SOPRANO) || upper.some((name) => isVoice(name.instrument) && !name.alternatives.length);
  const areSaxophones = !isSung && (has("brass") || (hasBand && has("woodwind")));
  // In French, an alto is a viola.
  const areViolas = !isSung && has("strings") && !ranks.includes(TENOR);
  const isPlayedBass = (name: Named): boolean => {
    if (name.instrument !== "bass") return false;
    if (areSaxophones || areViolas || (upper.length < 2 && has("keys"))) return true;
    return hasBand && !has("bass") && !/\bbass(?:es|i)\b/.test(textOf(name));
  };
  const sung = new Set(ranks.filter((rank, track) => rank !== undefined && !isPlayedBass(names[track])));

  return names.map((name, track) => {
    if (ranks[track] === undefined) return undefined;
    if (isPlayedBass(name)) return meaning("bass", "backing-vocal");
    if (areSaxophones) return meaning("woodwind", "backing-vocal");
    if (areViolas && ranks[track] === ALTO) return meaning("strings", "backing-vocal");
    if (sung.size > 1) {
      const doubts = name.instrument === "bass" ? (["bass"] as const) : name.alternatives;
      // Three ranges with a soprano on top are a choir, whatever a low or a synthetic voice sounds like.
      return { instrument: "backing-vocal", alternatives: isSung && sung.size > 2 ? [] : doubts, role: "section" };
    }
    const isOnlyVoice = upper.length === 1 && !others.some(({ instrument }) => isVoice(instrument));
    return isOnlyVoice && !VOICE.test(textOf(name)) ? meaning("vocal", ...name.alternatives) : undefined;
  });
}

/** For each track that may be a section. `S`, `A`, `T` and `B` count where three of them are there. */
function ranksOf(names: readonly Named[]): (number | undefined)[] {
  const letters = names.map((name) => lookUp(SECTION_LETTERS, textOf(name)));
  const areLetters = new Set(letters.filter((rank) => rank !== undefined)).size >= 3;
  return names.map((name, track) => {
    const [text, { instrument, role }] = [textOf(name), name];
    if (areLetters && letters[track] !== undefined) return letters[track];
    const maySing =
      instrument === undefined || isVoice(instrument) || (instrument === "bass" && !PLAYED_BASS.test(text));
    return maySing && !role && !SOLO.test(text) && !LEAD.test(text) ? lookUp(SECTIONS, text) : undefined;
  });
}
