// Which files make which tracks, and what the tracks are called.
import type { Inspected } from "../../audio/read/open.js";
import { hasLfe, isSurround } from "../../audio/read/surround.js";
import { distinctNames } from "../../audio/tracks/file-names.js";
import { nameKey } from "../../audio/tracks/track-names.js";
import type { Notice } from "../../core/errors.js";
import { formatList } from "../../core/format.js";
import { groupBy } from "../../core/lists.js";
import { baseNameOf, fileNameOf, folderOf } from "../../core/paths.js";
import type { Seconds } from "../../core/units.js";
import type { StemFile } from "../stem-file.js";

export interface Stem extends Inspected, Omit<StemFile, "open"> {
  /** The path of the `.lof` list that names it, and its start by that list. */
  readonly listed?: { readonly list: string; readonly start: Seconds };
}

export interface TrackLayout {
  readonly name: string;
  /** Its name before it was told apart from others of that name. */
  readonly ownName?: string;
  /** One file, or the left and the right one. */
  readonly stems: readonly Stem[];
  /** Set where the track is one channel of its file. */
  readonly channel?: number;
  readonly label?: string;
  /** Says that files were joined or split to make it. All tracks from one file share one notice. */
  readonly notice?: Notice;
}

export function layOutTracks(stems: readonly Stem[], notices: Notice[] = []): TrackLayout[] {
  const tracks = pairSides(stems).flatMap(splitChannels);
  const names = distinctNames(withFolders(tracks));
  const renamed = tracks.flatMap(({ name }, index) => (name === names[index] ? [] : [`"${names[index]}"`]));
  if (renamed.length > 0)
    notices.push({ code: "renamed", message: `Some tracks had one name, and are now ${formatList(renamed)}.` });
  return tracks.map((track, index) => ({ ...track, name: names[index], ownName: track.name }));
}

/** Only `Name.L` and `Name.R`, as DAWs split stereo. `Guitar L` and `Guitar R` are as often two performances. */
export function pairSides(stems: readonly Stem[]): TrackLayout[] {
  const sides = stems.map(({ path, header }) => {
    const [, name, side] = /^(.+)\.([lr])$/is.exec(baseNameOf(path)) ?? [];
    const key = name && header.format.channelCount === 1 ? `${folderOf(path)}/${nameKey(name)}` : undefined;
    return { name, key, isLeft: side?.toLowerCase() === "l" };
  });
  const byKey = groupBy([...sides.keys()], (index) => sides[index].key);
  const find = (key: string | undefined, isLeft: boolean): number =>
    key === undefined ? -1 : (byKey.get(key)?.find((index) => sides[index].isLeft === isLeft) ?? -1);
  return stems.flatMap((stem, index) => {
    const { name, key } = sides[index];
    const [left, right] = [find(key, true), find(key, false)];
    if (left >= 0 && index === right) return [];
    if (right < 0 || index !== left) return [{ name: baseNameOf(stem.path), stems: [stem] }];
    const message = `Joined ${fileNameOf(stem.path)} and ${fileNameOf(stems[right].path)} as one stereo track.`;
    return [{ name, stems: [stem, stems[right]], notice: { code: "paired", message } }];
  });
}

function splitChannels(track: TrackLayout): TrackLayout[] {
  const { name, stems } = track;
  const { format, labels = [] } = stems[0].header;
  const { channelCount } = format;
  if (channelCount <= 2) return [{ ...track, label: commonLabel(stems.flatMap((stem) => stem.header.labels ?? [])) }];
  if (isSurround(format)) {
    const lfe = hasLfe(format) ? ", without the LFE" : "";
    const message = `Folded the ${channelCount} surround channels of ${name} to stereo${lfe}.`;
    return [{ ...track, notice: { code: "folded", message } }];
  }
  const notice = { code: "split", message: `Made a track of each of the ${channelCount} channels of ${name}.` };
  return Array.from({ length: channelCount }, (_, channel) => ({
    stems,
    channel,
    notice,
    name: `${name} ${channel + 1}`,
    label: labels[channel] || undefined,
  }));
}

/** `Piano L` and `Piano R` are `Piano`. Channels that are named for two things keep both names. */
function commonLabel(labels: readonly string[]): string | undefined {
  const named = labels.filter(Boolean);
  const sideless = named.map((label) =>
    label.replace(/(^|[\s._-]+)(l|r|left|right)$/i, "").replace(/(?<=[a-z])[LR]$/, ""),
  );
  return [...new Set(named.length > 1 ? sideless : named)].filter(Boolean).join(", ") || undefined;
}

/** Tracks of one name are told apart by the folders that they do not have in common: `Left Take`, `Right Take`. */
function withFolders(tracks: readonly TrackLayout[]): string[] {
  const keys = tracks.map((track) => nameKey(track.name));
  const folders = tracks.map((track) => folderOf(track.stems[0].path).split("/"));
  const namesakes = groupBy(folders, (_, index) => keys[index]);
  return tracks.map(({ name }, index) => {
    const others = namesakes.get(keys[index]) ?? [];
    const own = folders[index].filter((folder, depth) => others.some((other) => other[depth] !== folder));
    return [...own.filter(Boolean), name].join(" ");
  });
}
