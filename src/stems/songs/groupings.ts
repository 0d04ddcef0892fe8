// The ways in which a folder's files may fall into songs. Each is only a proposal, which the evidence has to bear out.
import { groupBy } from "../../core/lists.js";
import type { Seconds } from "../../core/units.js";
import { TAKE, wordsAfterOrdinal } from "../../lineup/names/file-words.js";
import { instrumentOf } from "../../lineup/names/names.js";
import { isNumber, spelledWords, splitWords } from "../../lineup/names/words.js";
import type { Recording } from "./recordings.js";

/** What the files of a group have in common. `take` is a number as recorders write it, and `ending` any last word. */
export type Bond = "folder" | "title" | "take" | "ending" | "length";

export interface Grouping {
  readonly bond: Bond;
  /** The files of each group, by what a song of them would be called. The name may be empty. */
  readonly groups: ReadonlyMap<string, readonly Recording[]>;
}

/** Pro Tools writes `Kick_02`, and `Kick_02-01` for a piece of it. Logic writes `Kick#02`, and Reaper `Kick-02`. */
const TAKE_NUMBER = /^(.*\S)\s?[_#.-](\d{2,4})(-\d{2})?$/;
/** The files of one take end together. */
const SAME_END: Seconds = 0.002;

/** Splits `Vocal_02-01` into the track, the take, and whether it is only a piece of that take. */
export function takeNumberIn(name: string): { track: string; take: string; isPiece: boolean } | undefined {
  const [, track, take, piece] = /^(.*\S)_(\d{2,4})(-\d{2})$/.exec(name) ?? TAKE_NUMBER.exec(name) ?? [];
  return track ? { track, take, isPiece: piece !== undefined } : undefined;
}

/** The most telling first. */
export function* groupingsOf(all: readonly Recording[]): Iterable<Grouping> {
  const by = (bond: Bond, nameOf: (recording: Recording, index: number) => string): Grouping => ({
    bond,
    groups: groupBy(all, nameOf),
  });
  const depth = Math.max(...all.map(({ folders }) => folders.length));
  for (let level = 0; level < depth; level++) yield by("folder", ({ folders }) => folders[level] ?? "");

  const names = all.map(({ name }) => name);
  for (const readWords of [splitWords, wordsAfterOrdinal]) {
    const lists = names.map(readWords);
    for (const keys of [titlesIn(lists), firstOwnWords(lists)]) yield titled(by("title", (_, index) => keys[index]));
  }
  yield by("take", ({ name }) => {
    const words = splitWords(name);
    const number =
      words.find((word, at) => isNumber(word) && TAKE.test(words[at - 1] ?? "")) ?? takeNumberIn(name)?.take;
    return number ? `Take ${number}` : "";
  });
  const endings = firstOwnWords(names.map((name) => splitWords(name).reverse()));
  yield titled(by("ending", (_, index) => endings[index]));
  yield titled(by("length", ({ duration }) => `${Math.round(duration / SAME_END)}`));
}

/** Of each list, the first word that they do not all share. */
function firstOwnWords(lists: readonly (readonly string[])[]): string[] {
  const at = lists[0].findIndex((word, index) => lists.some((words) => words[index] !== word));
  return lists.map((words) => words[at < 0 ? lists[0].length : at] ?? "");
}

/** The same, but `Let It Be` and `Let Go` are told apart too: a title goes on while its next word is no instrument. */
function titlesIn(lists: readonly (readonly string[])[]): string[] {
  const keys = firstOwnWords(lists);
  const groups = groupBy([...lists.keys()], (index) => keys[index]);
  for (const members of groups.size > 1 ? groups.values() : []) {
    const inner = members.map((index) => lists[index]);
    const branches = groupBy(firstOwnWords(inner), (word) => word);
    if ([...branches].some(([word, all]) => all.length < 2 || instrumentOf([word]))) continue;
    for (const [at, key] of titlesIn(inner).entries()) keys[members[at]] += ` ${key}`;
  }
  return keys;
}

/** Names each group by the words that its files' names begin or end with. */
function titled({ bond, groups }: Grouping): Grouping {
  const named = new Map<string, readonly Recording[]>();
  for (const members of groups.values()) {
    const spelled = members.map(({ name }) => spelledWords(name.replace(/^\d+[\s._-]+(?=\p{L})/u, "")));
    const whole = members.map(({ name }) => spelledWords(name));
    const start = sharedWords(whole).join("") || sharedWords(spelled).join("");
    const end = sharedWords(whole.map((words) => words.toReversed())).reverse();
    const [first, second] = bond === "ending" ? [end.join(""), start] : [start, end.join("")];
    // A recorder's `Tr` before the number of the input is no part of the title.
    const title = (first || second).replace(/[\s._-]+(tr|track|ch|audio)?[\s._(-]*$/i, "").replace(/^([^(]*)\)$/, "$1");
    const plain = isNumber(title) && bond !== "title" ? `Take ${title}` : title;
    let name = plain || (bond === "length" ? `Take ${named.size + 1}` : "");
    for (let count = 2; named.has(name); count++) name = `${title || "Take"} ${count}`;
    named.set(name, members);
  }
  return { bond, groups: named };
}

function sharedWords(lists: readonly (readonly string[])[]): string[] {
  const bare = (word = ""): string => splitWords(word).join("");
  const end = lists[0].findIndex((word, index) => lists.some((words) => bare(words[index]) !== bare(word)));
  return lists[0].slice(0, end < 0 ? undefined : end);
}
