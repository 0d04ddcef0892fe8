// Tracks' names as they are shown to people.
import type { TrackName } from "../audio/tracks/track-names.js";
import { spelledWords, splitWords } from "./names/words.js";

/** `Song - 08_ElecGtr1` becomes `Elec Gtr1`, as long as that leaves the tracks told apart. */
export function titlesOf(tracks: readonly TrackName[]): readonly string[] {
  const names = tracks.map(({ name, label }) => label ?? name);
  const song = sharedStart(names).match(/^.*[\s_]/s)?.[0] ?? "";
  const titles = names.map((name) =>
    spelledWords(withoutOrdinal(name.slice(song.length)))
      .map((word, index) => (index > 0 && /^\p{Lu}/u.test(word) ? ` ${word}` : word))
      .join("")
      .replace(/[\s_]+/g, " "),
  );
  return new Set(titles).size === names.length && titles.every((title) => /\p{L}{2}/u.test(title)) ? titles : names;
}

/** `ElecGtr1` for `11_ElecGtr1Mic1` and `12_ElecGtr1Mic2`. Undefined where the tracks share nothing that tells. */
export function commonTitle(tracks: readonly TrackName[]): string | undefined {
  const shared = sharedStart(tracks.map(({ name, label = name }) => withoutOrdinal(label)));
  const title = shared.replace(/(?:[\s._-]*mic)?[^\p{L}\p{M}\d]*$/iu, "");
  return title.length > 1 && splitWords(title).some((word) => !/^(audio|track|ch|\d+)$/.test(word)) ? title : undefined;
}

/** What all of `names` begin with, up to the end of a word. */
function sharedStart(names: readonly string[]): string {
  const bare = (word = ""): string => word.replace(/[^\p{L}\p{M}\d]+$/u, "");
  const [first, ...others] = names.map(spelledWords);
  const end = first.findIndex((word, index) => others.some((words) => words[index] !== word));
  if (end < 0) return first.join("");
  const last = others.every((words) => bare(words[end]) === bare(first[end])) ? bare(first[end]) : "";
  return first.slice(0, end).join("") + last;
}

/** Without the number that files are given to sort them. */
function withoutOrdinal(name: string): string {
  return name.replace(/^[\d\s._-]+(?=[^\d\s._-])/, "");
}
