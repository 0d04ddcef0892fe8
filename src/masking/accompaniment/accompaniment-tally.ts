import type { Decibels } from "../../core/units.js";
import { clamp, powerToDecibels, sum } from "../../dsp/math.js";
import { LOUD_QUANTILE } from "../listening/survey.js";

/** Frames go into a histogram of levels, in steps of 1 dB, that reaches this far on each side of the threshold. */
const REACH: Decibels = 130;
/** A track plays while it is within this of its own loud passages. Real stems are silent most of the time. */
const PLAYING: Decibels = 30;

/** A track's masking by the rest, summed over a song. Only at the end is it known which frames were loud enough. */
export class AccompanimentTally {
  private readonly frames = new Float64Array(2 * REACH);
  private readonly partitions = new Float64Array(2 * REACH);
  private readonly masking = new Float64Array(2 * REACH);
  private power = 0;
  private covered = 0;

  /** One frame: its strongest partition's power, how many partitions sound, and the sum of their masking. */
  addFrame(strongest: number, partitions: number, masking: number): void {
    if (partitions === 0) return;
    const level = clamp(Math.floor(powerToDecibels(strongest)) + REACH, 0, 2 * REACH - 1);
    this.frames[level]++;
    this.partitions[level] += partitions;
    this.masking[level] += masking;
  }

  addPower(power: number, covered: number): void {
    this.power += power;
    this.covered += covered;
  }

  /** The mean over the partitions where the track sounds, in the frames where it plays. */
  mpeg(): number | null {
    const loudest = this.frames.findLastIndex(Boolean);
    if (loudest < 0) return null;
    let louder = (1 - LOUD_QUANTILE) * sum(this.frames.subarray(Math.max(0, loudest - PLAYING)));
    let loud = loudest;
    for (; louder > this.frames[loud]; loud--) louder -= this.frames[loud];
    const floor = Math.max(0, loud - PLAYING);
    return sum(this.masking.subarray(floor)) / sum(this.partitions.subarray(floor));
  }

  spectral(): number | null {
    return this.power > 0 ? this.covered / this.power : null;
  }
}
