// How Ardour finds audio. It follows a relative path, but saves only the file's name, which it then looks for in the
// session's own folder of audio and along its search path. So each name must be found there, and only once.
import { nameKey } from "../../audio/tracks/track-names.js";
import { fileNameOf, folderOf } from "../../core/paths.js";
import { type Clip, type Disk, type Project, tracksOf } from "../project.js";

/** A colon would part the search path. In a path from the project's folder, one also means another drive. */
export function canLink(paths: readonly string[], all: readonly string[]): boolean {
  const keyOf = (path: string): string => nameKey(fileNameOf(path.replaceAll("\\", "/")));
  return paths.every(
    (path) => !/[:\p{Cc}]/u.test(path) && all.filter((one) => keyOf(one) === keyOf(path)).length === 1,
  );
}

/** Where the session holds a file itself. Ardour takes the one folder in `interchange`, whatever it is called. */
export function mediaPath(title: string, name: string, disk?: Disk): string {
  const [folder = title] = disk?.foldersIn("interchange") ?? [];
  return `interchange/${folder}/audiofiles/${title} - ${name}`;
}

/** The folders of the user's files. Ardour takes only full paths here. */
export function searchPathOf(project: Project, disk?: Disk): string {
  const paths = tracksOf(project).flatMap(({ clip }) => (clip.isLinked ? clip.paths : []));
  const folders = [...new Set(paths.flatMap((path) => disk?.locate(folderOf(path)) ?? []))];
  return folders.join(folders.every((folder) => folder.startsWith("/")) ? ":" : ";");
}

/** One for each channel, with its path from the session's folder of audio. */
export function sourcesOf({ paths, isLinked, channelCount }: Clip) {
  return Array.from({ length: channelCount }, (_, channel) => {
    const path = paths[channel] ?? paths[0];
    const name = isLinked ? `../../../${path}` : fileNameOf(path);
    return { name, type: "audio", flags: "", channel: paths.length > 1 ? 0 : channel };
  });
}
