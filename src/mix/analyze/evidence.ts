// What the features say about who is playing.
import type { Hertz } from "../../core/units.js";
import { decibelsToPower, dot, quantile, sum } from "../../dsp/math.js";
import { type Evidence, type Likeness, soundLikeOneSource } from "../../lineup/evidence.js";
import { BAND_CENTERS } from "./bands.js";
import { levelsOf, type TrackFeatures } from "./features.js";
import type { Schedule } from "./schedule.js";
import { Waveforms } from "./waveforms.js";

/** Two tracks whose waveforms add up to more or less than their powers. */
export interface CoherentPair {
  readonly tracks: readonly [number, number];
  /** Their correlation in each band, from -1 to 1. */
  readonly correlation: readonly number[];
}

const FIRST_BRIGHT_BAND = BAND_CENTERS.findIndex((center) => center > 4000);
/** A track's loud moments are those within this of its strong ones. */
const LOUD = decibelsToPower(-20);

export function gatherEvidence(
  tracks: readonly TrackFeatures[],
  schedule: Schedule,
): { evidence: Evidence; pairs: CoherentPair[] } {
  const waveforms = new Waveforms(tracks, schedule);
  const slices = tracks.map((track) => levelsOf(track.slices.energy));
  const activities = slices.map((levels) => normalized(levels.map(Math.sqrt)));
  const timbres = tracks.map(({ mean }) => normalized(Float64Array.from(mean.energy, (power) => power ** 0.25)));
  const likeness = tracks.map((): Likeness[] => []);
  const pairs: CoherentPair[] = [];
  for (let b = 0; b < tracks.length; b++) {
    for (let a = 0; a < b; a++) {
      const [timbre, together] = [timbres, activities].map((rows) => dot(rows[a], rows[b]));
      likeness[a][b] = likeness[b][a] = { ...waveforms.compare(a, b), timbre, together };
      if (soundLikeOneSource(likeness[a][b])) pairs.push({ tracks: [a, b], correlation: waveforms.correlate(a, b) });
    }
  }
  const sounds = tracks.map((track, index) => ({
    name: track.name,
    label: track.label,
    pitchedness: waveforms.tracks[index].pitchedness,
    ...describeSpectrum(track, schedule.binWidth),
    ...describeCourse(track, slices[index]),
  }));
  return { evidence: { tracks: sounds, likeness }, pairs };
}

function describeSpectrum({ mean, spectrum }: TrackFeatures, binWidth: Hertz) {
  // The first two bins hold any DC offset, which is no sound.
  const energy = spectrum.energy.slice().fill(0, 0, 2);
  const below = (frequency: Hertz): number =>
    sum(energy.subarray(0, Math.ceil(frequency / binWidth))) / (sum(energy) || 1);
  return {
    power: sum(mean.energy),
    deep: below(120),
    low: below(250),
    peak: binWidth * energy.indexOf(Math.max(...energy)),
  };
}

function describeCourse({ moments }: TrackFeatures, slices: Float64Array) {
  const [levels, highs] = [0, FIRST_BRIGHT_BAND].map((first) => levelsOf(moments.energy, first));
  const floor = LOUD * quantile(levels, 0.97);
  const brightness = highs.map((power, moment) => power / levels[moment]).filter((_, moment) => levels[moment] > floor);
  const shareOf = (counts: (share: number) => boolean): number =>
    brightness.filter(counts).length / (brightness.length || 1);
  const presence = evenness(slices);
  return {
    presence,
    sustain: evenness(levels) / (presence || 1),
    bright: shareOf((share) => share > 0.6),
    dark: shareOf((share) => share < 0.05),
  };
}

/** The share of the time that a steady sound would have to fill, to vary as much as `levels` do. */
function evenness(levels: Float64Array): number {
  return sum(levels) ** 2 / (levels.length * dot(levels, levels) || 1);
}

function normalized(values: Float64Array): Float64Array {
  const norm = Math.sqrt(dot(values, values)) || 1;
  return values.map((value) => value / norm);
}
