import { existsSync, openSync, readdirSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, join, relative, resolve, sep } from "node:path";
import type { Song } from "../../audio/tracks/song.js";
import type { Disk } from "../../project/project.js";
import { FileSource, identityOf } from "../files/file-source.js";
import { originsOf } from "../files/origins.js";
import { reading } from "../files/system-errors.js";

/** The disk as a project of `song` sees it from `folder`. Adds the files that it opens to `opened`. */
export function diskAround(folder: string, song: Song, opened: FileSource[]): Disk {
  // Symbolic links are resolved first, because `..` from a linked folder leads to the parent of its target.
  const home = realpathSync.native(folder);
  const inputs = originsOf(song).flatMap((origin) => [...origin.inputs]);
  return {
    findFile: (name) =>
      reading(name, () => {
        if (!existsSync(name)) return undefined;
        const stats = statSync(name, { bigint: true });
        // The name must still lead to the file that was read.
        if (!inputs.some(([identity, input]) => input === name && identity === identityOf(stats))) return undefined;
        const source = FileSource.owning(name, openSync(name, "r"), Number(stats.size));
        opened.push(source);
        const path = relative(home, join(realpathSync.native(dirname(name)), basename(name)));
        return { source, path: path.replaceAll(sep, "/") };
      }),
    locate: (path) => resolve(home, path),
    foldersIn(path) {
      const entries = existsSync(join(home, path)) ? readdirSync(join(home, path), { withFileTypes: true }) : [];
      return entries.filter((entry) => entry.isDirectory()).map((entry) => entry.name);
    },
  };
}
