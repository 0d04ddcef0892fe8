// The band as the stage and the desk show it.
import { type Instrument, isInKit } from "../../src/lineup/instruments.js";
import { titlesOf } from "../../src/lineup/titles.js";
import { trackColor } from "../../src/report/colors.js";
import type { Mix, Tracks } from "./mix.js";

/** What has one control: a part, or one track of it. */
export interface Voice {
  /** The track's or the part's own, as the command knows it. */
  readonly name: string;
  /** Without what the files' names hold only to sort them. */
  readonly title: string;
  readonly tracks: Tracks;
  readonly instrument: Instrument | null;
  readonly color: string;
}

export interface Part extends Voice {
  /** One for each track, if there are several. */
  readonly members: readonly Voice[];
}

/** Until the song has been analyzed, every track is a part of its own. */
export function partsOf({ planning, outcome }: Mix): Part[] {
  const { tracks } = planning.song;
  const lineup = outcome.value?.lineup;
  const titles = titlesOf(tracks);
  const voices = tracks.map(({ name }, track) => {
    const instrument = lineup?.tracks[track].instrument ?? null;
    return { name, title: titles[track], tracks: [track], instrument, color: trackColor(track) };
  });
  return (lineup?.parts ?? voices).map(({ name, tracks }) => {
    const members = tracks.map((track) => voices[track]);
    if (members.length === 1) return { ...members[0], members: [] };
    const kinds = [...new Set(members.flatMap(({ instrument }) => instrument ?? []))];
    const instrument = kinds.length > 1 && kinds.some(isInKit) ? "drums" : (kinds[0] ?? null);
    const title = members.find((member) => member.name === name)?.title ?? name;
    return { name, title, tracks, instrument, color: members[0].color, members };
  });
}

/** How a control's accessible name ends. */
export function subjectOf({ name, tracks }: Voice): string {
  return tracks.length > 1 ? `${name}, all ${tracks.length} tracks` : name;
}
