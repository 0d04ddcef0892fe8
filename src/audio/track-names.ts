import { PanweaveError } from "../core/errors.js";

/** What two spellings of one name have in common: letter case, Unicode normal form and outer spaces do not count. */
export function nameKey(name: string): string {
  return name.normalize("NFKC").trim().toLowerCase();
}

/**
 * The indexes of the tracks that `pattern` names: a name, or else a glob with `*`, `?` and `[abc]`.
 * Where it matches nothing, the error lists the tracks.
 */
export function matchTracks(names: readonly string[], pattern: string): number[] {
  const keys = names.map(nameKey);
  const key = nameKey(pattern);
  const withoutExtension = key.replace(/\.(wav|aiff?|aifc|flac|ogg|opus|mp3|m4a)$/, "");
  const glob = parseGlob(key);
  const tests = [
    (name: string) => name === key,
    (name: string) => matchesGlob([...name], glob),
    (name: string) => name === withoutExtension,
  ];
  for (const matches of tests) {
    const found = keys.flatMap((name, index) => (matches(name) ? [index] : []));
    if (found.length > 0) return found;
  }
  throw new PanweaveError("unknown-track", `No track is named "${pattern}". The tracks are: ${names.join(", ")}.`);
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
