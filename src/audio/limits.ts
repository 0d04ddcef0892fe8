// The largest input that panweave accepts. Past a limit it refuses at once, and never cuts anything off.
import { PanweaveError } from "../core/errors.js";
import type { AudioShape } from "./shape.js";

export const LIMITS = {
  tracks: 512,
  hours: 12,
  lowestRate: 4000,
  highestRate: 384000,
  /** Channels in one file. */
  channels: 256,
  /** Files and folders looked at in search of stems. */
  folderEntries: 20000,
  /** What one zip may unpack to. */
  unzippedGigabytes: 16,
  /** 200 dB over full scale. Squares and sums of larger samples would overflow a float. */
  magnitude: 1e10,
} as const;

/** Throws unless audio of this shape can be worked on. `name` is what the error calls it. */
export function checkShape(name: string, { sampleRate, channelCount, length }: AudioShape): void {
  const { lowestRate, highestRate, channels, hours } = LIMITS;
  if (!(sampleRate >= lowestRate && sampleRate <= highestRate)) {
    throw pastLimit(`${name} has a sample rate of ${sampleRate} Hz`, `${lowestRate} to ${highestRate} Hz`);
  }
  if (channelCount > channels) throw pastLimit(`${name} has ${channelCount} channels`, channels);
  const duration = length / sampleRate / 3600;
  if (duration > hours) throw pastLimit(`${name} lasts ${Math.ceil(10 * duration) / 10} hours`, `${hours} hours`);
}

export function checkTrackCount(count: number): void {
  if (count > LIMITS.tracks) throw pastLimit(`There are ${count} tracks`, `${LIMITS.tracks} tracks`);
}

/** Throws unless `peak`, the largest magnitude among some of the samples of `name`, is one that sound can have. */
export function checkPeak(name: string, peak: number): void {
  if (peak <= LIMITS.magnitude) return;
  const fault = Number.isFinite(peak) ? "more than 200 dB over full scale" : "that are not finite (NaN or Infinity)";
  throw new PanweaveError("invalid-audio", `${name} holds samples ${fault}. Make it again without them.`);
}

export function pastLimit(fact: string, limit: string | number): PanweaveError {
  return new PanweaveError("limit-exceeded", `${fact}; the limit is ${limit}.`);
}
