// Each track's instrument, once its part in the ensemble is counted in.
import { hasKit } from "./ensemble/ensemble.js";
import { findMains, type Listener, type MainMicrophone } from "./ensemble/mains.js";
import type { Evidence } from "./evidence.js";
import type { Identified } from "./identified.js";
import { identify } from "./identify.js";
import type { Instrument } from "./instruments.js";
import type { NameReading } from "./names/names.js";
import { textOf } from "./names/reading.js";
import { TALKBACK } from "./names/vocabulary/voices.js";

export function cast(
  evidence: Evidence,
  names: readonly NameReading[],
  given: ReadonlyMap<number, Instrument>,
  listener: Listener,
): { identified: Identified[]; mains: MainMicrophone[] } {
  // Someone who talks is no rival to the singer when the lead is chosen, and is in front all the same while talking.
  const aside = names.map(
    (name): NameReading => (name.role === "speaker" ? { ...name, instrument: "backing-vocal" } : name),
  );
  const heard = identify(evidence, aside, given);
  const instruments = heard.map((track) => track.instrument);
  const mains = findMains(
    { ...evidence, names, instruments },
    hasKit(instruments),
    (track) => given.has(track),
    listener,
  );
  const identified = heard.map((found, track): Identified => {
    if (given.has(track)) return found;
    const name = names[track];
    if (mains.some((main) => main.track === track))
      return { instrument: "room", by: name.instrument ? "name" : "sound", sure: name.instrument !== undefined };
    if (name.role === "speaker" && found.by === "name" && !TALKBACK.test(textOf(name)))
      return { instrument: "lead-vocal", by: "name", sure: found.sure };
    // A spot sounds like the main microphones that hear it, and is not one of them.
    return mains.length > 0 && found.instrument === "room" && !name.instrument ? { ...found, instrument: null } : found;
  });
  return { identified, mains };
}
