// Each track's instrument: as the user says, or else as its name and its sound say together.
import { decibelsToPower } from "../dsp/math.js";
import { type Evidence, haveSpill, soundLikeDoubles, soundLikeOneSource } from "./evidence.js";
import type { Guess, Identified } from "./identified.js";
import type { Instrument } from "./instruments.js";
import type { NamedInstrument, NameReading } from "./names/names.js";
import { checkName, readingBySound } from "./sound/ambiguity.js";
import { findDoubts } from "./sound/doubts.js";
import { hearInSong, soundsStruck } from "./sound/sound.js";
import { castVoices } from "./voices.js";

/** A track this far under the loudest holds only hum or spill, whatever it sounds like. */
const FAINT = decibelsToPower(-50);

export function identify(
  evidence: Evidence,
  names: readonly NameReading[],
  given: ReadonlyMap<number, Instrument>,
): Identified[] {
  const { tracks } = evidence;
  const loudest = Math.max(...tracks.map((track) => track.power));
  const known = names.map(
    (name, track) => given.get(track) ?? (name.alternatives.length > 0 ? undefined : name.instrument),
  );
  const heard = hearInSong(evidence, known).map((one, track) =>
    tracks[track].power > FAINT * loudest ? one : undefined,
  );
  const guesses = names.map((name, track): Guess => {
    const sound = heard[track];
    if (given.has(track)) return { instrument: given.get(track), by: "user", sure: true };
    if (!sound) return { instrument: name.instrument, by: name.instrument ? "name" : "sound", sure: !!known[track] };
    // A low synth is the song's bass, where no track is named so.
    if (name.instrument === "synth" && !known.includes("bass") && sound.bass > 0.5) return bySound("bass");
    if (known[track]) return { instrument: known[track], by: "name", sure: true };
    return name.instrument ? checkName(names, evidence, track) : bySound(readingBySound(name, sound));
  });
  return findDoubts(
    castVoices(withIdleToms(afterTwins(guesses, names, evidence), evidence), evidence),
    heard,
    evidence,
  );
}

function bySound(instrument: NamedInstrument | undefined): Guess {
  return { instrument, by: "sound", sure: false };
}

/** A track that is not known is what its other microphone or its double is named. */
function afterTwins(guesses: readonly Guess[], names: readonly NameReading[], { tracks, likeness }: Evidence): Guess[] {
  return guesses.map((guess, track) => {
    const isTwin = (other: Guess, index: number): boolean =>
      index !== track &&
      other.sure &&
      names[index].role === undefined &&
      (soundLikeOneSource(likeness[track][index]) ||
        (!soundsStruck(tracks[index]) && soundLikeDoubles(likeness[track][index])));
    const twin = guess.instrument ? undefined : guesses.find(isTwin)?.instrument;
    return twin ? bySound(twin === "lead-vocal" ? "vocal" : twin) : guess;
  });
}

/**
 * The microphone of a tom that is hardly played hears only the rest of the kit, and so sounds like overheads. It gives
 * itself away where the kit has stereo overheads already, and it shares more with another tom than with those.
 */
function withIdleToms(guesses: readonly Guess[], { tracks, likeness }: Evidence): Guess[] {
  const all = (kind: NamedInstrument): number[] =>
    [...guesses.keys()].filter((track) => guesses[track].instrument === kind);
  const overheads = all("overheads").filter((track) => tracks[track].isStereo);
  return guesses.map((guess, track) => {
    const hearsKit = guess.by === "sound" && (guess.instrument === "overheads" || guess.instrument === "drums");
    if (!hearsKit || tracks[track].isStereo || overheads.length === 0) return guess;
    const toOverheads = Math.max(...overheads.map((other) => likeness[track][other].coherence));
    const isBeside = (tom: number): boolean =>
      haveSpill(likeness[track][tom]) && likeness[track][tom].coherence > toOverheads;
    return all("tom").some(isBeside) ? bySound("tom") : guess;
  });
}
