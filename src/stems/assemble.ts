// Puts loaded files together as the tracks of one song, and says which were resampled, delayed or padded.
import { formatLength } from "../audio/formats/header.js";
import { checkShape } from "../audio/limits.js";
import type { OpenedAudio } from "../audio/read/open.js";
import { type PlannedTrack, withSources } from "../audio/tracks/planned.js";
import type { Align, Song, Track } from "../audio/tracks/song.js";
import { filesBehind, joinParts } from "../audio/tracks/stereo-pair.js";
import type { Notice } from "../core/errors.js";
import { formatCount, formatList, round } from "../core/format.js";
import { fileNameOf } from "../core/paths.js";
import type { Hertz } from "../core/units.js";
import { placeOnTimeline } from "./align.js";
import type { Stem, TrackLayout } from "./files/layout.js";

export function assemble(
  layouts: readonly TrackLayout[],
  loaded: ReadonlyMap<Stem, OpenedAudio>,
  align: Align,
  sources: readonly PlannedTrack[] = [],
): Song {
  const named = layouts.flatMap(({ name, stems }) =>
    stems.flatMap((stem) => {
      const audio = loaded.get(stem);
      return audio ? [{ name, stem, audio }] : [];
    }),
  );
  const { sampleRate } = named[0].audio;
  const notices: Notice[] = [...new Map(named.map(({ stem, audio }) => [stem, audio]))].flatMap(
    ([{ source, path }, audio]) =>
      audio.notices.map(({ code, message }) => ({
        code,
        message: message.replace(source.name, () => fileNameOf(path)),
      })),
  );
  notices.push(...resamplingNotices(layouts, sampleRate));
  const { timeReference, delayOf } = placeOnTimeline(named, align, notices);
  notices.push(...new Set(layouts.flatMap((layout) => layout.notice ?? [])));

  const parts = layouts.map(({ stems, channel }) =>
    stems
      .flatMap((stem) => loaded.get(stem) ?? [])
      .map((audio) => (channel === undefined ? audio : audio.channel(channel)).placed(delayOf(audio), timeReference)),
  );
  const files = layouts.map(({ name, label }, index) => ({
    name,
    ...(label && { label }),
    audio: joinParts(parts[index]),
  }));
  const tracks = withSources(files, sources);
  notices.push(...sourceNotices(tracks));
  const length = Math.max(...tracks.map(({ audio }) => audio.length));
  checkShape(`Lined up by its ${align === "start" ? "list" : "time references"}, the song`, {
    sampleRate,
    channelCount: 2,
    length,
  });
  const short = tracks.filter(({ audio }) => (filesBehind(audio) ?? [audio]).some((part) => part.length < length));
  if (short.length > 0) {
    const which =
      short.length > 2 ? formatCount(short.length, "shorter track") : formatList(short.map(({ name }) => name));
    notices.push({
      code: "padded",
      message: `Padded ${which} with silence to ${formatLength(length, { sampleRate })}.`,
    });
  }
  return { sampleRate, length, timeReference, tracks, notices };
}

function sourceNotices(tracks: readonly Track[]): Notice[] {
  const late = tracks.flatMap(({ name, start }) => (start ? `${name} by ${round(start, 3)} s` : []));
  const pairs = tracks.flatMap(({ name, midSide }) =>
    midSide ? `"${midSide[0]}" and "${midSide[1]}" into "${name}"` : [],
  );
  const notices: Notice[] = [];
  if (late.length > 0) {
    notices.push({
      code: "aligned",
      message: `Delayed as their list says: ${formatList(late)}. --align start ignores it.`,
    });
  }
  if (pairs.length > 0) {
    const message = `Decoded mid and side as stereo: ${pairs.join(", ")}. --include with either's name keeps them apart.`;
    notices.push({ code: "mid-side", message });
  }
  return notices;
}

function resamplingNotices(layouts: readonly TrackLayout[], sampleRate: Hertz): Notice[] {
  const ratesOf = ({ stems }: TrackLayout): Hertz[] => stems.map((stem) => stem.header.format.sampleRate);
  const rates = new Set(layouts.flatMap(ratesOf).filter((rate) => rate !== sampleRate));
  return [...rates].map((rate) => {
    const names = layouts.filter((layout) => ratesOf(layout).includes(rate)).map(({ name }) => name);
    return { code: "resampled", message: `Resampled from ${rate} to ${sampleRate} Hz: ${formatList(names)}.` };
  });
}
