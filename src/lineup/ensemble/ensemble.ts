// What a line-up has that a rock band in a studio has not: main microphones, sections, people talking and returns.
import type { Position } from "../../core/units.js";
import type { Instrument } from "../instruments.js";
import { feedersByName } from "../names/context.js";
import { isVoice } from "../names/reading.js";
import type { Known } from "../parts.js";
import type { Listener, MainMicrophone } from "./mains.js";
import { findRows, type Row, registerOf } from "./seating.js";

/** Tracks are given by their indexes, and a source by its first track. */
export interface Ensemble {
  readonly mains: readonly MainMicrophone[];
  /** The sources that the main microphones hear, and where. */
  readonly spots: readonly { readonly track: number; readonly position: Position }[];
  readonly rows: readonly Row[];
  /** String and wind players who are in no row. */
  readonly soloists: readonly number[];
  /** People who talk. */
  readonly speakers: readonly number[];
  /** Whether there is nothing but talk and its music. */
  readonly isTalk: boolean;
  readonly returns: readonly Return[];
}

export interface Return {
  readonly track: number;
  /** Undefined where several tracks feed it, or none is found. */
  readonly feeder?: number;
}

/** Voices that are together less than this take turns. Spill 15 dB down gives about 0.35. */
const TAKING_TURNS = 0.45;
const KIT_PIECES: readonly unknown[] = ["kick", "snare", "tom", "overheads", "drums"] satisfies Instrument[];
/** What a talk may have beside its voices. */
const BEHIND_TALK: readonly unknown[] = ["band", "effects", "room"] satisfies Instrument[];

export function hasKit(instruments: readonly (Instrument | null)[]): boolean {
  return instruments.some((instrument) => KIT_PIECES.includes(instrument));
}

/** `firsts` holds the first track of each source, and `paired` those that are named as one of a pair. */
export function findEnsemble(
  known: Known,
  { mains, returns }: Pick<Ensemble, "mains" | "returns">,
  firsts: readonly number[],
  paired: readonly number[],
  listener: Listener,
): Ensemble {
  const { instruments, names, tracks } = known;
  const isBand = hasKit(instruments);
  const players = firsts.filter((track) => tracks[track].power > 0 && !BEHIND_TALK.includes(instruments[track]));
  // A band keeps its kit, its bass and its singer where any band has them, and so does a singer in a plain room.
  const follows = (track: number): boolean => {
    const [kind, areNamed] = [instruments[track], mains.some((main) => names[main.track].role === "main")];
    if (kind === "lead-vocal" || kind === "bass") return !isBand && (areNamed || kind === "bass");
    return !KIT_PIECES.includes(kind) && kind !== "hi-hat" && kind !== "cymbal";
  };
  const spots = players.flatMap((track) => {
    const position = mains.length > 0 && follows(track) ? listener.hear(mains, track)?.position : undefined;
    return position === undefined ? [] : [{ track, position }];
  });
  const open = players.filter((track) => !spots.some((spot) => spot.track === track) && !paired.includes(track));
  const rows = findRows(known, open, isBand);
  const isTalk = areTalking(known, players);
  return {
    mains,
    spots,
    rows,
    soloists: open.filter(
      (track) =>
        instruments[track] !== "bass" && registerOf(known, track) !== undefined && !rows.flat().includes(track),
    ),
    speakers: open.filter((track) => isTalk || (names[track].role === "speaker" && isVoice(instruments[track]))),
    isTalk,
    returns,
  };
}

/** Named speakers are talking. So are other voices that take turns, where nobody plays and no band is behind them. */
function areTalking({ names, instruments, likeness }: Known, players: readonly number[]): boolean {
  const areNamed = players.some((track) => names[track].role === "speaker");
  const talks = (track: number): boolean =>
    (isVoice(instruments[track]) || instruments[track] === null) && names[track].role !== "section";
  const takesTurns = (a: number): boolean =>
    names[a].role === "speaker" || players.every((b) => a === b || likeness[a][b].together < TAKING_TURNS);
  const areHeard =
    players.length > 1 && players.some((track) => isVoice(instruments[track])) && !instruments.includes("band");
  return (areNamed || areHeard) && players.every((track) => talks(track) && takesTurns(track));
}

/** A track that is only called `FX` is a return if it sounds like one. */
export function findReturns({ names, instruments, tracks }: Known, listener: Listener): Return[] {
  const dry = [...tracks.keys()].filter((track) => instruments[track] !== "effects" && instruments[track] !== "room");
  return [...tracks.keys()].flatMap((track) => {
    if (instruments[track] !== "effects" || tracks[track].power === 0) return [];
    const named = feedersByName(names[track], names).filter((feeder) => dry.includes(feeder));
    const feeder = listener.feederOf(track, named.length > 0 ? named : dry) ?? named[0];
    return feeder !== undefined || names[track].role === "return" ? [{ track, feeder }] : [];
  });
}

/** The tracks whose place the ensemble sets, in place of the rules of a band. */
export function seatedIn({ spots, rows, speakers }: Ensemble): number[] {
  return [...spots.map((spot) => spot.track), ...rows.flat(), ...speakers];
}
