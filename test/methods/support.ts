import { newChannels } from "../../src/audio/audio.js";
import { FramePanner } from "../../src/mix/render/frame-panner.js";
import { RATE } from "../support/signals.js";

/** A plan in which all of `count` tracks are left to the method. */
export const autoPlan = (method, count, settings = {}) => ({
  version: 1,
  method,
  ...settings,
  tracks: Array.from({ length: count }, (_, index) => ({ name: `track ${index}`, pan: "auto" })),
});

export const pannerFor = (plan, options = {}) =>
  new FramePanner(plan, { sampleRate: RATE, channelCounts: plan.tracks.map(() => 1), ...options });

/** Plays mono signals through a panner in blocks of `nextSize()`. Gives each bus's left and right, still late. */
export function play(panner, signals, nextSize = () => 4096, busCount = 1) {
  const { length } = signals[0];
  const outputs = Array.from({ length: busCount }, () => newChannels(2, length));
  for (let start = 0; start < length; ) {
    const end = start + nextSize();
    const cut = (channel) => channel.subarray(start, end);
    panner.process(
      signals.map((signal) => [cut(signal)]),
      outputs.map((bus) => bus.map(cut)),
    );
    start = end;
  }
  return outputs;
}
