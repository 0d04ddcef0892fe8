// What the features say about who is playing.
import type { Hertz } from "../../core/units.js";
import { dot, sum } from "../../dsp/math.js";
import { type Evidence, type Likeness, soundLikeOneSource } from "../../lineup/evidence.js";
import { FITTED_RECOGNIZER } from "../../lineup/sound/fitted-recognizer.js";
import { recognize, SILENCE } from "../../lineup/sound/recognizer.js";
import { levelsOf, type TrackFeatures } from "./features.js";
import type { Schedule } from "./schedule.js";
import { Waveforms } from "./waveforms.js";

/** Two tracks whose waveforms add up to more or less than their powers. */
export interface CoherentPair {
  readonly tracks: readonly [number, number];
  /** Their correlation in each band, from -1 to 1. */
  readonly correlation: readonly number[];
}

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
    power: sum(track.mean.energy),
    isStereo: track.channelCount === 2,
    peak: peakOf(track, schedule.binWidth),
    presence: evenness(slices[index]),
    resembles: track.mean.energy.some(Boolean) ? recognize(FITTED_RECOGNIZER, track.traits) : SILENCE,
  }));
  return { evidence: { tracks: sounds, likeness }, pairs };
}

function peakOf({ spectrum }: TrackFeatures, binWidth: Hertz): Hertz {
  // The first two bins hold any DC offset, which is no sound.
  const energy = spectrum.energy.slice().fill(0, 0, 2);
  return binWidth * energy.indexOf(Math.max(...energy));
}

/** The share of the time that a steady sound would have to fill, to vary as much as `levels` do. */
function evenness(levels: Float64Array): number {
  return sum(levels) ** 2 / (levels.length * dot(levels, levels) || 1);
}

function normalized(values: Float64Array): Float64Array {
  const norm = Math.sqrt(dot(values, values)) || 1;
  return values.map((value) => value / norm);
}
