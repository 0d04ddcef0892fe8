// When a track holds notes. A voice's microphone also has breaths, cymbals and drums, which can be just as loud.

import type { Audio } from "../../audio/audio.js";
import { countFrames, FrameReader } from "../../audio/frames.js";
import type { Hertz } from "../../core/units.js";
import { quantile, sum } from "../../dsp/math.js";
import { frameSizeAt, Stft } from "../../dsp/stft.js";
import { Workspace } from "../../dsp/workspace.js";
import { stepSize } from "../../meter/steps.js";

/** A voice or a melody has most of its power here, where cymbals, breaths and the bass have little. */
const [LOWEST, HIGHEST]: Hertz[] = [200, 2000];

/** For each tenth of a second, the power in that range which lasts for most of it. A drum's hit is over sooner. */
export async function heldPowers(audio: Audio, stepCount: number): Promise<Float64Array> {
  const size = frameSizeAt(audio.sampleRate, 1024);
  const workspace = Workspace.fitting(80 * size);
  const stft = new Stft(workspace, size, size);
  const power = workspace.floats(stft.bins);
  const range = power.subarray(
    ...[LOWEST, HIGHEST].map((frequency) => Math.round((frequency * size) / audio.sampleRate)),
  );
  const frames = new Float64Array(countFrames(audio.length, size));
  await new FrameReader(workspace, stft).forEach(audio, 0, frames.length, (spectra, frame) => {
    for (const spectrum of spectra) {
      stft.power(spectrum, power);
      frames[frame] += sum(range);
    }
  });
  const frameAt = (step: number): number => Math.round((step * stepSize(audio.sampleRate)) / size);
  return new Float64Array(stepCount).map(
    (_, step) => quantile(frames.subarray(frameAt(step), frameAt(step + 1)), 0.3) || 0,
  );
}
