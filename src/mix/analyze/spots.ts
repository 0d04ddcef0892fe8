// Where main microphones hear a spot microphone's player: by the level and the time at which its sound reaches each.
import type { Decibels, Hertz, Position, Seconds } from "../../core/units.js";
import { decibelsToPower, sum } from "../../dsp/math.js";
import { panAngle } from "../../dsp/pan.js";
import type { Schedule } from "./schedule.js";

/** One channel's snapshots, and the side that it is played on: -1, 0 or 1. */
export interface MainChannel {
  readonly snapshots: Float32Array;
  readonly side: number;
}

/** The direct sound is looked for from a little before the spot's, as in a session that was aligned, to 11 m away. */
const [EARLIEST, LATEST]: Seconds[] = [-0.003, 0.033];
/** It reaches the main microphones within this of one another. */
const SPREAD: Seconds = 0.004;
/** Below this a hall's reverberation and the other players outweigh it. */
const LOWEST: Hertz = 150;
/** A peak is the direct sound if it stands this many times above what unrelated tracks give by chance. */
const SIGNIFICANT = 4.5;
/** In a weaker channel, a peak counts for its time only if it reaches this share of the strongest. */
const TIMED = 0.35;
/** Between loudspeakers, a lead of 1 ms shifts an image about as far as 15 dB do: nearly to the speaker. */
const TRADING: Decibels = 15 / 0.001;

/** Undefined where the main microphones hear nothing of the spot. `delay` is that of the first to hear it. */
export function locateSpot(
  spot: Float32Array,
  mains: readonly MainChannel[],
  schedule: Schedule,
): { position: Position; delay: Seconds } | undefined {
  const { spectra, chance } = crossSpectra(spot, mains, schedule);
  const step = 1 / (2 * schedule.snapshotBins * schedule.binWidth);
  const reach = Math.min(LATEST - EARLIEST, 1 / schedule.binWidth);
  const delays = Array.from({ length: reach / step }, (_, index) => EARLIEST + index * step);
  const responses = spectra.map((spectrum) => delays.map((delay) => responseAt(spectrum, delay * schedule.binWidth)));
  const peaks = responses.map((response) => Math.max(...response));
  const strongest = Math.max(...peaks);
  if (!(strongest > SIGNIFICANT * chance)) return undefined;
  const at = responses[peaks.indexOf(strongest)].indexOf(strongest);
  const arrivals = responses.map((response) => {
    // A held note correlates again at every period, so of two peaks that are about as high, the nearer is taken.
    const weighted = response.map(
      (level, index) => level * Math.max(0, 1 - ((step * (index - at)) / SPREAD / 1.5) ** 2),
    );
    const peak = weighted.indexOf(Math.max(...weighted));
    const index = response[peak] > Math.max(TIMED * strongest, SIGNIFICANT * chance) ? peak : at;
    return { level: response[index], delay: delays[index] };
  });
  const delay = Math.min(...arrivals.map((arrival) => arrival.delay));
  const powers = arrivals.map((arrival) => arrival.level ** 2 * decibelsToPower(TRADING * (delay - arrival.delay)));
  const [left, right] = [-1, 1].map((ear) => sum(powers.map((power, main) => power * (1 + ear * mains[main].side))));
  return { position: (Math.atan2(Math.sqrt(right), Math.sqrt(left)) - Math.PI / 4) / panAngle(1), delay };
}

/**
 * Each main channel's cross spectrum with the spot, whitened so that every bin counts alike (Knapp and Carter 1976).
 * All channels are scaled by the same factor, so their levels keep their ratio. A cell counts by how loud the spot is
 * in it, since in its player's pauses it hears the others. `chance` is the response that unrelated tracks would give.
 */
function crossSpectra(spot: Float32Array, mains: readonly MainChannel[], { snapshotBins, binWidth }: Schedule) {
  const size = 2 * snapshotBins;
  const spectra = mains.map(() => new Float64Array(size));
  const powerAt = (values: Float32Array, at: number): number => values[at] ** 2 + values[at + 1] ** 2;
  let squares = 0;
  for (let bin = 2 * Math.ceil(LOWEST / binWidth); bin < size; bin += 2) {
    const heardAt = (at: number): number => mains.reduce((total, main) => total + powerAt(main.snapshots, at), 0);
    let [ownMean, heardMean] = [0, 0];
    for (let at = bin; at < spot.length; at += size) {
      ownMean += (powerAt(spot, at) * size) / spot.length;
      heardMean += (heardAt(at) * size) / spot.length;
    }
    for (let at = bin; ownMean * heardMean > 0 && at < spot.length; at += size) {
      const own = powerAt(spot, at);
      const scale = Math.sqrt(own / heardMean) / (own + ownMean);
      squares += scale * scale * own * heardAt(at);
      for (let main = 0; main < mains.length; main++) {
        const { snapshots } = mains[main];
        spectra[main][bin] += scale * (snapshots[at] * spot[at] + snapshots[at + 1] * spot[at + 1]);
        spectra[main][bin + 1] += scale * (snapshots[at + 1] * spot[at] - snapshots[at] * spot[at + 1]);
      }
    }
  }
  return { spectra, chance: Math.sqrt(squares) };
}

/** The envelope of the impulse response, so that polarity does not matter. `delay` is in frames. */
function responseAt(spectrum: Float64Array, delay: number): number {
  const [stepCos, stepSin] = [Math.cos(2 * Math.PI * delay), Math.sin(2 * Math.PI * delay)];
  let [real, imaginary, cos, sin] = [0, 0, 1, 0];
  for (let bin = 0; bin < spectrum.length; bin += 2) {
    real += spectrum[bin] * cos - spectrum[bin + 1] * sin;
    imaginary += spectrum[bin] * sin + spectrum[bin + 1] * cos;
    const next = cos * stepCos - sin * stepSin;
    sin = cos * stepSin + sin * stepCos;
    cos = next;
  }
  return Math.hypot(real, imaginary);
}
