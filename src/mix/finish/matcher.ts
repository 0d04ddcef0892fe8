import { newChannels } from "../../audio/audio.js";
import type { Song } from "../../audio/tracks/song.js";
import type { Samples, Seconds } from "../../core/units.js";
import { Correlator } from "../../dsp/correlation.js";
import { dot } from "../../dsp/math.js";
import { frameSizeAt } from "../../dsp/stft.js";
import type { Analysis } from "../analyze/analyze.js";
import { levelsOf } from "../analyze/features.js";

/** How two waveforms correlate, from -1 to 1. */
export interface Match {
  /** With no shift. */
  readonly asSummed: number;
  /** At `lag`, where its magnitude is largest. */
  readonly best: number;
  /** How much later the second is. */
  readonly lag: Samples;
  /** 1 for two equally loud tracks, and less as one of them dominates their sum. */
  readonly evenness: number;
}

/** Sound travels 8 m in this time. */
const LONGEST_LAG: Seconds = 0.023;
const EXCERPTS = 24;

/** Cross-correlates tracks in mono, over a bounded number of excerpts. */
export class Matcher {
  private readonly reach: Samples;
  private readonly correlator: Correlator;
  private readonly signals: Float32Array[];
  private readonly right: Float32Array;

  constructor(
    private readonly song: Song,
    private readonly analysis: Analysis,
  ) {
    const size = frameSizeAt(song.sampleRate, 32768);
    this.reach = Math.round(LONGEST_LAG * song.sampleRate);
    this.correlator = new Correlator(size);
    [this.right, ...this.signals] = newChannels(3, size);
  }

  async compare(first: number, second: number): Promise<Match> {
    const { reach } = this;
    // The second track's excerpt is longer by the reach at either end.
    const [a, b] = [this.signals[0].subarray(2 * reach), this.signals[1]];
    const middle = b.subarray(reach, -reach);
    const total = new Float64Array(2 * reach);
    let [ofA, ofB] = [0, 0];
    for (const start of this.excerptsOf(first, second)) {
      await this.readMono(first, start, a);
      await this.readMono(second, start - reach, b);
      ofA += dot(a, a);
      ofB += dot(middle, middle);
      const correlation = this.correlator.correlate(b, a);
      for (let index = 0; index < total.length; index++) total[index] += correlation[index];
    }
    const at = (lag: Samples): number => total[lag + reach] / Math.sqrt(ofA * ofB) || 0;
    let lag = 0;
    for (let other = 1 - reach; other < reach; other++) if (Math.abs(at(other)) > Math.abs(at(lag))) lag = other;
    return { asSummed: at(0), best: at(lag), lag, evenness: (2 * Math.sqrt(ofA * ofB)) / (ofA + ofB) || 0 };
  }

  /** From each stretch of the song, the start of the slice in which both tracks are loudest. */
  private excerptsOf(first: number, second: number): Samples[] {
    const { tracks, schedule } = this.analysis;
    const [a, b] = [first, second].map((track) => levelsOf(tracks[track].slices.energy));
    const both = a.map((level, slice) => level * b[slice]);
    const count = Math.min(EXCERPTS, both.length);
    return Array.from({ length: count }, (_, stretch) => {
      const [start, end] = [stretch, stretch + 1].map((edge) => Math.floor((edge * both.length) / count));
      const levels = both.subarray(start, end);
      return (start + levels.indexOf(Math.max(...levels))) * schedule.framesPerSlice * schedule.hop;
    });
  }

  private async readMono(track: number, start: Samples, into: Float32Array): Promise<void> {
    const { audio } = this.song.tracks[track];
    const right = this.right.subarray(0, into.length);
    await audio.read(start, audio.channelCount === 1 ? [into] : [into, right]);
    if (audio.channelCount === 2) for (let i = 0; i < into.length; i++) into[i] += right[i];
  }
}
