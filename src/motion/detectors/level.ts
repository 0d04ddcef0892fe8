import type { Samples } from "../../core/units.js";
import { powerToDecibels } from "../../dsp/math.js";
import { DETECTOR_WINDOW } from "../settings/options.js";
import type { DetectorSettings } from "../settings/settings.js";
import { type Detector, followRamp } from "./detector.js";

/** The Dynamic Panner's detector: RMS over 130 ms and over the channels, in dB against 1.0. */
export class LevelDetector implements Detector {
  value = Number.NEGATIVE_INFINITY;
  target = 0;
  /** One for each millisecond of the window. */
  private readonly energies = new Float64Array(DETECTOR_WINDOW);
  private newest = 0;

  constructor(
    private readonly sampleRate: number,
    public settings: Extract<DetectorSettings, { by: "level" }>,
  ) {}

  listen(channels: readonly Float32Array[], start: Samples, count: Samples): void {
    for (let channel = 0; channel < channels.length; channel++) {
      const samples = channels[channel];
      let energy = 0;
      for (let i = start; i < start + count; i++) energy += samples[i] * samples[i];
      if (Number.isFinite(energy)) this.energies[this.newest] += energy / channels.length;
    }
  }

  tick(): void {
    const { energies } = this;
    // Summed afresh, since a running sum would never return to true silence.
    let energy = 0;
    for (let i = 0; i < DETECTOR_WINDOW; i++) energy += energies[i];
    this.newest = (this.newest + 1) % DETECTOR_WINDOW;
    energies[this.newest] = 0;
    this.value = powerToDecibels((1000 * energy) / (DETECTOR_WINDOW * this.sampleRate));
    followRamp(this, this.settings);
  }
}
