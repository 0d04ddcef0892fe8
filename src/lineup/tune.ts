// Who leads: the lead vocal or, in an instrumental, whoever has the tune.
import type { Instrument } from "./instruments.js";
import type { Lineup } from "./lineup.js";
import { splitWords } from "./names/words.js";

const MELODIC: readonly (Instrument | null)[] = ["brass", "woodwind", "strings"];

const ACCOMPANYING: readonly (Instrument | null)[] = ["guitar", "keys", "synth", "bass", "drums", "kick"];

const SOLOIST = /^(lead|ld|solo|melody)$/;

/** More melodic instruments than this are a section, in which nobody leads. */
const MOST_SOLOISTS = 3;

/** The tracks of the lead vocal. In an instrumental, those that have the tune over an accompaniment. */
export function leadingTracks({ lead, tracks, sources, pairs, ensemble }: Lineup): readonly number[] {
  if (lead.length > 0 || ensemble.mains.length > 0) return lead;
  const named = sources.filter(([track]) => {
    const { name, instrument } = tracks[track];
    return instrument !== "backing-vocal" && splitWords(name).some((word) => SOLOIST.test(word));
  });
  const isDoubled = (track: number): boolean =>
    pairs.some((pair) => pair.kind === "doubles" && pair.tracks.includes(track));
  const melodic = sources.filter(([track]) => MELODIC.includes(tracks[track].instrument) && !isDoubled(track));
  const soloists = named.length > 0 ? named : melodic;
  const tune = soloists.length <= MOST_SOLOISTS ? soloists.flat() : [];
  return tracks.some(({ instrument }, track) => ACCOMPANYING.includes(instrument) && !tune.includes(track)) ? tune : [];
}
