// Rides the lead's fader, as an engineer would: slowly, by a few dB, and only while the lead sounds.
import { round } from "../../core/format.js";
import type { Decibels } from "../../core/units.js";
import { clamp, decibelsToPower, lerp, powerToDecibels, quantile, sum } from "../../dsp/math.js";
import { smoothStep } from "../../dsp/window.js";
import { STEPS_PER_SECOND } from "../../meter/steps.js";
import type { Automation } from "../steps/step.js";
import { type LeadAndBand, loudLevelOf, meanAround, usualLevelOf, whileLeading } from "./lead.js";

const MOST_RIDE: Decibels = 4;
/** Each pass rides against what the one before has left. More passes would flatten the phrasing. */
const PASSES = 2;
/** A correction is spread over this many steps to either side. */
const SMOOTHING = 5;
/** With the band this far under its usual level the lead is alone; from the second figure up it is fully ridden. */
const [ALONE, ACCOMPANIED]: Decibels[] = [-15, -9];
/** A gap of up to this many steps lies between words. A longer one may hold a breath. */
const WITHIN_PHRASE = 2;
/** A microphone whose rests come this near to its loud moments is full of spill, and is pulled down in them. */
const LOUD_SPILL = decibelsToPower(-15);
const IN_A_REST: Decibels = -12;
/** In steps. The fader stays up between lines. */
const SHORTEST_REST = 15;
/** It starts down this many steps from the nearest note, and is down at the second figure. */
const [REST_STARTS, REST_IS_FULL] = [3, 7];
/** A point is left out where the line through its neighbors passes this near. */
const TOLERANCE: Decibels = 0.2;

/** Keeps the lead at its own usual level against the band. Undefined if the two are never heard together. */
export function rideFor(heard: LeadAndBand): Automation | undefined {
  const { lead, sounds } = heard;
  const target = usualLevelOf(heard);
  if (target === undefined) return undefined;
  const band = whileLeading(heard.band, sounds);
  const usualBand = quantile(
    band.filter((_, step) => sounds[step]),
    0.5,
  );
  const ranges = band.map(
    (power) => MOST_RIDE * smoothStep((powerToDecibels(power / usualBand) - ALONE) / (ACCOMPANIED - ALONE)) || 0,
  );
  let gains = new Float64Array(lead.length);
  for (let pass = 0; pass < PASSES; pass++) {
    const ridden = whileLeading(
      lead.map((power, step) => power * decibelsToPower(gains[step])),
      sounds,
    );
    const wanted = gains.map(
      (gain, step) =>
        clamp(gain + target - powerToDecibels(ridden[step] / band[step]), -ranges[step], ranges[step]) || 0,
    );
    gains = wanted.map((_, step) => meanAround(wanted, step, SMOOTHING));
  }
  // A point stands between two steps, and lifts only where both belong to a phrase.
  const inPhrase = sounds.map((_, step) => sum(distancesToNotes(sounds, step, WITHIN_PHRASE)) <= WITHIN_PHRASE + 1);
  const isFullOfSpill =
    heard.hasSpill &&
    quantile(
      lead.filter((_, step) => !inPhrase[step]),
      0.75,
    ) >
      LOUD_SPILL * loudLevelOf(lead);
  const atEdges = Array.from(gains, (gain, step) => {
    if (inPhrase[step] && (inPhrase[step - 1] ?? true)) return gain;
    return Math.min(0, gain, isFullOfSpill ? IN_A_REST * depthOfRest(sounds, step) : 0);
  });
  return thinned(atEdges).map((step) => [round(step / STEPS_PER_SECOND, 1), round(atEdges[step], 1)]);
}

/** From 0 beside a note to 1 well away from any. A short rest has none. */
function depthOfRest(sounds: readonly boolean[], step: number): number {
  const [before, after] = distancesToNotes(sounds, step, SHORTEST_REST);
  return before + after > SHORTEST_REST
    ? smoothStep((Math.min(before, after) - REST_STARTS) / (REST_IS_FULL - REST_STARTS))
    : 0;
}

/** In steps, to the last note and to the next. Each is infinite if there is none within `reach`. */
function distancesToNotes(sounds: readonly boolean[], step: number, reach: number): number[] {
  const distances = Array.from({ length: reach + 1 }, (_, distance) => distance);
  return [-1, 1].map((side) => distances.find((distance) => sounds[step + side * distance]) ?? Infinity);
}

/** The indexes of the values that straight lines need in order to follow them all. No line lifts where none should. */
function thinned(values: readonly number[]): number[] {
  const kept = [0];
  const fits = (first: number, last: number): boolean =>
    values.slice(first, last).every((value, offset) => {
      const line = lerp(values[first], values[last], offset / (last - first));
      return Math.abs(line - value) <= TOLERANCE && (value > 0 || line <= 0);
    });
  for (let last = 2; last < values.length; last++) {
    const first = kept[kept.length - 1];
    // A line of 10 s at most keeps this search short.
    if (last - first > 10 * STEPS_PER_SECOND || !fits(first, last)) kept.push(last - 1);
  }
  return values.length > 1 ? [...kept, values.length - 1] : kept;
}
