// The parts of a mix whose two sides should be even: the whole, five bands, and every passage of 3 s.
import type { Decibels, Hertz, Seconds } from "../../core/units.js";
import { decibelsToPower, sum } from "../../dsp/math.js";
import { BALANCE_EDGES } from "../../meter/balance.js";
import type { Analysis } from "../analyze/analyze.js";
import { BANDS, sumBins } from "../analyze/bands.js";
import type { CoherentPair } from "../analyze/evidence.js";
import { type BandPowers, POWER_KINDS, sumRows, type TrackFeatures } from "../analyze/features.js";

/** The whole spectrum, then the five bands. */
export const SPECTRUM_PARTS: readonly (readonly [low: Hertz, high: Hertz])[] = [
  [0, Number.POSITIVE_INFINITY],
  ...BALANCE_EDGES.slice(1).map((high, band) => [BALANCE_EDGES[band], high] as const),
];
const MOST_PASSAGES = 128;
const PASSAGE: Seconds = 3;
/** Bands and passages far below the loudest have no balance worth keeping. */
const FAINT = { band: decibelsToPower(-55), passage: decibelsToPower(-21) };

export interface Region {
  readonly kind: "band" | "passage";
  /** Its index in `SPECTRUM_PARTS`. */
  readonly part: number;
  readonly frames: readonly [first: number, end: number];
  /** The mix's power in it, summed over its frames. */
  readonly energy: number;
  /** By track and band, in the same unit. */
  readonly difference: Float64Array;
  readonly correlation: Float64Array;
}

export function findRegions(analysis: Analysis, gains: readonly Decibels[]): Region[] {
  const { frameCount, framesPerSlice, sliceCount, hop, binWidth } = analysis.schedule;
  const bands = SPECTRUM_PARTS.map(([low, high], part): Region => {
    const cells = gather(analysis, gains, frameCount, ({ spectrum }, kind) =>
      sumBins(spectrum[kind], binWidth, low, high),
    );
    return { kind: "band", part, frames: [0, frameCount], ...cells };
  });

  const span = Math.min(sliceCount, Math.max(1, Math.round((PASSAGE * analysis.sampleRate) / (framesPerSlice * hop))));
  const step = Math.ceil((sliceCount - span + 1) / MOST_PASSAGES);
  const passages: Region[] = [];
  for (let first = 0; first + span <= sliceCount; first += step) {
    const cells = gather(analysis, gains, 1, ({ slices }, kind) => sumRows(slices[kind], first, first + span));
    const frames = [first * framesPerSlice, (first + span) * framesPerSlice] as const;
    passages.push({ kind: "passage", part: 0, frames, ...cells });
  }

  return [bands, passages].flatMap((regions) => {
    const loudest = Math.max(...regions.map((region) => region.energy));
    return regions.filter(({ kind, energy }) => energy > FAINT[kind] * loudest);
  });
}

function gather(
  { tracks, pairs }: Analysis,
  gains: readonly Decibels[],
  scale: number,
  bandsOf: (track: TrackFeatures, kind: keyof BandPowers) => Float64Array,
): Pick<Region, keyof BandPowers> {
  const [energy, difference, correlation] = POWER_KINDS.map(() => new Float64Array(tracks.length * BANDS));
  for (const [index, track] of tracks.entries()) {
    const power = scale * decibelsToPower(gains[index]);
    const put = (cells: Float64Array, bands: Float64Array): void => {
      for (let band = 0; band < BANDS; band++) cells[index * BANDS + band] = power * bands[band];
    };
    const bands = bandsOf(track, "energy");
    put(energy, bands);
    put(correlation, track.channelCount === 1 ? bands : bandsOf(track, "correlation"));
    if (track.channelCount === 2) put(difference, bandsOf(track, "difference"));
  }
  addPairs(energy, correlation, pairs);
  return { energy: sum(energy), difference, correlation };
}

/** Two microphones on one source add as waveforms. They move together, so each can carry half of what that adds. */
function addPairs(energy: Float64Array, correlation: Float64Array, pairs: readonly CoherentPair[]): void {
  if (pairs.length === 0) return;
  const midAmplitudes = energy.map((power, index) => Math.sqrt(Math.max(0, power + correlation[index]) / 2));
  for (const pair of pairs) {
    for (let band = 0, a = pair.tracks[0] * BANDS, b = pair.tracks[1] * BANDS; band < BANDS; band++, a++, b++) {
      const half = pair.correlation[band] * midAmplitudes[a] * midAmplitudes[b];
      energy[a] += half;
      energy[b] += half;
      correlation[a] += half;
      correlation[b] += half;
    }
  }
}
