// A multiple-stimulus test like those of Pestana and Reiss 2014 and Tom et al. 2019. The plain sum is among the mixes.

import { round } from "../../src/core/format.js";
import type { Seconds, Span } from "../../src/core/units.js";
import { sum } from "../../src/dsp/math.js";
import type { MethodName } from "../../src/mix/methods/list.js";
import { engine } from "../engine/client.js";
import type { RemoteTask } from "../engine/remote-task.js";
import type { Player } from "../player/player.js";
import { SoloPlayer } from "../player/solo-player.js";
import { methodsIn, monitored } from "./formats.js";
import type { TrackSettings } from "./mix-settings.js";
import type { Session } from "./session.js";

const USUAL_EXCERPT: Seconds = 12;
const LONGEST_EXCERPT: Seconds = 20;

export interface Trial {
  /** In the shuffled order of the player's tracks. */
  readonly methods: readonly MethodName[];
  readonly excerpt: Span;
  readonly mixes: SoloPlayer;
}

export const letterOf = (index: number): string => String.fromCharCode(65 + index);

export async function prepareTrial({ song, mix }: Session, player: Player, task: RemoteTask): Promise<Trial> {
  const { format } = mix.settings.peek();
  // Beyond stereo, static is the same as weave.
  const methods = methodsIn(format)
    .filter((method) => !format || method !== "static")
    .map((method) => ({ method, place: Math.random() }))
    .sort((a, b) => a.place - b.place)
    .map(({ method }) => method);
  // A pin would put a track in the same place in every mix, and give the plain sum away. Only panning is compared.
  const settings = mix.settings.peek();
  const tracks = settings.tracks.map(
    (track): TrackSettings =>
      typeof track.place === "number" ? { ...track, place: "auto", direction: undefined } : track,
  );
  const plans = [];
  for (const method of methods) {
    task.signal.throwIfAborted();
    task.onProgress({ stage: "planning", fraction: plans.length / methods.length });
    plans.push(
      (
        await mix.planning.outcomeOf({
          ...settings,
          loaded: undefined,
          unmask: false,
          limit: undefined,
          tracks,
          method,
        })
      ).plan,
    );
  }
  const excerpt = excerptOf(player);
  const mixes = await SoloPlayer.open(await engine.renderExcerpts(song.id, plans.map(monitored), excerpt, task));
  mixes.solo.value = 0;
  return { methods, excerpt, mixes };
}

/** The ratings as a table, with a row for each method. */
export function formatRatings({ methods, excerpt, mixes }: Trial, ratings: readonly number[]): string {
  const times = [excerpt.start, excerpt.end].map((edge) => round(edge / mixes.player.song.sampleRate, 2));
  const rows = methods.map((method, index) => [letterOf(index), method, ratings[index], ...times]);
  return [["label", "method", "rating", "start_s", "end_s"], ...rows].map((row) => `${row.join(",")}\n`).join("");
}

/** The loop if there is one, and otherwise the loudest passage, where most tracks play. */
function excerptOf({ song, region, overview }: Player): Span {
  const { start, end } = region.peek();
  if (end - start < song.length) return { start, end: Math.min(end, start + LONGEST_EXCERPT * song.sampleRate) };
  const length = Math.min(song.length, USUAL_EXCERPT * song.sampleRate);
  const levels = overview.peek()?.levels ?? [0];
  const count = Math.ceil((levels.length * length) / song.length);
  const sums = levels.slice(count - 1).map((_, first) => sum(levels.slice(first, first + count)));
  const loudest = Math.floor((sums.indexOf(Math.max(...sums)) * song.length) / levels.length);
  return { start: loudest, end: loudest + length };
}
