import { invalidOption } from "../../core/checks.js";
import { type Notice, PanweaveError } from "../../core/errors.js";

/** The names by which an option can refer to a track. */
export interface TrackName {
  readonly name: string;
  readonly label?: string;
}

/** The form in which names are compared: letter case, Unicode normal form and outer spaces do not count. */
export function nameKey(name: string): string {
  return name.normalize("NFKC").trim().toLowerCase();
}

/** As `findTracks`. Where the pattern matches nothing, the error lists the tracks. */
export function matchTracks(tracks: readonly (string | TrackName)[], pattern: string): number[] {
  const all = tracks.map((track): TrackName => (typeof track === "string" ? { name: track } : track));
  const found = findTracks(all, pattern);
  if (found.length > 0) return found;
  const listed = all.map(({ name, label }) => (label ? `${name} (${label})` : name));
  throw new PanweaveError("unknown-track", `No track is named "${pattern}". The tracks are: ${listed.join(", ")}.`);
}

/** The indexes of the tracks that `pattern` names: a name or a label, or else a glob with `*`, `?` and `[abc]`. */
export function findTracks(all: readonly TrackName[], pattern: string): number[] {
  const [names, labels] = [all.map(({ name }) => name), all.map(({ name, label = name }) => label)];
  const key = nameKey(pattern);
  const withoutExtension = key.replace(/\.(wav|aiff?|aifc|flac|ogg|opus|mp3|m4a)$/, "");
  const glob = parseGlob(key);
  const tests = [
    (name: string) => name === key,
    (name: string) => matchesGlob([...name], glob),
    (name: string) => name === withoutExtension,
  ];
  for (const matches of tests) {
    for (const list of [names, labels]) {
      const found = list.flatMap((name, index) => (matches(nameKey(name)) ? [index] : []));
      if (found.length > 0) return found;
    }
  }
  return [];
}

/** The tracks that any of an option's patterns names. */
export function namedTracks(
  tracks: readonly TrackName[],
  option: string,
  patterns: readonly string[] = [],
): Set<number> {
  const list = [patterns].flat();
  if (list.some((pattern) => typeof pattern !== "string")) throw invalidOption(option, "a list of names", patterns);
  return new Set(list.flatMap((pattern) => matchTracks(tracks, pattern)));
}

function parseGlob(pattern: string): string[] {
  return pattern.match(/\[[^\]]+\]|./gsu) ?? [];
}

/** Follows every prefix of the name that the glob so far could match, so no pattern takes long. */
function matchesGlob(letters: readonly string[], glob: readonly string[]): boolean {
  let matched = [true, ...letters.map(() => false)];
  for (const token of glob) {
    const before = matched;
    const shortest = before.indexOf(true);
    matched = before.map((_, end) =>
      token === "*" ? shortest >= 0 && end >= shortest : end > 0 && before[end - 1] && fits(letters[end - 1], token),
    );
  }
  return matched[letters.length];
}

function fits(letter: string, token: string): boolean {
  if (!token.startsWith("[") || token.length === 1) return token === "?" || token === letter;
  const ranges = [...token.slice(1, -1).matchAll(/(.)(?:-(.))?/gsu)];
  return ranges.some(([, first, last = first]) => letter >= first && letter <= last);
}

/** For an option that is given to several songs, and names a track that this one lacks. */
export function unusedName(option: string, pattern: string): Notice {
  return { code: "unused-option", message: `--${option} "${pattern}" names no track of this song.` };
}
