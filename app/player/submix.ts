import type { Samples, Seconds } from "../../src/core/units.js";
import { GLIDE, glide } from "./monitor.js";
import type { Player } from "./player.js";

const LONGEST_DELAY: Seconds = 8;

/** One of the mixes that run side by side: a gain for each track, a delay to keep in step, and a gain for the whole. */
export class Submix {
  readonly strips: readonly GainNode[];
  private readonly delay: DelayNode;
  private readonly output: GainNode;
  private gains: readonly number[] = [];
  private lag: Samples = 0;

  /** It takes one output of `source` for each track and one for the room, from the first on. */
  constructor({ context, song, monitor }: Player, source: AudioNode) {
    this.delay = new DelayNode(context, { maxDelayTime: LONGEST_DELAY, channelCountMode: "explicit" });
    this.output = new GainNode(context, { gain: 0 });
    this.delay.connect(this.output).connect(monitor.input);
    this.strips = Array.from({ length: song.tracks.length + 1 }, (_, track) => {
      const strip = new GainNode(context);
      source.connect(strip, track).connect(this.delay);
      return strip;
    });
  }

  setStrips(gains: readonly number[]): void {
    // A drag calls this at every move, and each glide is work for the audio thread.
    for (const [track, strip] of this.strips.entries())
      if (gains[track] !== this.gains[track]) glide(strip, gains[track]);
    this.gains = gains;
  }

  setGain(gain: number): void {
    glide(this.output, gain);
  }

  /** The jump comes a moment later, by when this mix can be out of earshot. */
  setDelay(lag: Samples): void {
    const { currentTime, sampleRate } = this.delay.context;
    if (lag === this.lag) return;
    this.lag = lag;
    this.delay.delayTime.setValueAtTime(
      Math.min(LONGEST_DELAY, lag / sampleRate),
      currentTime && currentTime + 10 * GLIDE,
    );
  }
}
