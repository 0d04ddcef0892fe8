// A track that is the sum of others: a master, a rough mix, a bus, a separator's `no_vocals`.
import type { Song } from "../../audio/tracks/song.js";
import type { TaskOptions } from "../../core/task.js";
import { readHints } from "../../lineup/names/hints.js";
import { type Excerpts, excerptSize, isLongEnough, loudestOf, readExcerpts } from "./excerpts.js";
import { lagsOf } from "./lags.js";
import { SumJudge } from "./sum-judge.js";

/** A limiter works hardest where a mix is loudest. */
const LOUDEST_SLACK = 1.5;

/** Maps the index of each mixdown to the indexes of the tracks that it holds. */
export async function findMixdowns(
  song: Song,
  excerpts: readonly Excerpts[],
  task: TaskOptions,
): Promise<Map<number, number[]>> {
  const found = new Map<number, number[]>();
  const size = excerptSize(song.sampleRate);
  if (song.tracks.length < 3 || !isLongEnough(song)) return found;
  const signals = excerpts.map(({ samples }) => samples);
  const lags = lagsOf(signals, size);
  const isRoom = readHints(song.tracks).map((hints) => hints.isAmbient);
  const leastOf = (track: number) => (isRoom[track] ? "room" : "mix");
  const judge = new SumJudge(signals, size);
  for (const [track, { audio }] of song.tracks.entries()) {
    const others = [...signals.keys()].filter((other) => other !== track && !found.has(other));
    const lag = lags[track].find((lag) => judge.membersOf(track, lag, others, leastOf(track)));
    if (lag === undefined) continue;
    // Between its own few notes, a tom's microphone holds only the rest of the kit.
    const peaks = (await readExcerpts(song, await loudestOf(audio, task), task)).map(({ samples }) => samples);
    const members = new SumJudge(peaks, size, LOUDEST_SLACK).membersOf(track, lag, others, leastOf(track));
    if (members) found.set(track, members);
  }
  for (const [track, { audio }] of song.tracks.entries()) {
    const others = [...signals.keys()].filter((other) => other !== track && !found.has(other));
    if (found.has(track) || isRoom[track] || !judge.membersOfEqualized(track, others)) continue;
    const peaks = (await readExcerpts(song, await loudestOf(audio, task), task)).map(({ samples }) => samples);
    const members = new SumJudge(peaks, size, LOUDEST_SLACK).membersOfEqualized(track, others);
    if (members) found.set(track, members);
  }
  for (const [track, members] of found)
    found.set(
      track,
      members.filter((member) => !found.has(member)),
    );
  return found;
}
