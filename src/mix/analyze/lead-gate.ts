// Sets a gate that opens for the lead, and not for its breaths or for what spills into its microphone.
import { round } from "../../core/format.js";
import type { Decibels, Hertz, Seconds } from "../../core/units.js";
import { clamp, decibelsToPower, powerToDecibels, quantile, rowsOf, sum } from "../../dsp/math.js";
import { FILTER_EDGES } from "../../hearing/excitation.js";
import { LEVEL_RANGE, type UnmaskPlan } from "../plan/unmask-plan.js";
import type { Analysis } from "./analyze.js";
import { BAND_CENTERS, BANDS } from "./bands.js";

/** The key leaves out these shares of the lead's power, at the bottom and at the top, where a breath has its own. */
const [BELOW_KEY, ABOVE_KEY] = [0.05, 0.1];
/** It also leaves out rumble, and the spill of a kick or a bass. */
const LOWEST_BAND = BAND_CENTERS.findIndex((center) => center > 150);
/** Against the lead's loud passages: the usual threshold, and the highest that spill may raise it to. */
const [USUAL, HIGHEST] = [-27, -12].map(decibelsToPower);
/** A slice is a pause only if it is this far under the loud passages. */
const PAUSE = decibelsToPower(-15);
const OVER_SPILL = decibelsToPower(3);
/** The share of the moments that count as a drum's hard hits, and how far they must stand above its usual level. */
const HITS = 0.04;
const CREST = decibelsToPower(8);
const FEWEST_HITS = 3;
/** To either side of a hit: long enough that it has died away for most of the time. */
const AROUND: Seconds = 0.3;

/** The gate for the tracks `lead` of a song whose tracks have these `gains`, and of which `drums` may spill. */
export function gateFor(
  { tracks, schedule, length, sampleRate }: Analysis,
  lead: readonly number[],
  gains: readonly Decibels[],
  drums: readonly number[],
): Pick<UnmaskPlan, "threshold" | "key" | "spill"> {
  const loudest = Math.max(...lead.map((track) => gains[track]));
  const rowsFor = (members: readonly number[], kind: "slices" | "moments"): Float64Array[] => {
    const rows = new Float64Array(tracks[0][kind].energy.length);
    for (const track of members) {
      const { energy } = tracks[track][kind];
      const weight = decibelsToPower(gains[track] - loudest) / (kind === "slices" ? schedule.framesPerSlice : 1);
      for (let cell = 0; cell < rows.length; cell++) rows[cell] += weight * energy[cell];
    }
    return rowsOf(rows, BANDS);
  };
  const slices = rowsFor(lead, "slices");
  const [first, end] = keyBands(slices);
  const keyed = (rows: readonly (Float32Array | Float64Array)[]): number[] =>
    rows.map((row) => sum(row.subarray(first, end)));
  const levels = keyed(slices);
  const loud = quantile(within(20, levels), 0.9);

  const others = [...tracks.keys()].filter((track) => !lead.includes(track));
  const pauses = findPauses(levels, keyed(rowsFor(others, "slices")), loud);
  const isInPause = (_: number, moment: number) =>
    pauses[Math.floor(schedule.moments[moment] / schedule.framesPerSlice)];
  const heard = keyed(rowsFor(lead, "moments"));
  const inPauses = quantile(heard.filter(isInPause), 0.95) || 0;
  const threshold = clamp(OVER_SPILL * inPauses, USUAL * loud, HIGHEST * loud);
  const rests = restsOf(heard, threshold, length / sampleRate / heard.length);
  const spill = drums.flatMap((track) => {
    const share = spillOf(keyed(rowsOf(tracks[track].moments.energy, BANDS)), heard, rests, threshold);
    return share > 0 ? [{ name: tracks[track].name, level: levelOf(share) }] : [];
  });
  const edge = (band: number): Hertz => Math.round(FILTER_EDGES[band]);
  return { threshold: levelOf(threshold), key: [edge(first), edge(end)], ...(spill.length > 0 && { spill }) };
}

function levelOf(power: number): Decibels {
  return round(clamp(powerToDecibels(power), LEVEL_RANGE.min, LEVEL_RANGE.max), 1);
}

/** The moments around which the lead is mostly under the threshold, whatever it has in the moment itself. */
function restsOf(lead: readonly number[], threshold: number, spacing: Seconds): number[] {
  const reach = Math.max(2, Math.round(AROUND / spacing));
  const usualAt = (moment: number) => quantile(lead.slice(Math.max(0, moment - reach), moment + reach + 1), 0.5);
  return [...lead.keys()].filter((moment) => usualAt(moment) < threshold);
}

/**
 * A snare can be as loud in a microphone as the singer, so that no threshold parts them. This is the share of a drum's
 * power that the lead has at the hard hits during its rests; 0 if that would not open the gate. A hit that is sung over
 * says nothing of spill.
 */
function spillOf(drum: readonly number[], lead: readonly number[], rests: readonly number[], threshold: number) {
  const hard = quantile(drum, 1 - HITS);
  if (!(hard > CREST * quantile(within(40, drum), 0.5))) return 0;
  const shares = rests.filter((moment) => drum[moment] >= hard / 2).map((moment) => lead[moment] / drum[moment]);
  const share = shares.length < FEWEST_HITS ? 0 : quantile(shares, 0.25);
  return share * Math.max(...drum) > threshold ? share : 0;
}

/** The bands that hold the bulk of the lead's loud slices, and one more to either side: the first, and the end. */
function keyBands(slices: readonly Float64Array[]): [number, number] {
  const levels = slices.map((row) => sum(row.subarray(LOWEST_BAND)));
  const least = Math.min(...within(10, levels));
  const loud = slices.filter((_, slice) => levels[slice] >= least);
  let total = 0;
  const upTo = BAND_CENTERS.map((_, band) => (total += band < LOWEST_BAND ? 0 : sum(loud.map((row) => row[band]))));
  const [first, last] = [BELOW_KEY, 1 - ABOVE_KEY].map((share) => upTo.findIndex((power) => power >= share * total));
  return [Math.max(LOWEST_BAND, first - 1), clamp(last + 2, LOWEST_BAND + 1, BANDS)];
}

/** Spill is a steady share of the rest, so the slices that hold nothing else are within 6 dB of the lowest share. */
function findPauses(lead: readonly number[], rest: readonly number[], loud: number): boolean[] {
  const shares = lead.map((power, slice) => power / rest[slice]);
  const rising = shares.filter(Number.isFinite).sort((a, b) => a - b);
  // The very lowest may be an edit.
  const lowest = rising[Math.floor(0.05 * rising.length)];
  return shares.map((share, slice) => share < 4 * lowest && lead[slice] < PAUSE * loud);
}

function within(range: Decibels, powers: readonly number[]): number[] {
  const least = Math.max(...powers) * decibelsToPower(-range);
  return powers.filter((power) => power >= least);
}
