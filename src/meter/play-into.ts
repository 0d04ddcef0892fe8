import { type Audio, type AudioStream, forEachBlock } from "../audio/audio.js";
import { PanweaveError } from "../core/errors.js";
import type { TaskOptions } from "../core/task.js";
import type { Framer } from "../dsp/framer.js";

/** Takes audio in blocks of any length, one array per channel, and gives its reading once, at the end. */
export interface Meter<Reading> {
  process(block: readonly Float32Array[]): void;
  finish(): Reading;
}

/** The meter that feeds `framer`, and at the end flushes it and calls `read`. */
export function framedMeter<Reading>(framer: Framer, read: () => Reading): Meter<Reading> {
  return {
    process: (block) => framer.process(block),
    finish() {
      framer.flush();
      return read();
    },
  };
}

/** Plays all of `audio` into a meter. */
export async function playInto<Reading>(
  audio: Audio | AudioStream,
  meter: Meter<Reading>,
  options?: TaskOptions,
): Promise<Reading> {
  await forEachBlock(audio, "metering", options, (block) => meter.process(block));
  return meter.finish();
}

/** Returns a sum of squares, or throws if a NaN or an overflow has spoiled it. */
export function checkEnergy(energy: number): number {
  if (Number.isFinite(energy)) return energy;
  throw new PanweaveError("invalid-audio", "The audio holds samples that are NaN, infinite or far too large to meter.");
}
