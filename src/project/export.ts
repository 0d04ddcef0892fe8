// The whole job, for any platform: a finished mix in; a project, its audio and notices out.

import type { ByteSink } from "../audio/bytes.js";
import { fileNamesFor } from "../audio/tracks/file-names.js";
import type { Song } from "../audio/tracks/song.js";
import { invalidOption } from "../core/checks.js";
import type { Notice } from "../core/errors.js";
import { fileNameOf } from "../core/paths.js";
import type { TaskOptions } from "../core/task.js";
import { trackColor } from "../core/track-colors.js";
import type { Mix } from "../mix/mix.js";
import { formatOf } from "../space/format.js";
import { ardour } from "./ardour/ardour.js";
import { dawproject } from "./dawproject/dawproject.js";
import type { Daw, ProjectPart, ProjectPlatform, ProjectTrack } from "./project.js";
import { reaper } from "./reaper/rpp.js";
import { checkForDaw } from "./responses.js";
import { carryTracks } from "./tracks.js";

const DAWS = { ardour, rpp: reaper, dawproject };

/** A project file's extension. */
export type ProjectKind = keyof typeof DAWS;

/** The DAW that a project's name asks for. */
export function dawFor(path: string): Daw {
  const [, daw] =
    Object.entries(DAWS).find(([kind]) => fileNameOf(path).slice(1).toLowerCase().endsWith(`.${kind}`)) ?? [];
  if (!daw) throw invalidOption("project", "a file whose name ends in .ardour, .rpp or .dawproject", path);
  return daw;
}

/**
 * Writes the mix of `song` into `file`, whose extension decides the kind of project, and whatever belongs beside it
 * through `platform`. Gives notices of what could not be carried as it was.
 */
export async function exportProject(
  file: ByteSink,
  song: Song,
  mix: Mix,
  platform: ProjectPlatform,
  task: TaskOptions = {},
): Promise<Notice[]> {
  const daw = dawFor(file.path);
  checkForDaw(formatOf(mix.plan));
  const [title] = fileNamesFor([file.path.replace(/^.*[/\\]|\.\w+$/gs, "")], "");
  const writer = daw.start(file, title, platform, task);
  const { tracks, master, notices } = await carryTracks(
    song,
    mix,
    { daw, writer, findFile: platform.disk?.findFile },
    task,
  );
  const { sampleRate, length, timeReference = 0 } = song;
  const project = { title, sampleRate, length, timeReference, gain: master, parts: groupByPart(tracks, mix) };
  return [...notices, ...(await writer.finish(project))];
}

/** In the song's order, except that a part's tracks are gathered where its first one stands. */
function groupByPart(tracks: readonly ProjectTrack[], { assessment }: Mix): ProjectPart[] {
  const names = tracks.map(({ name }, track) => assessment.tracks[track]?.part ?? name);
  return [...new Set(names)].map((name) => ({
    name,
    color: trackColor(names.indexOf(name)),
    tracks: tracks.filter((_, track) => names[track] === name),
  }));
}
