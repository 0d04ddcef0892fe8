// The files in and under the paths that the user gave.
import { type BigIntStats, existsSync, readdirSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, join, resolve, sep } from "node:path";
import { LIMITS, pastLimit } from "../../audio/limits.js";
import { compareNaturally } from "../../core/paths.js";
import type { Intake } from "../../stems/files/intake.js";
import { hasAudioExtension, isSystemLitter } from "../../stems/stem-file.js";
import { identityOf } from "../files/file-source.js";
import { readFailure, reading } from "../files/system-errors.js";

export interface FoundFile {
  /** The path as text, for people. */
  readonly name: string;
  /** The path as bytes, since a name from an old archive need not be UTF-8. */
  readonly location: Buffer;
  readonly isNamed: boolean;
}

/** Files in the order given, and a folder's in natural order. Each is listed once, however often it is reached. */
export function findFiles(paths: readonly string[], intake: Intake): FoundFile[] {
  const found = new Map<string, FoundFile>();
  const entered = new Set<string>();
  let entries = 0;

  const enter = (folder: string, location: Buffer, stats: BigIntStats, root: string): void => {
    if (entered.has(identityOf(stats))) return;
    entered.add(identityOf(stats));
    const children = reading(folder, () => readdirSync(location, { encoding: "buffer" }));
    entries += children.length;
    if (entries > LIMITS.folderEntries) {
      throw pastLimit(`${root} holds too many files to be one song's stems`, `${LIMITS.folderEntries} files`);
    }
    for (const { child, text } of inNaturalOrder(children)) {
      if (isSystemLitter(text)) continue;
      const name = folder.endsWith(sep) ? folder + text : folder + sep + text;
      const file = { name, location: Buffer.concat([location, Buffer.from(sep), child]), isNamed: false };
      const key = `${identityOf(stats)}/${child.toString("latin1")}`;
      try {
        const kind = statSync(file.location, { bigint: true });
        if (kind.isFile()) found.set(key, found.get(key) ?? file);
        else if (!kind.isDirectory()) skip(`${name}, which is not a regular file`);
        else if (text.startsWith(".")) skip(`the hidden folder ${name}`);
        else if (leadsUp(file.location, root)) skip(`${name}, a link to a folder above the stems`);
        else enter(name, file.location, kind, root);
      } catch (error) {
        if (entries > LIMITS.folderEntries) throw error;
        intake.passOver(
          readFailure(name, error),
          hasAudioExtension(name) || error === readFailure(name, error),
          name.replaceAll(sep, "/"),
        );
      }
    }
  };
  const skip = (what: string): void => void intake.notices.push({ code: "skipped", message: `Skipped ${what}.` });

  for (const name of paths.flatMap(expandWildcards)) {
    const location = Buffer.from(name);
    const stats = reading(name, () => statSync(name, { bigint: true }));
    if (stats.isDirectory()) enter(name, location, stats, name);
    else {
      const folder = reading(name, () => statSync(dirname(name), { bigint: true }));
      const key = `${identityOf(folder)}/${Buffer.from(basename(name)).toString("latin1")}`;
      found.set(key, { name, location, isNamed: true });
    }
  }
  return [...found.values()];
}

/** Whether `folder` holds `root`: to follow such a link would be to take in the neighboring songs. */
function leadsUp(folder: Buffer, root: string): boolean {
  const real = realpathSync.native(folder);
  return realpathSync.native(root).startsWith(real.endsWith(sep) ? real : real + sep);
}

function inNaturalOrder(children: readonly Buffer[]): { child: Buffer; text: string }[] {
  return children
    .map((child) => ({ child, text: child.toString(Buffer.from(child.toString()).equals(child) ? "utf8" : "latin1") }))
    .sort((a, b) => compareNaturally(a.text, b.text) || Buffer.compare(a.child, b.child));
}

/**
 * Windows' shells leave `*.wav` to the program. Gives the paths that `*` and `?` match, in any letter case. A path that
 * exists, or that matches nothing, stays as it is.
 */
function expandWildcards(path: string): string[] {
  if (!/[*?]/.test(path) || existsSync(path)) return [path];
  const last = basename(path).normalize();
  const source = last
    .replace(/[$()+.[\\\]^{|}]/g, "\\$&")
    .replaceAll("?", ".")
    .replace(/\*+/g, ".*");
  const pattern = new RegExp(`^${last.startsWith(".") ? "" : "(?!\\.)"}${source}$`, "isu");
  const matches = expandWildcards(dirname(path)).flatMap((folder) =>
    namesIn(folder)
      .filter((name) => pattern.test(name.normalize()))
      .sort(compareNaturally)
      .map((name) => join(folder, name)),
  );
  return matches.length > 0 ? matches : [path];
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}

/** What a song is called: its folder, or the one above where that only says "stems". */
export function songTitle(paths: readonly string[]): string {
  const folder = paths.length === 1 ? resolve(paths[0]) : dirname(resolve(paths[0]));
  return (/^stems$/i.test(basename(folder)) && basename(dirname(folder))) || basename(folder);
}
