import { basename, dirname, resolve } from "node:path";
import type { Option } from "commander";
import { invalidOption } from "../../core/checks.js";
import { hasAudioExtension } from "../../stems/stem-file.js";
import { valueOption } from "./options.js";

/** Asks for the extension, so that a forgotten value cannot put a page in the place of the audio named next. */
export function reportOption(description: string): Option {
  return reportOptionWhere(description, (path) => /\.html?$/i.test(path));
}

/** For the commands that take any name for a report, but an audio file's. */
export function anyReportOption(description: string): Option {
  return reportOptionWhere(description, (path) => !hasAudioExtension(path));
}

function reportOptionWhere(description: string, isAllowed: (path: string) => boolean): Option {
  return valueOption("--report <FILE.html>", description, (name, path) => {
    if (isAllowed(path)) return path;
    throw invalidOption(name, "a file that ends in .html", path);
  });
}

/** What a report calls a song: its folder, or the one above where that only says "stems". */
export function songTitle(paths: readonly string[]): string {
  const folder = paths.length === 1 ? resolve(paths[0]) : dirname(resolve(paths[0]));
  return (/^stems$/i.test(basename(folder)) && basename(dirname(folder))) || basename(folder);
}
