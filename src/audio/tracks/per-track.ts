import { checkNumber, invalidOption, type Range } from "../../core/checks.js";
import type { Decibels } from "../../core/units.js";
import { matchTracks, type TrackName } from "./track-names.js";

/** Values by track name or glob. Where several match a track, the last one counts. */
export type PerTrack<Value> = Readonly<Record<string, Value>> | ReadonlyMap<string, Value>;

export const GAIN_RANGE: Range = { min: -120, max: 60, unit: "dB" };

export function checkGain(name: string, value: unknown): Decibels {
  return checkNumber(name, value, GAIN_RANGE);
}

/** The checked values of `option`, by the index of each track that it names. */
export function valuesByTrack<Value>(
  names: readonly (string | TrackName)[],
  option: string,
  values: PerTrack<unknown> = {},
  check: (name: string, value: unknown) => Value,
): Map<number, Value> {
  if (typeof values !== "object" || values === null || Array.isArray(values)) {
    throw invalidOption(option, "an object with a value for each track's name", values);
  }
  const entries: [string, unknown][] = values instanceof Map ? [...values] : Object.entries(values);
  return new Map(
    entries.flatMap(([pattern, value]) =>
      matchTracks(names, pattern).map((track) => [track, check(`${option} of "${pattern}"`, value)] as const),
    ),
  );
}

/** Every track's gain; 0 dB where `gain` does not name it. */
export function gainsByTrack(names: readonly (string | TrackName)[], gain: PerTrack<Decibels> | undefined): Decibels[] {
  const named = valuesByTrack(names, "gain", gain, checkGain);
  return names.map((_, track) => named.get(track) ?? 0);
}
