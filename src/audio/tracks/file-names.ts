import { nameKey } from "./track-names.js";

/** Most file systems take 255 bytes; this leaves room for a number and an extension. */
const LONGEST_NAME = 240;

/**
 * A distinct file name for each track name, that stays inside its folder and is valid on Linux, macOS and Windows.
 * An ordinary name is kept as it is.
 */
export function fileNamesFor(names: readonly string[], extension = ".wav"): string[] {
  return distinctNames(names.map(safeName)).map((name) => name + extension);
}

/** Numbers the second and later of names that differ only in letter case or normal form: `Take`, `Take (2)`. */
export function distinctNames(names: readonly string[]): string[] {
  const given = new Set(names.map(nameKey));
  const taken = new Set<string>();
  return names.map((name) => {
    let distinct = name;
    const isTaken = (): boolean => taken.has(nameKey(distinct)) || (distinct !== name && given.has(nameKey(distinct)));
    for (let number = 2; isTaken(); number++) distinct = `${name} (${number})`;
    taken.add(nameKey(distinct));
    return distinct;
  });
}

function safeName(name: string): string {
  const plain = name
    .replace(/[\p{Cc}\p{Cs}\u202a-\u202e\u2066-\u2069<>:"/\\|?*]/gu, "_")
    .replace(/^\./, "_")
    .replace(/^(con|prn|aux|nul|com\d|lpt\d)(?=\.|$)/i, "$1_");
  const { read } = new TextEncoder().encodeInto(plain, new Uint8Array(LONGEST_NAME));
  return plain.trim() === "" ? "_" : plain.slice(0, read);
}
