// The band as the stage and the desk show it.
import { isGuessed } from "../../src/lineup/guesses.js";
import { type Instrument, isInKit } from "../../src/lineup/instruments.js";
import { titlesOf } from "../../src/lineup/titles.js";
import { trackColor } from "../../src/report/charts/colors.js";
import type { Mix, Tracks } from "./mix.js";

/** What one channel strip controls: a part, or one track of it. */
export interface Channel {
  /** The track's or the part's own, as the command knows it. */
  readonly name: string;
  /** The name to show, without track numbers or a prefix that all files share. */
  readonly title: string;
  readonly tracks: Tracks;
  readonly instrument: Instrument | null;
  /** Whether the instrument is only a guess. */
  readonly isGuess: boolean;
  readonly color: string;
}

export interface Part extends Channel {
  /** One for each track, if there are several. */
  readonly members: readonly Channel[];
}

/** Until the song has been analyzed, every track is a part of its own. */
export function partsOf({ planning, outcome }: Mix): Part[] {
  const { tracks } = planning.song;
  const lineup = outcome.value?.lineup;
  const titles = titlesOf(tracks);
  const channels = tracks.map(({ name }, track) => {
    const found = lineup?.tracks[track];
    const [instrument, isGuess] = [found?.instrument ?? null, found !== undefined && isGuessed(found)];
    return { name, title: titles[track], tracks: [track], instrument, isGuess, color: trackColor(track) };
  });
  return (lineup?.parts ?? channels).map(({ name, tracks }) => {
    const members = tracks.map((track) => channels[track]);
    if (members.length === 1) return { ...members[0], members: [] };
    const kinds = [...new Set(members.flatMap(({ instrument }) => instrument ?? []))];
    const instrument = kinds.length > 1 && kinds.some(isInKit) ? "drums" : (kinds[0] ?? null);
    const title = members.find((member) => member.name === name)?.title ?? name;
    const isGuess = members.some((member) => member.isGuess);
    return { name, title, tracks, instrument, isGuess, color: members[0].color, members };
  });
}

/** The end of a control's label, as in "Mute Drums, all 5 tracks". */
export function subjectOf({ name, tracks }: Channel): string {
  return tracks.length > 1 ? `${name}, all ${tracks.length} tracks` : name;
}
