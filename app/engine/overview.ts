import type { Song } from "../../src/audio/tracks/song.js";
import { sum } from "../../src/dsp/math.js";
import type { Analysis } from "../../src/mix/analyze/analyze.js";
import { levelsOf } from "../../src/mix/analyze/features.js";
import { plainSumOf } from "../../src/mix/methods/plans.js";
import { renderBuses } from "../../src/mix/render/render.js";
import { afterAnalysis, isOpen, songOf } from "./shelf.js";

/** The plain sum of a song, at a glance. */
export interface Overview {
  /** The RMS level of equal stretches, from start to end, in any one unit. */
  readonly levels: readonly number[];
  /** It may be missing unless it was asked for. */
  readonly peak?: number;
}

const STRETCHES = 400;

export async function survey(id: number, needsPeak: boolean): Promise<Overview> {
  const song = songOf(id);
  // The plan is wanted sooner. A long song's analysis is fine enough to draw, and saves reading it all again.
  const analysis = await afterAnalysis(song);
  const isEnough = analysis && !needsPeak && analysis.schedule.sliceCount >= STRETCHES / 2;
  return isEnough ? fromAnalysis(analysis) : fromAudio(song, () => isOpen(id));
}

/** It adds the tracks' powers, as if they had nothing in common. */
function fromAnalysis({ tracks }: Analysis): Overview {
  const powers = tracks.map(({ slices }) => levelsOf(slices.energy));
  return { levels: Array.from(powers[0], (_, slice) => Math.sqrt(sum(powers.map((track) => track[slice])))) };
}

async function fromAudio(song: Song, isWanted: () => boolean): Promise<Overview> {
  const { length, tracks } = song;
  const energies = new Array<number>(STRETCHES).fill(0);
  let [start, peak] = [0, 0];
  for await (const sides of renderBuses(song, { plan: plainSumOf(song), buses: [[...tracks.keys()]] })) {
    if (!isWanted()) break;
    for (const side of sides) {
      for (let i = 0; i < side.length; i++) {
        peak = Math.max(peak, Math.abs(side[i]));
        energies[Math.floor(((start + i) * STRETCHES) / length)] += side[i] ** 2;
      }
    }
    start += sides[0].length;
  }
  return { levels: energies.map((energy) => Math.sqrt((energy * STRETCHES) / (2 * length))), peak };
}
