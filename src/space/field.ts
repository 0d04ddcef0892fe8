import type { Degrees } from "../core/units.js";
import { dot } from "../dsp/math.js";
import { AmbisonicEncoder } from "./ambisonics.js";
import { HEIGHT } from "./arcs.js";
import type { Format } from "./format.js";
import { SourcePanner } from "./source-panner.js";
import { type Speaker, speakersOf } from "./speakers/layouts.js";
import { VbapEncoder } from "./speakers/vbap.js";
import { type Direction, wrapAzimuth } from "./vectors.js";

/** Where a track stands. */
export interface Spot extends Direction {
  /** The share of its power that may use the center speaker. The rest is made by the speakers beside that one. */
  readonly centerSpeaker?: number;
}

/** A gain to each output channel. */
export type Gains = Float64Array;

export const AHEAD: Spot = { azimuth: 0, elevation: 0 };
/** The angle between a stereo track's sides, as between two speakers. */
const SPREAD: Degrees = 60;
const ON_THE_MIDLINE: Degrees = 5;

/** A format that places a track by gains alone: speakers, or Ambisonics. */
export class Field {
  readonly channelCount: number;
  /** Undefined for Ambisonics. */
  readonly speakers?: readonly Speaker[];
  /** Each channel's share in the power. For Ambisonics that is the power of an even sphere of speakers. */
  private readonly shares: Float64Array;
  private readonly panner: SourcePanner;
  /** The same without the center speaker. */
  private readonly phantom: SourcePanner;

  constructor(format: Exclude<Format, { format: "binaural" }>) {
    if (format.format === "ambix") {
      const encoder = new AmbisonicEncoder({ ...format, distance: "opposite" });
      const { channelCount } = encoder;
      this.channelCount = channelCount;
      this.shares = Float64Array.from(
        { length: channelCount },
        (_, acn) => (2 * Math.floor(Math.sqrt(acn)) + 1) / channelCount,
      );
      this.panner = this.phantom = new SourcePanner(encoder, this.shares);
      return;
    }
    this.speakers = speakersOf(format.layout);
    this.channelCount = this.speakers.length;
    this.shares = new Float64Array(this.channelCount).fill(1);
    this.panner = new SourcePanner(new VbapEncoder(this.speakers));
    const others = withoutCenter(this.speakers);
    this.phantom = others ? new SourcePanner(new VbapEncoder(others)) : this.panner;
  }

  /**
   * The gains of a track's mid and side signals, (L ± R) / √2. A mono track is all mid. The two are orthogonal and of
   * unit power, so any track keeps its power. Behind the listener, left stays left.
   */
  gainsAt({ azimuth, elevation, centerSpeaker = 0 }: Spot): { mid: Gains; side: Gains } {
    const { channelCount } = this;
    const source = { azimuth, elevation, inside: 1, spread: Math.abs(wrapAzimuth(azimuth)) > 90 ? -SPREAD : SPREAD };
    const [real, phantom, pair] = [1, 1, 2].map((count) => new Float64Array(count * channelCount));
    this.panner.pan(source, real);
    this.phantom.pan(source, phantom);
    this.phantom.pan(source, pair);
    const mid = this.normalized(
      real.map((gain, at) => Math.sqrt(centerSpeaker) * gain + Math.sqrt(1 - centerSpeaker) * phantom[at]),
    );
    const difference = mid.map((_, at) => pair[at] - pair[channelCount + at]);
    const overlap = this.overlapOf(mid, difference);
    return { mid, side: this.normalized(difference.map((gain, at) => gain - overlap * mid[at])) };
  }

  /** For a sound that is `share` of the way from the gains `start` to `end`: how much of each keeps its level. */
  crossfade(start: Gains, end: Gains): (share: number) => [ofStart: number, ofEnd: number] {
    // In Ambisonics the level is that of W, which a plain crossfade keeps.
    const overlap = this.speakers ? this.overlapOf(start, end) : 1;
    return (share) => {
      const length = Math.sqrt(1 - 2 * share * (1 - share) * (1 - overlap));
      return [(1 - share) / length, share / length];
    };
  }

  private overlapOf(a: Gains, b: Gains): number {
    return dot(
      a.map((gain, channel) => gain * this.shares[channel]),
      b,
    );
  }

  /** Gains that are all rounding error stay silent. */
  private normalized(gains: Gains): Gains {
    const length = Math.sqrt(this.overlapOf(gains, gains));
    return gains.map((gain) => (Math.abs(gain) > 1e-9 ? gain / length : 0));
  }
}

/** The layout with its center speaker silent, if it has one, and a speaker on each side to stand in for it. */
function withoutCenter(speakers: readonly Speaker[]): Speaker[] | undefined {
  const isWithin = (speaker: Speaker, low: Degrees, high: Degrees): boolean =>
    !speaker.silent &&
    (speaker.elevation ?? 0) < HEIGHT &&
    wrapAzimuth(speaker.azimuth) > low &&
    wrapAzimuth(speaker.azimuth) <= high;
  const isCenter = (speaker: Speaker): boolean => isWithin(speaker, -ON_THE_MIDLINE, ON_THE_MIDLINE);
  const hasSides = [
    [-61, -ON_THE_MIDLINE],
    [ON_THE_MIDLINE, 60],
  ].every(([low, high]) => speakers.some((one) => isWithin(one, low, high)));
  return hasSides && speakers.some(isCenter)
    ? speakers.map((speaker) => (isCenter(speaker) ? { silent: true } : speaker))
    : undefined;
}
