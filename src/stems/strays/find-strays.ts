// Every test for a track that does not belong in the song, in the order in which they depend on each other.
import { liveSide } from "../../audio/tracks/mono.js";
import { formatList } from "../../core/format.js";
import type { TaskOptions } from "../../core/task.js";
import { findClicks } from "./clicks.js";
import { findCopies } from "./copies.js";
import { type Excerpts, isLongEnough } from "./excerpts.js";
import { findMixdowns } from "./mixdowns.js";
import { findPreviews } from "./previews.js";
import { findPunchIns } from "./punch-ins.js";
import { findSpeech } from "./speech.js";
import type { FiledSong, Stray } from "./stray.js";
import { timecodeChannels } from "./timecode.js";

/** By track: whether the user or a plan has already left it out, or asked for it. */
interface Wishes {
  readonly excluded: readonly boolean[];
  readonly wanted: readonly boolean[];
}

export async function findStrays(song: FiledSong, excerpts: readonly Excerpts[], wishes: Wishes, task: TaskOptions) {
  const strays = new Map<number, Stray>();
  const isOut = (index: number): boolean =>
    !wishes.wanted[index] && (strays.get(index)?.reason ?? "doubtful") !== "doubtful";
  const isIn = (index: number): boolean => !isOut(index) && !wishes.excluded[index];
  /** Runs a test on some of the tracks, as a song of their own. */
  const among = async (
    isTested: (index: number) => boolean,
    test: (part: FiledSong, excerpts: Excerpts[]) => Promise<Map<number, Stray>>,
  ): Promise<void> => {
    const indexes = [...song.tracks.keys()].filter(isTested);
    if (indexes.length < 2) return;
    const part = { ...song, tracks: indexes.map((index) => song.tracks[index]) };
    const found = await test(
      part,
      indexes.map((index) => excerpts[index]),
    );
    // Alone, a click or a voice is the song.
    if ([...found.values()].filter(({ reason }) => reason !== "doubtful").length === indexes.length) return;
    for (const [at, stray] of found) if (!isOut(indexes[at])) strays.set(indexes[at], stray);
  };

  await among(
    () => true,
    async (all) => new Map((await findClicks(all, task)).map((index) => [index, CLICK])),
  );
  await among(isIn, async ({ tracks, align }) => findPunchIns(tracks, align));
  if (!isLongEnough(song)) return strays;
  await among(isIn, (part, own) => findTimecode(part, own, task));
  await among(isIn, ({ tracks }) => findSpeech(tracks, task));
  // Of two copies one has to stay, so one that the user has left out does not count.
  const isComparable = (index: number): boolean => isIn(index) && isLongEnough(song.tracks[index].audio);
  await among(isComparable, ({ tracks }, own) => findCopies(tracks, own, task));
  await among(
    (index) => !isOut(index) || strays.get(index)?.reason !== "copy",
    async (part, own) => {
      const mixdowns = [...(await findMixdowns(part, own, task))];
      const what = (members: number[]): string => `a mix of ${formatList(members.map((one) => part.tracks[one].name))}`;
      return new Map(mixdowns.map(([index, members]) => [index, { reason: "mixdown", what: what(members) }]));
    },
  );
  await among(isIn, (part) => findPreviews(part, task));
  // The copy of a mixdown is a mixdown.
  const byName = new Map([...strays].map(([index, stray]) => [song.tracks[index].name, stray]));
  for (const [index, { original = "" }] of strays) {
    const other = byName.get(original);
    if (other?.reason === "mixdown") strays.set(index, other);
  }
  return strays;
}

const CLICK: Stray = { reason: "click", what: "a click" };

async function findTimecode({ tracks }: FiledSong, excerpts: readonly Excerpts[], task: TaskOptions) {
  const found = new Map<number, Stray>();
  for (const [index, { audio }] of tracks.entries()) {
    const { length } = await timecodeChannels(audio, excerpts[index], task);
    const live = audio.channelCount === 2 && liveSide(excerpts[index].sides) === "sum" ? 2 : 1;
    if (length >= live) found.set(index, { reason: "timecode", what: "timecode" });
  }
  return found;
}
