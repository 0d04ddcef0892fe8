// A saved plan decides which tracks a song has, whatever would be left out without it.
import { PanweaveError } from "../../core/errors.js";
import { asMono } from "./mono.js";
import type { Align, MonoSource, Song } from "./song.js";
import { nameKey } from "./track-names.js";

/** What a plan says about the song that it was made for. */
export interface PlannedTracks {
  readonly tracks: readonly { readonly name: string; readonly mono?: MonoSource }[];
  readonly exclude?: readonly string[];
  readonly align?: Align;
}

/** What the user chose when the song was opened. Clicks and mixdowns are not listed, as they are detected anew. */
export function choicesIn({ tracks, leftOut = [], align }: Song): PlannedTracks {
  return {
    align,
    tracks: tracks.flatMap(({ name, mono }) => (mono ? [{ name, mono }] : [])),
    exclude: leftOut.flatMap(({ name, reason }) => (reason === "excluded" ? [name] : [])),
  };
}

export function entryIn(plan: PlannedTracks | undefined, name: string): PlannedTracks["tracks"][number] | undefined {
  return plan?.tracks.find((entry) => nameKey(entry.name) === nameKey(name));
}

/** Whether the plan has the file of this name as one track, or as numbered tracks for its channels or streams. */
export function takesFileAs(plan: PlannedTracks | undefined, name: string): "one" | "several" | undefined {
  // Tracks that share a name are told apart by a folder before it, or by a number in brackets after it.
  const planned = (plan?.tracks ?? []).map((entry) => ` ${nameKey(entry.name)}`.replace(/ \(\d+\)$/, ""));
  const key = ` ${nameKey(name)}`;
  const isPart = (track: string): boolean => / \d+$/.test(track) && track.replace(/ \d+$/, "").endsWith(key);
  if (planned.includes(key)) return "one";
  if (planned.some(isPart)) return "several";
  return planned.some((track) => track.endsWith(key)) ? "one" : undefined;
}

export function isExcludedBy(plan: PlannedTracks | undefined, name: string): boolean {
  return !entryIn(plan, name) && (plan?.exclude ?? []).some((other) => nameKey(other) === nameKey(name));
}

/** The song that `plan` was made for, from one that was opened without it. If they agree, it is `song` itself. */
export function songFor(song: Song, plan: PlannedTracks): Song {
  const { leftOut = [], whole = song } = song;
  if (plan.align === "timestamps" && !song.align && song.notices.some(({ code }) => code === "timestamps-differ")) {
    const message = "The plan starts the stems at their time references. Open them with it: openStems(path, { plan }).";
    throw new PanweaveError("plan-mismatch", message);
  }
  const wanted = leftOut.filter(({ name, reason }) => reason !== "excluded" && entryIn(plan, name));
  const present = new Map([...wanted, ...song.tracks].map((track) => [track.name, "mono" in track && track.mono]));
  const from = wanted.length > 0 ? whole : song;
  const tracks = from.tracks
    .filter(({ name }) => present.has(name) && !isExcludedBy(plan, name))
    .map((track) => asMono(track, present.get(track.name) || entryIn(plan, track.name)?.mono));
  if (tracks.length === song.tracks.length && tracks.every((track, index) => track === song.tracks[index])) return song;
  const isStale = (message: string): boolean => wanted.some(({ name }) => message.startsWith(`Left out "${name}"`));
  return {
    ...from,
    align: song.align,
    tracks,
    length: Math.max(0, ...tracks.map((track) => track.audio.length)),
    leftOut: leftOut.filter((track) => !wanted.includes(track)),
    notices: song.notices.filter(({ message }) => !isStale(message)),
    whole,
  };
}
