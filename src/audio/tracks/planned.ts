// A saved plan decides which tracks a song has, whatever would be left out without it.
import { type Notice, PanweaveError } from "../../core/errors.js";
import { asMono } from "./mono.js";
import { Remix } from "./remix.js";
import type { Align, Song, Track } from "./song.js";
import { filesBehind, joinParts } from "./stereo-pair.js";
import { nameKey } from "./track-names.js";

/** What a plan says about how a track is read from its files. */
export type PlannedTrack = Pick<Track, "name" | "mono" | "start" | "midSide">;

/** Left is the mid plus the side, and right the mid less the side. */
const MID_SIDE = [
  [1, 1],
  [1, -1],
] as const;

/** What a plan says about the song that it was made for. */
export interface PlannedTracks {
  readonly tracks: readonly PlannedTrack[];
  readonly song?: string;
  readonly exclude?: readonly string[];
  readonly align?: Align;
}

/** What was chosen when the song was opened. Clicks, copies and the like are not listed, as they are detected anew. */
export function choicesIn({ tracks, leftOut = [], align, name, isNamedAmongAll }: Song): PlannedTracks {
  return {
    align,
    song: isNamedAmongAll ? undefined : name,
    tracks: tracks.map(({ name, mono, start, midSide }) => ({
      name,
      ...(mono && { mono }),
      ...(start && { start }),
      ...(midSide && { midSide }),
    })),
    exclude: leftOut.flatMap(({ name, reason }) => (reason === "excluded" ? [name] : [])),
  };
}

/** The track of this name in a plan or a song. */
export function entryIn<Entry extends { readonly name: string }>(
  plan: { readonly tracks: readonly Entry[] } | undefined,
  name: string,
): Entry | undefined {
  return (
    plan?.tracks.find((entry) => entry.name === name) ??
    plan?.tracks.find((entry) => nameKey(entry.name) === nameKey(name))
  );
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
  const hasOwn = (from: Song): boolean => filesIn(plan).every((name) => entryIn(from, name));
  // Among all the files, takes of many channels that follow each other are one, under the name of the first.
  const durationIn = (from: Song | undefined, name: string): number => {
    const audio = entryIn(from, name)?.audio;
    return audio ? audio.length / audio.sampleRate : 0;
  };
  const isJoined =
    song.all && !plan.song && filesIn(plan).some((name) => durationIn(song.all, name) > durationIn(whole, name) + 0.01);
  if (song.all && (isJoined || !hasOwn(whole)) && hasOwn(song.all)) {
    return { ...narrowed(song.all, plan, () => false), notices: [], whole: song.all, align: song.align };
  }
  const isAsPlanned = ({ name, start, midSide }: PlannedTrack): boolean => {
    const track = entryIn(song, name);
    return track ? track.start === start && `${track.midSide}` === `${midSide}` : !isHere(midSide?.[0] ?? name);
  };
  const excluded = { tracks: leftOut.filter(({ reason }) => reason === "excluded") };
  const isHere = (name: string): boolean => !!entryIn(whole, name) && !entryIn(excluded, name);
  if (plan.tracks.every(isAsPlanned)) {
    const { tracks, length } = narrowed(song, {
      ...plan,
      tracks: plan.tracks.map(({ name, mono }) => ({ name, mono })),
    });
    const isSame = tracks.length === song.tracks.length && tracks.every((track, index) => track === song.tracks[index]);
    return isSame ? song : { ...song, tracks, length, whole };
  }

  // What the user chose for the song holds, and a track that the plan does not know stays for it to complain of.
  const files = whole.tracks
    .filter(({ name }) => isHere(name))
    .map((track) => asMono(track, entryIn(song, track.name)?.mono));
  const inSong = { tracks: filesIn(song).map((name) => ({ name })) };
  const isStale = ({ code, message }: Notice): boolean =>
    code === "left-out"
      ? plan.tracks.some(({ name }) => message.includes(`"${name}"`))
      : ["mid-side", "aligned"].includes(code);
  return {
    ...song,
    ...narrowed({ ...whole, tracks: files }, plan, (name) => !!entryIn(inSong, name)),
    leftOut: leftOut.filter(({ name, reason }) => reason === "excluded" || !entryIn(plan, name)),
    notices: song.notices.filter((notice) => !isStale(notice)),
    whole,
  };
}

/** The tracks that the plan lists, read as it says, and those others that `stays` keeps and the plan does not exclude. */
function narrowed(from: Song, plan: PlannedTracks, stays = (_name: string) => true): Song {
  const tracks = withSources(from.tracks, plan.tracks)
    .filter(({ name }) => entryIn(plan, name) || (stays(name) && !isExcludedBy(plan, name)))
    .map((track) => asMono(track, entryIn(plan, track.name)?.mono));
  return { ...from, tracks, length: Math.max(0, ...tracks.map((track) => track.audio.length)) };
}

/** The names that the tracks have as files: a decoded pair has two. */
export function filesIn({ tracks }: PlannedTracks): string[] {
  return tracks.flatMap(({ name, midSide }) => midSide ?? name);
}

/** Delays the tracks that `sources` give a start, and puts each pair that they name in the place of its mid. */
export function withSources(tracks: readonly Track[], sources: readonly PlannedTrack[]): Track[] {
  const result = new Map(tracks.map((track) => [track.name, track]));
  for (const { name, start, midSide } of sources.filter((source) => source.start || source.midSide)) {
    const members = (midSide ?? [name]).flatMap((member) => entryIn({ tracks }, member) ?? []);
    const files = members.flatMap(({ audio }) => filesBehind(audio) ?? []);
    if (
      files.length === 0 ||
      (midSide && files.filter((file) => file.channelCount === 1).length + members.length !== 4)
    )
      continue;
    const delay = Math.round((start ?? 0) * files[0].sampleRate);
    const audio = joinParts(files.map((file) => (delay ? file.placed(delay, file.timeReference) : file)));
    const [first, second] = members;
    const track = midSide ? { name, midSide, audio: new Remix(audio, MID_SIDE) } : { ...first, audio };
    result.set(first.name, { ...track, ...(start && { start }) });
    if (second) result.delete(second.name);
  }
  return [...result.values()];
}
