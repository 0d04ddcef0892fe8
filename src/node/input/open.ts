import { sep } from "node:path";
import type { Audio } from "../../audio/audio.js";
import type { ByteSource } from "../../audio/bytes.js";
import { openSource } from "../../audio/read/open.js";
import { lineageOf } from "../../audio/shape.js";
import type { Song } from "../../audio/tracks/song.js";
import { filesBehind } from "../../audio/tracks/stereo-pair.js";
import { invalidOption } from "../../core/checks.js";
import type { Notice } from "../../core/errors.js";
import { formatList } from "../../core/format.js";
import type { TaskOptions } from "../../core/task.js";
import { Intake, selectStems } from "../../stems/files/select.js";
import { openSong } from "../../stems/open-song.js";
import type { StemFile, StemOptions } from "../../stems/stem-file.js";
import { setOrigin } from "../files/origins.js";
import { findFiles } from "./find-files.js";
import { NodePlatform, type RunConversion } from "./platform.js";

export interface OpenStemsOptions extends StemOptions {
  /** @internal Runs each file's decoding and resampling, all asked for at once, by `runConversionJob` in another thread. */
  readonly runConversion?: RunConversion;
  /** @internal Is told each file's size in bytes, as it is opened. */
  readonly onOpen?: (size: number) => void;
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

/** Opens a song's stems: a folder with its subfolders, a file, or a list of either. */
export async function openStems(paths: string | readonly string[], options: OpenStemsOptions = {}): Promise<Song> {
  const platform = new NodePlatform(options.runConversion);
  const { files, intake } = gather(paths, platform, options);
  return platform.closingOnFailure(async () => {
    const song = await openSong(files, platform, options, intake);
    const tracks = [...song.tracks, ...(song.whole?.tracks ?? [])];
    const audio = tracks.flatMap((track) => lineageOf(track.audio) as Audio[]);
    const parts = audio.flatMap((one) => filesBehind(one) ?? []);
    setOrigin({ ...song, tracks }, platform.keepOnly(parts, intake.inputs));
    return song;
  });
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
  const stems = await platform.closingOnFailure(() => selectStems(files, platform, intake, options));
  return { files: stems.map(({ path, source }) => ({ path, source })), notices: intake.notices };
}

function gather(paths: string | readonly string[], platform: NodePlatform, options: OpenStemsOptions) {
  const list = checkPaths([paths].flat());
  const intake = new Intake(formatList(list), options.skipBadFiles);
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
