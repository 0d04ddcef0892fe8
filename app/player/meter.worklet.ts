// Reports the peak of each of its inputs, as an amplitude, thirty times a second.
import type { Samples } from "../../src/core/units.js";
import { METER_NAME } from "./messages.js";

const REPORT_EVERY: Samples = sampleRate / 30;

class PeakMeter extends AudioWorkletProcessor {
  private peaks?: Float32Array;
  private sinceReport: Samples = 0;

  process(inputs: Float32Array[][], [[silence]]: Float32Array[][]): boolean {
    this.peaks ??= new Float32Array(inputs.length);
    for (let input = 0; input < inputs.length; input++) {
      let peak = this.peaks[input];
      for (const channel of inputs[input]) {
        for (let i = 0; i < channel.length; i++) if (Math.abs(channel[i]) > peak) peak = Math.abs(channel[i]);
      }
      this.peaks[input] = peak;
    }
    this.sinceReport += silence.length;
    if (this.sinceReport >= REPORT_EVERY) {
      this.port.postMessage(this.peaks);
      this.peaks.fill(0);
      this.sinceReport = 0;
    }
    return true;
  }
}

registerProcessor(METER_NAME, PeakMeter);
