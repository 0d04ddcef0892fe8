// Answers what the lineup asks about main microphones and returns, from the analysis.
import type { Hertz } from "../../core/units.js";
import { dot, sum } from "../../dsp/math.js";
import type { Listener } from "../../lineup/ensemble/mains.js";
import type { Analysis } from "./analyze.js";
import type { TrackFeatures } from "./features.js";
import { locateSpot } from "./spots.js";

/** Effects leave this range of their input in. */
const [LOWEST, HIGHEST]: Hertz[] = [200, 5000];
/** A spectrum's fine structure is what stands out from the mean of this many bins to either side. */
const NEIGHBORS = 6;
/** A return's fine structure correlates with its feeder's by this much. That of two parts in one key stays under it. */
const FED = 0.75;

/** The app plans again at every edit, so what was heard is kept. */
const hearings = new WeakMap<Analysis, Map<string, ReturnType<Listener["hear"]>>>();

export function listenerTo(analysis: Analysis): Listener {
  const { tracks, schedule } = analysis;
  const heard = hearings.get(analysis) ?? new Map();
  hearings.set(analysis, heard);
  return {
    isStereo: (track) => tracks[track].channelCount === 2,
    hear(mains, spot) {
      const channels = mains.flatMap(({ track, side, isExtra }) => {
        const { snapshots: all } = tracks[track];
        if (isExtra) return [];
        // A mono microphone that was exported in stereo is still one microphone.
        if (all.length === 1 || side !== 0) return [{ snapshots: all[0], side }];
        return all.map((snapshots, channel) => ({ snapshots, side: 2 * channel - 1 }));
      });
      if (channels.every(({ side }) => side === 0)) return undefined;
      const key = JSON.stringify([mains, spot]);
      if (!heard.has(key)) heard.set(key, locateSpot(tracks[spot].snapshots[0], channels, schedule));
      return heard.get(key);
    },
    feederOf(track, candidates) {
      const own = fineStructureOf(tracks[track], schedule.binWidth);
      const matches = candidates.map((other) => dot(own, fineStructureOf(tracks[other], schedule.binWidth)));
      return Math.max(...matches) > FED ? candidates[matches.indexOf(Math.max(...matches))] : undefined;
    },
  };
}

/** The peaks that a track's notes leave in its mean spectrum, at a norm of 1. No delay, reverb or EQ changes them much. */
function fineStructureOf({ spectrum }: TrackFeatures, binWidth: Hertz): Float64Array {
  const powers = spectrum.energy.subarray(Math.floor(LOWEST / binWidth), Math.ceil(HIGHEST / binWidth));
  const floor = 1e-5 * Math.max(...powers) + Number.MIN_VALUE;
  const levels = Float64Array.from(powers, (power) => Math.log(power + floor));
  const fine = levels
    .subarray(NEIGHBORS, -NEIGHBORS)
    .map((level, bin) => level - sum(levels.subarray(bin, bin + 2 * NEIGHBORS + 1)) / (2 * NEIGHBORS + 1));
  const norm = Math.sqrt(dot(fine, fine));
  return fine.map((level) => (norm > 1e-6 ? level / norm : 0));
}
