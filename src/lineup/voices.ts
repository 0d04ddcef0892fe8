// Which of a song's voices leads, and what the others are to it.
import { type Evidence, soundLikeDoubles, soundLikeOneSource } from "./evidence.js";
import type { Guess, Identified } from "./identified.js";
import type { NamedInstrument } from "./names/names.js";

/** Two voices that are together less than this take turns, as a verse's track and a chorus's do. */
const TAKING_TURNS = 0.25;
/** Levels in a raw session say little, so a nameless voice that sings this much of the lead's time may be the lead. */
const RIVAL_PRESENCE = 0.7;

export function castVoices(guesses: readonly Guess[], { tracks, likeness }: Evidence): Identified[] {
  const all = (kind: NamedInstrument): number[] =>
    [...guesses.keys()].filter((track) => guesses[track].instrument === kind && tracks[track].power > 0);
  const named = all("lead-vocal");
  // A lone double with no lead beside it is the lead.
  const doubles = all("vocal-double").filter((track) => guesses[track].by !== "user");
  const voices = all("vocal").length > 0 ? all("vocal") : doubles.length === 1 ? doubles : [];
  const candidates = voices.some((track) => guesses[track].sure)
    ? voices.filter((track) => guesses[track].sure)
    : voices;
  // A lead is loud, is there for much of the song, and seldom has an equal twin, as a backing part has.
  const twinOf = (track: number, other: number): number =>
    other !== track && soundLikeDoubles(likeness[track][other])
      ? likeness[track][other].notes * Math.min(1, tracks[other].power / tracks[track].power)
      : 0;
  const twinned = (track: number): number => Math.max(...voices.map((other) => twinOf(track, other)));
  const claimOf = (track: number): number => tracks[track].power * tracks[track].presence * (1 - twinned(track));
  const leads = named.length > 0 ? named : candidates.toSorted((a, b) => claimOf(b) - claimOf(a)).slice(0, 1);
  const doublesLead = (track: number): boolean =>
    leads.some((lead) => lead !== track && soundLikeDoubles(likeness[track][lead]));

  return guesses.map(({ instrument = null, by, sure }, track): Identified => {
    if (leads.includes(track)) return { instrument: "lead-vocal", by, sure };
    if (instrument !== "vocal") return { instrument, by, sure };
    const toLeads = leads.map((lead) => likeness[track][lead]);
    if (toLeads.some(soundLikeOneSource)) return { instrument: "lead-vocal", by, sure };
    const doubled = [...leads, ...voices.filter((other) => other !== track && doublesLead(other))];
    if (doubled.some((other) => soundLikeDoubles(likeness[track][other])))
      return { instrument: "vocal-double", by: "sound", sure: false };
    const takesTurns = toLeads.every(({ together }) => together < TAKING_TURNS);
    if (takesTurns && by === "name") return { instrument: "lead-vocal", by, sure };
    const isRival =
      leads.every((lead) => !guesses[lead].sure) &&
      twinned(track) === 0 &&
      (takesTurns || leads.every((lead) => tracks[track].presence > RIVAL_PRESENCE * tracks[lead].presence));
    return isRival
      ? { instrument: "backing-vocal", by, sure: false, mayBe: "lead-vocal" }
      : { instrument: "backing-vocal", by, sure };
  });
}
