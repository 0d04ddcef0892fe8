// What stands between a mix and the speakers: the mono switch, the meters' taps, the volume and a gate.
import type { Seconds } from "../../src/core/units.js";

/** The time constant of every switch. It is short enough to feel immediate, and too slow to click. */
export const GLIDE: Seconds = 0.008;

/** Takes a gain smoothly to `target`, in place of any change that is still to come. */
export function glide({ gain, context }: GainNode, target: number, delay: Seconds = 0): void {
  gain.cancelScheduledValues(context.currentTime + GLIDE);
  if (context.currentTime === 0) gain.value = target;
  else gain.setTargetAtTime(target, context.currentTime + delay, GLIDE);
}

export class Monitor {
  readonly input: GainNode;
  /** Left and right, after the mono switch and before the volume. */
  readonly taps: readonly AnalyserNode[];
  readonly gate: GainNode;
  private readonly stereo: GainNode;
  private readonly mono: GainNode;
  private readonly volume: GainNode;

  constructor(context: AudioContext) {
    const bus = (channelCount: number, gain = 1): GainNode =>
      new GainNode(context, { gain, channelCount, channelCountMode: "explicit" });
    [this.input, this.stereo, this.mono, this.volume, this.gate] = [bus(2), bus(2), bus(1, 0), bus(2), bus(2, 0)];
    const [switched, sides] = [bus(2), new ChannelSplitterNode(context, { numberOfOutputs: 2 })];
    for (const path of [this.stereo, this.mono]) this.input.connect(path).connect(switched);
    switched.connect(this.volume).connect(this.gate).connect(context.destination);
    switched.connect(sides);
    this.taps = [0, 1].map((side) => {
      const tap = new AnalyserNode(context, { fftSize: 2048 });
      sides.connect(tap, side);
      return tap;
    });
  }

  set(mono: boolean, volume: number): void {
    glide(this.stereo, mono ? 0 : 1);
    glide(this.mono, mono ? 1 : 0);
    glide(this.volume, volume);
  }
}
