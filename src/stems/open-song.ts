// From the files that were handed over to a song, on any platform.
import { checkTrackCount } from "../audio/limits.js";
import type { Platform } from "../audio/read/open.js";
import { asMono } from "../audio/tracks/mono.js";
import { entryIn, filesIn, isExcludedBy, type PlannedTrack } from "../audio/tracks/planned.js";
import { ALIGNMENTS, type Song } from "../audio/tracks/song.js";
import { findTracks, unusedName } from "../audio/tracks/track-names.js";
import { checkChoice } from "../core/checks.js";
import type { Notice } from "../core/errors.js";
import { formatList } from "../core/format.js";
import { assemble } from "./assemble.js";
import { Intake } from "./files/intake.js";
import { layOutTracks, type TrackLayout } from "./files/layout.js";
import { highestRate, loadAll } from "./files/load.js";
import { type Folder, readFolder } from "./folder.js";
import { findMidSide } from "./mid-side.js";
import { chooseSong, type SongChoice } from "./songs/choose-song.js";
import type { FoundSong } from "./songs/find-songs.js";
import type { StemFile, StemOptions } from "./stem-file.js";
import { chooseTracks } from "./strays/choose.js";

/** Makes a song of files. */
export async function openSong(
  files: readonly StemFile[],
  platform: Platform,
  options: StemOptions = {},
): Promise<Song> {
  const intake = new Intake("these files", options.skipBadFiles);
  return openSongIn(await readFolder(files, platform, intake, options), platform, options);
}

/**
 * Opens the one of a folder's songs that the options choose. Or it opens `oneOfEach`, in a pass over them all, where a
 * name that fits no track is worth only a notice.
 */
export async function openSongIn(
  folder: Folder,
  platform: Platform,
  options: StemOptions,
  oneOfEach?: FoundSong,
): Promise<Song> {
  const chosenAlign = options.align ?? options.plan?.align;
  const align = checkChoice("align", chosenAlign ?? "start", ALIGNMENTS);
  const choice: SongChoice = oneOfEach
    ? { ...oneOfEach, song: oneOfEach }
    : chooseSong(folder.songs, folder.stems, options);
  const intake = folder.intakeFor(choice.song, oneOfEach !== undefined);
  const { notices } = intake;
  notices.push(...choice.notices);
  checkTrackCount(layOutTracks(choice.stems).length);
  const loaded = await loadAll(choice.stems, platform, intake, options);
  if (loaded.size === 0) throw intake.nothingLeft();
  const all = layOutTracks(choice.namedAmong ?? [...loaded.keys()], notices);
  const layouts = all.filter(({ stems }) => stems.every((stem) => loaded.has(stem)));
  const whole = assemble(layouts, loaded, align);
  const sources = await sourcesOf(whole, layouts, options, notices);

  const filed = assemble(layouts, loaded, align, sources);
  const stemOf = new Map(layouts.map(({ name, stems }) => [name, stems[0]]));
  const tracks = filed.tracks.flatMap((track) => {
    const stem = stemOf.get(track.midSide?.[0] ?? track.name);
    return stem ? [{ ...track, stem }] : [];
  });
  const [exclude, include, folded] = (["exclude", "include", "mono"] as const).map(
    (option) =>
      options[option] &&
      [options[option]].flat().filter((pattern) => {
        if (typeof pattern !== "string" || findTracks(tracks, pattern).length > 0) return true;
        if (oneOfEach) notices.push(unusedName(option, pattern));
        // A pattern for another song's tracks has done its work, and any other is an error further on.
        return !oneOfEach && findTracks(all, pattern).length === 0;
      }),
  );
  const wishes = { ...options, exclude, include, mono: folded };
  const { leftOut, mono, notices: reasons } = await chooseTracks({ ...filed, tracks, align }, wishes);

  // What is left out has no say in the song's length, time reference or sample rate.
  const outNames = new Set(leftOut.map(({ name }) => name));
  const keptNames = new Set(tracks.flatMap(({ name, midSide }) => (outNames.has(name) ? [] : (midSide ?? name))));
  const kept = layouts.filter(({ name }) => keptNames.has(name));
  const stems = [...new Set(kept.flatMap((layout) => layout.stems))];
  const isRateKept = highestRate(stems) === highestRate([...loaded.keys()]);
  const song = assemble(kept, isRateKept ? loaded : await loadAll(stems, platform, intake, options), align, sources);
  return {
    ...song,
    ...(folder.songs.length > 1 && { name: choice.song.name, songs: folder.songs.map(({ name }) => name) }),
    tracks: song.tracks.map((track) => asMono(track, mono.get(track.name))),
    leftOut,
    whole,
    isNamedAmongAll: choice.namedAmong !== undefined,
    align: chosenAlign,
    notices: [...notices, ...reasons, ...song.notices],
  };
}

/** The tracks that start late or are a decoded pair. A plan decides that for its own, and `align` outweighs a list. */
async function sourcesOf(whole: Song, layouts: readonly TrackLayout[], options: StemOptions, notices: Notice[]) {
  const { plan, align = plan?.align } = options;
  const planned = plan?.tracks ?? [];
  const inPlan = { tracks: filesIn({ tracks: planned }).map((name) => ({ name })) };
  const followsLists = !align && (!plan || planned.some(({ start }) => start));
  const starts = new Map(
    layouts.flatMap(({ name, stems: [{ listed }] }) =>
      followsLists && listed?.start && !entryIn(inPlan, name) ? [[name, listed.start]] : [],
    ),
  );
  const unlisted = layouts.filter(({ stems }) => !stems[0].listed).map(({ name }) => name);
  if (starts.size > 0 && unlisted.length > 0) {
    notices.push({
      code: "not-listed",
      message: `Started with the song, as no list has them: ${formatList(unlisted)}.`,
    });
  }

  const patterns = [options.exclude, options.include, options.mono].flat().filter((one) => typeof one === "string");
  const spokenOf = new Set(patterns.flatMap((pattern) => findTracks(whole.tracks, pattern)));
  const free = whole.tracks.filter(
    ({ name }, index) =>
      !spokenOf.has(index) && !entryIn(inPlan, name) && !isExcludedBy(plan, name) && !starts.has(name),
  );
  const pairs = await findMidSide(whole, free, notices, options);
  return [...planned, ...[...starts].map(([name, start]): PlannedTrack => ({ name, start })), ...pairs];
}
