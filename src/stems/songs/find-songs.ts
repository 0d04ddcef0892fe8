// Sorts the files of a folder into songs and takes.
import { distinctNames } from "../../audio/tracks/file-names.js";
import type { Notice } from "../../core/errors.js";
import { formatList } from "../../core/format.js";
import { groupBy } from "../../core/lists.js";
import { baseNameOf, fileNameOf } from "../../core/paths.js";
import type { TaskOptions } from "../../core/task.js";
import type { Seconds } from "../../core/units.js";
import { splitWords, withoutSharedWords } from "../../lineup/names/words.js";
import type { Stem } from "../files/layout.js";
import { areEquallyLong, type Candidate, candidateOf } from "./candidate.js";
import { type Grouping, groupingsOf } from "./groupings.js";
import { Listener } from "./listener.js";
import { type Recording, recordingsOf, trackCountOf } from "./recordings.js";
import { type Hearing, isTitled, tellApart } from "./tell-apart.js";

export interface FoundSong {
  /** Empty where the folder is one song. */
  readonly name: string;
  /** In the folder's order. A file that serves several takes, such as a backing track, is in each. */
  readonly stems: readonly Stem[];
  /** Its tracks' lengths, added up. */
  readonly size: Seconds;
  readonly notices: readonly Notice[];
}

type Means = Pick<Hearing, "listen" | "isOnTimeline">;

interface Part {
  readonly titles: readonly string[];
  readonly recordings: readonly Recording[];
  readonly notices: readonly Notice[];
}

/** `isOnTimeline` says that files will be placed at their time references. */
export async function findSongs(
  stems: readonly Stem[],
  isOnTimeline: boolean,
  task: TaskOptions,
): Promise<FoundSong[]> {
  const all = await recordingsOf(stems);
  const order = new Map(stems.map((stem, index) => [stem, index]));
  let listener: Listener | undefined;
  const listen = (): Listener => {
    listener ??= new Listener(task);
    return listener;
  };
  const parts = byLists(all) ?? (await divide({ titles: [], recordings: all, notices: [] }, { listen, isOnTimeline }));
  const names = distinctNames(parts.map(({ titles }) => titles.filter(Boolean).join(" ") || "Main"));
  return parts.map(({ recordings, notices }, index) => ({
    name: parts.length > 1 ? names[index] : "",
    stems: recordings.flatMap((one) => one.stems).sort((a, b) => Number(order.get(a)) - Number(order.get(b))),
    size: recordings.reduce((size, one) => size + trackCountOf([one]) * (one.duration || 0), 0),
    notices,
  }));
}

/** The files of one `.lof` list play together, and those of two do not. A file in none goes with those beside it. */
function byLists(all: readonly Recording[]): Part[] | undefined {
  const listOf = ({ stems: [{ listed }] }: Recording): string | undefined => listed?.list;
  const folderOf = ({ folders }: Recording): string => folders.join("/");
  const beside = new Map(all.filter(listOf).map((one) => [folderOf(one), listOf(one)]));
  if (beside.size === 0) return undefined;
  return [...groupBy(all, (one) => listOf(one) ?? beside.get(folderOf(one)))].map(([list, recordings]) => {
    const folder = fileNameOf(folderOf(recordings[0]));
    const isAloneInFolder = all.every((one) => folderOf(one) !== folderOf(recordings[0]) || recordings.includes(one));
    return { titles: [(isAloneInFolder && folder) || baseNameOf(list ?? "")], recordings, notices: [] };
  });
}

/** Divides by the first grouping that finds several songs, and then each of those again: a song may have takes. */
async function divide(part: Part, means: Means): Promise<Part[]> {
  const doubts = new Map<string, Notice>();
  for (const grouping of groupingsOf(part.recordings)) {
    if (grouping.groups.size < 2) continue;
    const songs = await songsBy(grouping, means, doubts);
    if (songs.length < 2) continue;
    const parts: Part[] = [];
    for (const { title, recordings } of songs) {
      const titles = [...part.titles.filter((above) => !title.includes(above)), title];
      parts.push(...(await divide({ titles, recordings, notices: [] }, means)));
    }
    return parts;
  }
  return [{ ...part, notices: [...doubts.values()].slice(0, 1) }];
}

async function songsBy({ bond, groups }: Grouping, means: Means, doubts: Map<string, Notice>) {
  const isSolo = [...groups.values()].every((recordings) => trackCountOf(recordings) === 1);
  if (isSolo && bond === "length") return [];
  const ownWords = withoutSharedWords([...groups.keys()].map(splitWords));
  const candidates = [...groups].map(([title, recordings], index) => candidateOf(title, ownWords[index], recordings));
  const hearing: Hearing = { ...means, bond, candidates };
  const songs = new Map<Candidate, Recording[]>();
  const loose: Candidate[] = [];
  for (const candidate of candidates.toSorted((a, b) => b.roles.length - a.roles.length)) {
    if (candidate.isSection || (candidate.roles.length === 1 && !isSolo)) {
      loose.push(candidate);
      continue;
    }
    const home = await homeOf(candidate, [...songs.keys()], hearing, doubts);
    if (home) songs.get(home)?.push(...candidate.recordings);
    else songs.set(candidate, [...candidate.recordings]);
  }
  if (songs.size < 2) return [];

  const leaders = [...songs.keys()];
  for (const stray of loose) {
    const words = ` ${splitWords(stray.title).join(" ")} `;
    const namesakes = leaders.filter(({ title }) => title && words.includes(` ${splitWords(title).join(" ")} `));
    const asLong = leaders.filter((leader) => areEquallyLong(leader, stray));
    const isForAll = !isTitled(bond) || leaders.every(({ isTake }) => isTake);
    const homes = [namesakes, asLong, isForAll ? leaders : []].find((list) => list.length > 0);
    if (!homes) songs.set(stray, [...stray.recordings]);
    for (const home of homes ?? []) songs.get(home)?.push(...stray.recordings);
  }
  return candidates.flatMap((candidate) => {
    const recordings = songs.get(candidate);
    const title = candidate.title || (recordings?.length === 1 ? recordings[0].name : "");
    return recordings ? [{ title, recordings }] : [];
  });
}

/** The song that a group belongs to, if it is not one of its own. The nearest in length are asked first. */
async function homeOf(group: Candidate, songs: Candidate[], hearing: Hearing, doubts: Map<string, Notice>) {
  const distance = (song: Candidate): number => Math.abs(song.duration - group.duration) || 0;
  for (const song of songs.sort((a, b) => distance(a) - distance(b))) {
    const verdict = await tellApart(song, group, hearing);
    if (verdict === "doubtful") {
      const which = formatList([song, group].map(({ title }) => `"${title || "Main"}"`));
      const message = `Mixed ${which} as one song, though they may be two. If they are, give only the files of one.`;
      doubts.set(message, { code: "doubtful", message });
    }
    if (verdict !== "apart") return song;
  }
  return undefined;
}
