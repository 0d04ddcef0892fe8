// What a name means beside the song's other names: a `Bass` beside a `Soprano` and an `Alto` sings.

import { isInKit } from "../instruments.js";
import { readSections, sectionOf } from "./choir.js";
import { isVoice, LEAD_ALONE, type Meaning, meaning, meaningOf, type Named, textOf } from "./reading.js";
import { only } from "./vocabulary/pattern.js";
import { CENTER, EFFECT, LEFT, RIGHT, SIDE_ALONE } from "./vocabulary/roles.js";
import { VOICE } from "./vocabulary/voices.js";

type Rule = (names: readonly Named[]) => (Meaning | false | undefined)[];

/** Each rule gives a new meaning for the names that it knows better. */
export function inContext(names: readonly Named[]): readonly Named[] {
  return [mainMicrophones, readSections, returns, leadInstruments, handhelds].reduce((read, rule: Rule) => {
    const better = rule(read);
    return read.map((name, track) => (better[track] ? { words: name.words, ...better[track] } : name));
  }, names);
}

/** -1, 0 or 1 for a name that says left, center or right. */
export function sideNamed(words: readonly string[]): number | undefined {
  const side = [LEFT, CENTER, RIGHT].findIndex((pattern) => pattern.test(words.join(" ")));
  return side < 0 ? undefined : side - 1;
}

/** Tracks that are called only `Left` and `Right` are the main microphones. A `Main` among harmonies is the singer. */
const mainMicrophones: Rule = (names) => {
  const sides = names.map((name) => (SIDE_ALONE.test(textOf(name)) ? sideNamed(name.words) : undefined));
  const hasBoth = sides.includes(-1) && sides.includes(1);
  const lacksLead = names.some(({ instrument }) => isVoice(instrument)) && !names.some(leadsOrSings);
  return names.map((name, track) => {
    if (hasBoth && sides[track] !== undefined) return { ...meaning("room"), role: "main" };
    return lacksLead && /^(?:\d+ )*main$/.test(textOf(name)) && meaning("vocal", "room");
  });
};

function leadsOrSings(name: Named): boolean {
  const { instrument } = name;
  return instrument === "lead-vocal" || instrument === "vocal" || sectionOf(name) !== undefined;
}

/** `Guitar Delay` is a return if there is a `Guitar`, and otherwise a guitar. */
const returns: Rule = (names) =>
  names.map((name) => {
    if (name.role || !EFFECT.test(textOf(name)) || /\bwet\b/.test(textOf(name))) return false;
    return feedersByName(name, names).length > 0 && { ...meaning("effects"), role: "return" };
  });

/** The tracks that a return's name points to: those of the same name but for the effect, or else the singers. */
export function feedersByName(name: Pick<Named, "words">, names: readonly Named[]): number[] {
  const isEffect = (word: string): boolean => meaningOf([word]).instrument === "effects";
  const bare = (words: readonly string[]): string => words.join(" ").replace(/^(?:\d+ |[a-l] )+| [lr]$/g, "");
  const own = name.words.filter((word) => !isEffect(word));
  const kind = meaningOf(own).instrument;
  if (kind === undefined) return [];
  const dry = [...names.keys()].filter((track) => !names[track].words.some(isEffect));
  const same = dry.filter((track) => bare(names[track].words) === bare(own));
  if (same.length > 0 || (kind !== "vocal" && kind !== "lead-vocal")) return same;
  return dry.filter((track) => names[track].instrument === "vocal" || names[track].instrument === "lead-vocal");
}

/** Where the singer has a track, a `Lead` is played. */
const leadInstruments: Rule = (names) => {
  const hasSinger = names.some(
    (name) => ["vocal", "lead-vocal"].includes(name.instrument ?? "") && VOICE.test(textOf(name)),
  );
  const hasGuitar = names.some(({ instrument }) => instrument === "guitar");
  const [first, second] = hasGuitar ? (["guitar", "synth"] as const) : (["synth", "guitar"] as const);
  return names.map((name) => hasSinger && LEAD_ALONE.test(textOf(name)) && meaning(first, second, "vocal"));
};

const HH_ALONE = only("hh");

/** A live desk's `HH 1` and `HH 2` are handheld microphones, unless they are a drum machine's hi-hats. */
const handhelds: Rule = (names) => {
  const isShort = names.map((name) => HH_ALONE.test(textOf(name)));
  const others = names.filter((_, track) => !isShort[track]);
  const hasKit = others.some(
    ({ instrument = null }) => instrument !== "vocal" && instrument !== "room" && isInKit(instrument),
  );
  const hasHat = others.some(({ instrument }) => instrument === "hi-hat");
  const hasSpeaker = others.some(({ role }) => role === "speaker");
  return isShort.map((short) => short && hasSpeaker && (hasHat || !hasKit) && meaning("vocal", "hi-hat"));
};
