// All that was handed over, sorted into songs. Nothing is decoded whole until one of them is opened.
import { LIMITS } from "../audio/limits.js";
import type { Platform } from "../audio/read/open.js";
import type { Song } from "../audio/tracks/song.js";
import { fileNameOf, folderOf } from "../core/paths.js";
import type { TaskOptions } from "../core/task.js";
import { assemble } from "./assemble.js";
import { type Fault, Intake } from "./files/intake.js";
import { layOutTracks, type Stem } from "./files/layout.js";
import { loadAll } from "./files/load.js";
import { selectStems } from "./files/select.js";
import { joinSplitTakes } from "./files/split-takes.js";
import { withStarts } from "./files/start-lists.js";
import { holdsWords } from "./songs/choose-song.js";
import { type FoundSong, findSongs } from "./songs/find-songs.js";
import type { StemFile, StemOptions } from "./stem-file.js";

export interface Folder {
  readonly stems: readonly Stem[];
  readonly songs: readonly FoundSong[];
  /** Files that cannot be read, and that lie with none of the songs. */
  readonly strayFaults: readonly Fault[];
  /**
   * The notices so far, to go on with for one song. Throws if a file of that song cannot be read. `areFaultsTold` says that
   * the caller reports the `strayFaults`, which otherwise belong to the only song or are worth a notice.
   */
  intakeFor(song: FoundSong, areFaultsTold: boolean): Intake;
  /** Every file as a track of one song, as a plan of version 1 or 2 may have them. Undefined past the limit. */
  openAll(platform: Platform, task: TaskOptions): Promise<Song | undefined>;
}

export async function readFolder(
  files: readonly StemFile[],
  platform: Platform,
  intake: Intake,
  options: StemOptions,
): Promise<Folder> {
  const { stems: selected, lists } = await selectStems(files, platform, intake, options);
  const listed = await withStarts(selected, lists, intake.notices);
  const stems = await joinSplitTakes(listed, options.plan, intake.notices);
  const found = await findSongs(stems, (options.align ?? options.plan?.align) === "timestamps", options);
  const homes = new Set(stems.map(({ path }) => folderOf(path)));
  const home = homes.size === 1 ? fileNameOf([...homes][0]).replace(/^(stems|\.+)$/i, "") : "";
  const songs = found.length > 1 ? found : [{ ...found[0], name: home || intake.title }];

  const songsOf = ({ path }: Fault): readonly FoundSong[] => {
    const named = found.filter(({ name }) => holdsWords(path, name) || holdsWords(path, name.replace(/\bTake /, "")));
    const beside = songs.filter((song) => song.stems.some((stem) => folderOf(stem.path) === folderOf(path)));
    const both = named.filter((song) => beside.includes(song));
    return [both, beside, named].find((list) => list.length > 0) ?? [];
  };
  const strayFaults = intake.faults.filter((fault) => songsOf(fault).length === 0);
  return {
    stems,
    songs,
    strayFaults,
    intakeFor(song, areFaultsTold) {
      const isOnlySong = songs.length === 1 && !areFaultsTold;
      const fault = intake.faults.find((one) => isOnlySong || songsOf(one).includes(song));
      if (fault) throw fault.error;
      const own = intake.copy();
      for (const { error } of areFaultsTold ? [] : strayFaults) own.passOver(error, false);
      return own;
    },
    async openAll(platform, task) {
      const all = await joinSplitTakes(listed, { tracks: [] }, []);
      if (layOutTracks(all).length > LIMITS.tracks) return undefined;
      const loaded = await loadAll(all, platform, new Intake("", true), task);
      return assemble(layOutTracks([...loaded.keys()]), loaded, options.align ?? "start");
    },
  };
}
