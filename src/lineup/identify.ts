// Each track's instrument: as the user says, or else by its name, or else by its sound.
import { decibelsToPower } from "../dsp/math.js";
import { type Evidence, haveSpill, soundLikeDoubles, soundLikeOneSource } from "./evidence.js";
import type { Instrument } from "./instruments.js";
import type { NamedInstrument, NameReading } from "./names.js";
import { instrumentBySound, soundsLow, soundsStruck } from "./sound.js";

export interface Identified {
  readonly instrument: Instrument | null;
  readonly by: "user" | "name" | "sound";
}

interface Guess {
  readonly instrument?: NamedInstrument;
  readonly by: Identified["by"];
}

/** Two voices that are together less than this take turns, as a verse's track and a chorus's do. */
const TAKING_TURNS = 0.25;
/** A track this far under the loudest holds only hum or spill, whatever it sounds like. */
const FAINT = decibelsToPower(-40);

export function identify(
  evidence: Evidence,
  names: readonly NameReading[],
  given: ReadonlyMap<number, Instrument>,
): Identified[] {
  const { tracks, likeness } = evidence;
  const loudest = Math.max(...tracks.map((track) => track.power));
  const isNamed = (...kinds: NamedInstrument[]): boolean =>
    names.some(({ instrument }, track) => kinds.some((kind) => kind === (given.get(track) ?? instrument)));
  const guesses = tracks.map((sound, track): Guess => {
    const named = names[track].instrument;
    if (given.has(track)) return { instrument: given.get(track), by: "user" };
    // A low synth is the song's bass, where no track is named so.
    if (named === "synth" && !isNamed("bass") && soundsLow(sound)) return { instrument: "bass", by: "sound" };
    if (named) return { instrument: named, by: "name" };
    const spills = tracks.some(
      (other, index) => index !== track && soundsStruck(other) && haveSpill(likeness[track][index]),
    );
    const heard = sound.power > FAINT * loudest ? instrumentBySound(sound, tracks, spills) : undefined;
    // A nameless track beside a named singer is more likely anything else.
    return { instrument: heard === "vocal" && isNamed("lead-vocal", "vocal") ? undefined : heard, by: "sound" };
  });
  // A track that says nothing is what its other microphone or its double is.
  const filled = guesses.map((guess, track): Guess => {
    const isTwin = (other: Guess, index: number): boolean =>
      index !== track &&
      other.instrument !== undefined &&
      (soundLikeOneSource(likeness[track][index]) ||
        (!soundsStruck(tracks[index]) && soundLikeDoubles(likeness[track][index])));
    const twin = guess.instrument ? undefined : guesses.find(isTwin)?.instrument;
    return twin ? { instrument: twin === "lead-vocal" ? "vocal" : twin, by: "sound" } : guess;
  });
  return castVoices(filled, evidence);
}

/** Finds the lead among the voices, and what the others are to it. */
function castVoices(guesses: readonly Guess[], { tracks, likeness }: Evidence): Identified[] {
  const all = (kind: NamedInstrument): number[] =>
    [...guesses.keys()].filter((track) => guesses[track].instrument === kind && tracks[track].power > 0);
  const named = all("lead-vocal");
  // A lone double with no lead beside it is the lead.
  const doubles = all("vocal-double").filter((track) => guesses[track].by !== "user");
  const candidates = all("vocal").length > 0 ? all("vocal") : doubles.length === 1 ? doubles : [];
  // A lead is loud, is there for much of the song, and seldom has an equal twin, as a backing part has.
  const twinOf = (track: number, other: number): number =>
    other !== track && soundLikeDoubles(likeness[track][other])
      ? likeness[track][other].notes * Math.min(1, tracks[other].power / tracks[track].power)
      : 0;
  const claimOf = (track: number): number =>
    tracks[track].power * tracks[track].presence * (1 - Math.max(...candidates.map((other) => twinOf(track, other))));
  const leads = named.length > 0 ? named : candidates.toSorted((a, b) => claimOf(b) - claimOf(a)).slice(0, 1);
  const doublesLead = (track: number): boolean =>
    leads.some((lead) => lead !== track && soundLikeDoubles(likeness[track][lead]));

  return guesses.map(({ instrument = null, by }, track) => {
    if (leads.includes(track)) return { instrument: "lead-vocal", by };
    if (instrument !== "vocal") return { instrument, by };
    const toLeads = leads.map((lead) => likeness[track][lead]);
    if (toLeads.some(soundLikeOneSource)) return { instrument: "lead-vocal", by };
    const doubled = [...leads, ...candidates.filter((other) => other !== track && doublesLead(other))];
    if (doubled.some((other) => soundLikeDoubles(likeness[track][other])))
      return { instrument: "vocal-double", by: "sound" };
    const takesTurns = by === "name" && toLeads.every(({ together }) => together < TAKING_TURNS);
    return { instrument: takesTurns ? "lead-vocal" : "backing-vocal", by };
  });
}
