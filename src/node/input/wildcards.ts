// Windows' shells leave `*.wav` to the program.
import { existsSync, readdirSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { compareNaturally } from "../../core/paths.js";

/** The paths that `*` and `?` match, in any letter case. A path that exists, or that matches nothing, stays as it is. */
export function expandWildcards(path: string): string[] {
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
