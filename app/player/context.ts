import { formatHertz } from "../../src/core/format.js";
import type { Hertz, Samples, Seconds } from "../../src/core/units.js";
import { clamp } from "../../src/dsp/math.js";

/**
 * A large song has hundreds of connections, and each costs the audio thread some time in every quantum. A browser that
 * does not take the hint keeps to 128.
 */
const QUANTUM: Samples = 512;
/** Twice what Chromium takes for playback, so that a new format can be set up without a gap. */
const BUFFER: Seconds = 0.04;
/** More tracks leave the audio thread less time to spare, so the buffer grows with them, up to about Chromium's longest. */
const [TRACKS_PER_BUFFER, MOST_BUFFERS] = [16, 4];

/** A context at rest. Throws, saying what the browser lacks, if it cannot play. */
export function openContext(sampleRate: Hertz, trackCount: number): AudioContext {
  if (!isSecureContext) throw new Error("Nothing can be played: browsers allow that only on HTTPS or localhost.");
  if (!globalThis.AudioWorkletNode) throw new Error("Nothing can be played: this browser has no AudioWorklet.");
  // Without this, an iPhone is silent while its ringer is off.
  if ("audioSession" in navigator) Object.assign(Object(navigator.audioSession), { type: "playback" });
  try {
    const latencyHint = BUFFER * clamp(Math.floor(trackCount / TRACKS_PER_BUFFER), 1, MOST_BUFFERS);
    const options = { sampleRate, latencyHint, renderSizeHint: QUANTUM } as const;
    const context = new AudioContext(options);
    // In WebKit, this promise does not settle until the context has once run.
    context.suspend().catch(() => {});
    return context;
  } catch (cause) {
    throw new Error(`Nothing can be played: this browser has no sound at ${formatHertz(sampleRate)}.`, { cause });
  }
}
