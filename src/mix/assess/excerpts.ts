import type { Samples, Seconds } from "../../core/units.js";
import { rowsOf } from "../../dsp/math.js";
import type { Analysis } from "../analyze/analyze.js";
import { BANDS } from "../analyze/bands.js";

const LONG_SONG: Seconds = 60;
const EXCERPTS = 32;
const SHARE_HEARD = 1 / 4;

/**
 * Thins the analysis's moments to a quarter of a long song, in excerpts, where frames of `window` samples are long.
 * To measure a moment, each track is synthesized for a window before it, and those windows would cover the whole song.
 */
export function inExcerpts(analysis: Analysis, window: Samples = 0): Analysis {
  const { schedule, length, sampleRate } = analysis;
  const count = schedule.moments.length;
  if (length <= LONG_SONG * sampleRate || window <= 2 * schedule.frameSize) return analysis;
  const isHeard = (_: unknown, moment: number): boolean => ((moment * EXCERPTS) / count) % 1 < SHARE_HEARD;
  const thin = (rows: Float32Array): Float32Array =>
    Float32Array.from(
      rowsOf(rows, BANDS)
        .filter(isHeard)
        .flatMap((row) => [...row]),
    );
  const tracks = analysis.tracks.map(({ moments: { energy, difference, correlation }, ...track }) => ({
    ...track,
    moments: { energy: thin(energy), difference: thin(difference), correlation: thin(correlation) },
  }));
  return { ...analysis, tracks, schedule: { ...schedule, moments: schedule.moments.filter(isHeard) } };
}
