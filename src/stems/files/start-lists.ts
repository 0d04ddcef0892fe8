// Audacity's list of files (`.lof`), in which Jamulus says when each player joined. A list opens no file: its names are
// only compared with those of the stems that were found beside it.
import { type ByteSource, latin1, readBytes } from "../../audio/bytes.js";
import { LIMITS } from "../../audio/limits.js";
import { nameKey } from "../../audio/tracks/track-names.js";
import type { Notice } from "../../core/errors.js";
import { formatList } from "../../core/format.js";
import { baseNameOf, fileNameOf, folderOf } from "../../core/paths.js";
import { decodeText } from "../../core/text.js";
import type { Seconds } from "../../core/units.js";
import type { Stem } from "./layout.js";

export interface StartList {
  readonly path: string;
  readonly source: ByteSource;
}

export interface ListEntry {
  readonly file: string;
  readonly offset: Seconds;
  /** Each `window` line begins another project. */
  readonly window: number;
}

const LARGEST_LIST = 2 ** 22;
const FILE_LINE = /^file\s+"([^"]+)"(?:\s+offset\s+([-+]?(?:\d+(?:[.,]\d*)?|\.\d+)(?:e[-+]?\d+)?))?\s*(?:#.*)?$/i;

export function isStartList(path: string): boolean {
  return /\.lof$/i.test(path);
}

/** The entries, and the numbers of the lines that cannot be read. */
function parseList(text: string): { entries: ListEntry[]; badLines: number[] } {
  const [entries, badLines]: [ListEntry[], number[]] = [[], []];
  let window = 0;
  for (const [index, line] of text
    .split(/\r\n?|\n/)
    .map((one) => one.trim())
    .entries()) {
    const [, file, number = "0"] = FILE_LINE.exec(line) ?? [];
    const offset = Number(number.replace(",", "."));
    if (file && Math.abs(offset) < 3600 * LIMITS.hours) entries.push({ file, offset, window });
    else if (/^window\b/i.test(line)) window = entries.length;
    else if (line && !line.startsWith("#")) badLines.push(index + 1);
  }
  return { entries, badLines };
}

/** The stems, each with its start where a list gives one. */
export async function withStarts(
  stems: readonly Stem[],
  lists: readonly StartList[],
  notices: Notice[],
): Promise<Stem[]> {
  const keyOf = (path: string): string => nameKey(path);
  const bare = (path: string): string => path.slice(0, -fileNameOf(path).length) + baseNameOf(path);
  const starts = new Map<string, Stem["listed"]>();
  const known = new Set(stems.map(({ path }) => keyOf(bare(path))));
  for (const { path, source } of lists) {
    const { entries, badLines } = parseList(textOf(await readBytes(source, 0, LARGEST_LIST)));
    const earliest = entries.reduce((least, { offset }) => Math.min(least, offset), 0);
    const [missing, repeated, seen] = [[] as string[], [] as string[], new Set<string>()];
    for (const { file, offset, window } of entries) {
      // An absolute path is from the computer that wrote the list. The files may since have been encoded, too.
      const written = file.replaceAll("\\", "/").replace(/^(\.\/)+/, "");
      const relative = /^([a-z]:)?\//i.test(written) ? fileNameOf(written) : written;
      const key = keyOf(bare([folderOf(path), relative].filter(Boolean).join("/")));
      const list = window > 0 ? `${bare(path)} ${window + 1}.lof` : path;
      if (!known.has(key)) missing.push(file);
      else if (seen.has(key)) repeated.push(file);
      else if (!starts.has(key)) starts.set(key, { list, start: offset - earliest });
      seen.add(key);
    }
    const faults = [
      badLines.length > 0 && `has lines that cannot be read (${formatList(badLines.map(String))})`,
      missing.length > 0 && `names files that are not among the stems (${formatList(missing)})`,
      repeated.length > 0 && `repeats files, which play only the first time (${formatList(repeated)})`,
    ].filter(Boolean);
    if (faults.length > 0) notices.push({ code: "damaged", message: `${fileNameOf(path)} ${faults.join(", and ")}.` });
  }
  return stems.map((stem) => ({ ...stem, listed: starts.get(keyOf(bare(stem.path))) }));
}

/** Older programs write a list in their computer's own code page. */
function textOf(bytes: Uint8Array): string {
  try {
    return decodeText(bytes);
  } catch {
    return latin1(bytes);
  }
}
