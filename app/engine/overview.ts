import { BLOCK_SIZE } from "../../src/audio/audio.js";
import type { Song } from "../../src/audio/tracks/song.js";
import { startStage } from "../../src/core/task.js";
import { sum } from "../../src/dsp/math.js";
import { panGains } from "../../src/dsp/pan.js";
import { Workspace } from "../../src/dsp/workspace.js";
import type { Analysis } from "../../src/mix/analyze/analyze.js";
import { levelsOf } from "../../src/mix/analyze/features.js";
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

async function fromAudio({ tracks, length }: Song, isWanted: () => boolean): Promise<Overview> {
  const workspace = new Workspace();
  const { kernels } = workspace;
  const [input, sides] = [workspace.channels(2, BLOCK_SIZE), workspace.channels(2, BLOCK_SIZE)];
  const energies = new Array<number>(STRETCHES).fill(0);
  const advance = startStage("surveying");
  let peak = 0;
  for (let start = 0; start < length && isWanted(); start += BLOCK_SIZE) {
    for (const side of sides) side.fill(0);
    for (const { audio } of tracks) {
      await audio.read(start, input.slice(0, audio.channelCount));
      for (const [channel, gains] of panGains(0, audio.channelCount).entries()) {
        for (const [side, gain] of gains.entries()) kernels.addScaled(input[channel], gain, sides[side], BLOCK_SIZE);
      }
    }
    for (const side of sides) {
      peak = Math.max(peak, kernels.peak(side, BLOCK_SIZE));
      for (let i = 0; i < Math.min(BLOCK_SIZE, length - start); i++) {
        energies[Math.floor(((start + i) * STRETCHES) / length)] += side[i] * side[i];
      }
    }
    await advance(start / length);
  }
  return { levels: energies.map((energy) => Math.sqrt((energy * STRETCHES) / (2 * length))), peak };
}
