import { PanweaveError } from "../core/errors.js";
import type { Hertz } from "../core/units.js";
import { plainPositionOf, type TrackPlan } from "../mix/plan/plan.js";
import { mixerFor } from "../mix/render/mixers.js";
import { type Format, isSurround } from "../space/format.js";

/**
 * A stereo signal turned by another angle at each frequency: L' = cos∗L − sin∗R and R' = sin∗L + cos∗R. Both filters
 * are symmetric, so they are given from the middle tap outward.
 *
 * An effect with an `amount` from 0 to 1 uses 1 + amount²·(cos − 1) and amount·sin. That is the angle times the amount
 * to second order, and keeps the power within 0.1 dB, where a crossfade with the dry signal would lose 0.7 dB.
 */
export interface Rotation {
  readonly cos: Float32Array;
  readonly sin: Float32Array;
  /**
   * Around a head, one ear leads by as much as the other lags. These odd parts of the filters, also from the middle tap
   * outward, are added for the left ear and taken away for the right. Such an effect is either on or off.
   */
  readonly odd?: Pick<Rotation, "cos" | "sin">;
}

/** For each of a track's channels, the response to the left and then to the right. Centered on the middle tap. */
export function impulseResponses(
  track: TrackPlan,
  channelCount: number,
  sampleRate: Hertz,
  format?: Format,
): Float32Array[] {
  const mixer = mixerFor(format, [track], [channelCount], sampleRate);
  return Array.from({ length: channelCount }, (_, channel) => {
    for (const side of mixer.input) side.fill(0);
    mixer.input[channel][2 * mixer.reach] = 1;
    mixer.add(0);
    return mixer.finish().map((side) => side.slice(0, 2 * mixer.reach + 1));
  }).flat();
}

/** A track's panning without its gain. A mono track is to enter on both sides. */
export function rotationOf(track: TrackPlan, sampleRate: Hertz): Rotation {
  const [cos, sin] = impulseResponses({ ...track, gain: 0 }, 2, sampleRate).map((taps) => {
    const middle = (taps.length - 1) / 2;
    return taps.slice(middle, plainPositionOf(track) === undefined ? undefined : middle + 1);
  });
  return { cos, sin };
}

/** The same for a track around a head. */
export function rotationAround(format: Format, track: TrackPlan, sampleRate: Hertz): Rotation {
  const [leftToLeft, leftToRight] = impulseResponses({ ...track, gain: 0 }, 2, sampleRate, format);
  const middle = (leftToLeft.length - 1) / 2;
  const partOf = (taps: Float32Array, later: number, earlier: number): Float32Array =>
    taps.slice(middle).map((tap, lag) => (later * tap + earlier * taps[middle - lag]) / 2);
  const odd = { cos: partOf(leftToLeft, 1, -1), sin: partOf(leftToRight, -1, 1) };
  return { cos: partOf(leftToLeft, 1, 1), sin: partOf(leftToRight, 1, 1), odd };
}

/** Projects and impulse responses hold two channels for each track. */
export function checkForDaw(format: Format | undefined): void {
  if (!isSurround(format)) return;
  const message = `A project or an impulse response holds stereo or binaural, not ${format?.format}. Take the stems into your DAW: --stems.`;
  throw new PanweaveError("invalid-option", message);
}

/** A tap as both Lua and JSFX read it: without an exponent, and exact to -180 dB. */
export function formatTap(tap: number): string {
  return tap.toFixed(9);
}
