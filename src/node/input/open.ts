import { sep } from "node:path";
import type { Audio } from "../../audio/audio.js";
import type { ByteSource } from "../../audio/bytes.js";
import { openSource } from "../../audio/read/open.js";
import type { PcmAudio } from "../../audio/read/pcm.js";
import { lineageOf } from "../../audio/shape.js";
import { distinctNames } from "../../audio/tracks/file-names.js";
import type { Song } from "../../audio/tracks/song.js";
import { filesBehind } from "../../audio/tracks/stereo-pair.js";
import { invalidOption } from "../../core/checks.js";
import type { Notice } from "../../core/errors.js";
import { formatList } from "../../core/format.js";
import { groupBy } from "../../core/lists.js";
import { baseNameOf, folderOf } from "../../core/paths.js";
import type { TaskOptions } from "../../core/task.js";
import { Intake } from "../../stems/files/intake.js";
import { selectStems } from "../../stems/files/select.js";
import { readFolder } from "../../stems/folder.js";
import { openSongIn } from "../../stems/open-song.js";
import type { StemFile, StemOptions } from "../../stems/stem-file.js";
import { type Origin, setOrigin } from "../files/origins.js";
import { findFiles, songTitle } from "./find-files.js";
import { NodePlatform, type RunConversion } from "./platform.js";

export interface OpenStemsOptions extends StemOptions {
  /** @internal Runs each file's decoding and resampling, all asked for at once, by `runConversionJob` in another thread. */
  readonly runConversion?: RunConversion;
  /** @internal Is told each file's size in bytes, as it is opened. */
  readonly onOpen?: (size: number) => void;
  /** @internal Says that no other plan than `plan` will be rendered, so the other songs need not be kept at hand. */
  readonly hasNoLaterPlan?: boolean;
}

/** Opens one audio file, with all its channels. Its content decides its format. */
export async function openAudio(path: string, options: TaskOptions = {}): Promise<Audio & { notices: Notice[] }> {
  const [name] = checkPaths([path]);
  const platform = new NodePlatform();
  return platform.closingOnFailure(async () => {
    const audio = await openSource(await platform.open(name, name, options), platform, options);
    setOrigin(audio, platform.keepOnly([audio], [name]));
    return Object.assign(audio, { notices: [...audio.notices] });
  });
}

/** Opens a song's stems: a folder with its subfolders, a file, or a list of either. Of several songs it opens one. */
export async function openStems(paths: string | readonly string[], options: OpenStemsOptions = {}): Promise<Song> {
  const platform = new NodePlatform(options.runConversion);
  const { files, intake } = gather(paths, platform, options);
  return platform.closingOnFailure(async () => {
    const folder = await readFolder(files, platform, intake, options);
    const opened = await openSongIn(folder, platform, options);
    // `render` may yet be given a plan that was saved for all the files together, and it cannot wait for them.
    const mayNeedAll = folder.songs.length > 1 && !(options.song || options.plan || options.hasNoLaterPlan);
    const song = mayNeedAll ? { ...opened, all: await folder.openAll(platform, options) } : opened;
    own(song, (parts) => platform.keepOnly(parts, intake.inputs));
    return song;
  });
}

/** One of the songs or takes of a folder. */
export interface SongEntry {
  readonly name: string;
  /** The names of them all, in the order in which they come. */
  readonly songs: readonly string[];
  /** `options` add to those of `eachSong`. The song can be read until the loop goes on to the next. */
  open(options?: StemOptions): Promise<Song>;
}

/**
 * Goes through all the songs and takes among the files, holding one at a time. A bad file makes only its own song's
 * `open` throw. A name in `exclude`, `include` or `mono` need not be in every song.
 */
export async function* eachSong(
  paths: string | readonly string[],
  options: OpenStemsOptions = {},
): AsyncGenerator<SongEntry, void> {
  const shared = new NodePlatform(options.runConversion);
  const { files, intake } = gather(paths, shared, options);
  let platform: NodePlatform | undefined;
  try {
    const folder = await readFolder(files, shared, intake, options);
    const inputs = shared.inputsAmong(intake.inputs);
    const unreadable = groupBy(folder.strayFaults, ({ path }) => baseNameOf(folderOf(path)) || path);
    const songs = distinctNames([...folder.songs.map(({ name }) => name), ...unreadable.keys()]);
    for (const [index, name] of songs.entries()) {
      const decoding = new NodePlatform(options.runConversion);
      platform = decoding;
      const open = async (more?: StemOptions): Promise<Song> => {
        if (index >= folder.songs.length) throw [...unreadable.values()][index - folder.songs.length][0].error;
        const song = await openSongIn(folder, decoding, { ...options, ...more }, folder.songs[index]);
        own(song, (parts) => ({ ...decoding.keepOnly(parts, []), inputs }));
        return song;
      };
      yield { name, songs, open };
      decoding.close();
    }
  } finally {
    platform?.close();
    shared.close();
  }
}

/** Records which files a song reads, by way of `keep`, which closes the others. */
function own(song: Song, keep: (parts: PcmAudio[]) => Origin): void {
  const tracks = [song, song.whole, song.all].flatMap((one) => one?.tracks ?? []);
  const audio = tracks.flatMap((track) => lineageOf(track.audio) as Audio[]);
  setOrigin({ ...song, tracks }, keep(audio.flatMap((one) => filesBehind(one) ?? [])));
}

/**
 * The files that `openStems` would take, and its notices about the others. A source holds a file's own bytes or,
 * where that took ffmpeg, a WAV of it. Hand them to `openSong` as named files.
 */
export async function listStemFiles(
  paths: string | readonly string[],
  options: StemOptions = {},
): Promise<{ files: { path: string; source: ByteSource }[]; notices: Notice[] }> {
  const platform = new NodePlatform();
  const { files, intake } = gather(paths, platform, options);
  const { stems, lists } = await platform.closingOnFailure(() => selectStems(files, platform, intake, options));
  for (const { error } of intake.faults) throw error;
  return { files: [...stems, ...lists].map(({ path, source }) => ({ path, source })), notices: intake.notices };
}

function gather(paths: string | readonly string[], platform: NodePlatform, options: OpenStemsOptions) {
  const list = checkPaths([paths].flat());
  const intake = new Intake(formatList(list), options.skipBadFiles, songTitle(list));
  const files = findFiles(list, intake).map(
    ({ name, location, isNamed }): StemFile => ({
      path: name.replaceAll(sep, "/"),
      isNamed,
      async open() {
        const file = await platform.open(name, location, options);
        options.onOpen?.(file.size);
        return file;
      },
    }),
  );
  return { files, intake };
}

function checkPaths(paths: readonly string[]): readonly string[] {
  for (const path of paths.length > 0 ? paths : [""]) {
    if (typeof path !== "string" || path === "") throw invalidOption("An input", "a path", path);
  }
  return paths;
}
