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

/** A center microphone narrows the picture by this share of its power. Its lead in time tells nothing of the side. */
const CENTER = 0.5;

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
  const first = Math.min(...arrivals.filter((_, main) => mains[main].side !== 0).map((arrival) => arrival.delay));
  const powers = arrivals.map(
    ({ level, delay }, main) =>
      level ** 2 * (mains[main].side === 0 ? CENTER : decibelsToPower(TRADING * (first - delay))),
  );
  const [left, right] = [-1, 1].map((ear) => sum(powers.map((power, main) => power * (1 + ear * mains[main].side))));
  return { position: (Math.atan2(Math.sqrt(right), Math.sqrt(left)) - Math.PI / 4) / panAngle(1), delay: first };
}

/**
 * Each main channel's cross spectrum with the spot, whitened so that no one partial decides (Knapp and Carter 1976).
 * All channels are scaled by the same factor, so their levels keep their ratio. A spot hears the other players too, so
 * a moment counts by how loud the spot is in it, and a bin by how much more of the spot than of the mains lies there.
 * `chance` is the response that unrelated tracks would give.
 */
function crossSpectra(spot: Float32Array, mains: readonly MainChannel[], { snapshotBins, binWidth }: Schedule) {
  const size = 2 * snapshotBins;
  const ownAt = (at: number): number => spot[at] ** 2 + spot[at + 1] ** 2;
  const heardAt = (at: number): number =>
    mains.reduce((total, { snapshots }) => total + snapshots[at] ** 2 + snapshots[at + 1] ** 2, 0);
  const [ownMeans, heardMeans] = [ownAt, heardAt].map((powerAt) => {
    const means = new Float64Array(snapshotBins);
    for (let at = 0; at < spot.length; at += 2) means[(at % size) / 2] += (powerAt(at) * size) / spot.length;
    return means.fill(0, 0, Math.ceil(LOWEST / binWidth));
  });
  const usualRatio = sum(ownMeans) / sum(heardMeans);
  const shares = ownMeans.map((own, bin) => (own / (own + usualRatio * heardMeans[bin])) ** 2);
  const spectra = mains.map(() => new Float64Array(size));
  let squares = 0;
  for (let at = 0; at < spot.length; at += 2) {
    const bin = (at % size) / 2;
    if (!(ownMeans[bin] * heardMeans[bin] > 0)) continue;
    const own = ownAt(at);
    const scale = (shares[bin] * Math.sqrt(own / heardMeans[bin])) / (own + ownMeans[bin]);
    squares += scale * scale * own * heardAt(at);
    for (let main = 0; main < mains.length; main++) {
      const { snapshots } = mains[main];
      spectra[main][2 * bin] += scale * (snapshots[at] * spot[at] + snapshots[at + 1] * spot[at + 1]);
      spectra[main][2 * bin + 1] += scale * (snapshots[at + 1] * spot[at] - snapshots[at] * spot[at + 1]);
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
