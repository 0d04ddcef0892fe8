import type { Degrees } from "../core/units.js";
import { dot, lerp } from "../dsp/math.js";
import { CENTER_GAIN, panAngle } from "../dsp/pan.js";
import { AmbisonicEncoder } from "./ambisonics.js";
import { arcsOf } from "./arcs.js";
import { foldDownOf } from "./downmix.js";
import type { FieldFormat } from "./format.js";
import { SourcePanner } from "./source-panner.js";
import { type Speaker, speakersOf } from "./speakers/layouts.js";
import { withoutCenter } from "./speakers/phantom.js";
import { VbapEncoder } from "./speakers/vbap.js";
import { type Direction, wrapAzimuth } from "./vectors.js";

/** Where a track stands. */
export interface Spot extends Direction {
  /** The share of its power that may use the center speaker. The rest is made by the speakers beside that one. */
  readonly centerSpeaker?: number;
  /** Whether a little of it plays in front too, so that a fold-down does not turn it down. */
  readonly keepLevel?: boolean;
}

/** A gain to each output channel. */
export type Gains = Float64Array;

/** Where a track stands at each of a list of frequencies. */
export interface Placing {
  /** Neighbors that are alike should be one object, which is then worked out once. */
  readonly spots: readonly Spot[];
  /** How far it has come there from straight ahead, from 0 to 1. Without this, all the way. */
  readonly shares?: ArrayLike<number>;
}

/** For a stereo track's left and right channel, its response at each output: a (real, imaginary) pair a frequency. */
export type Responses = readonly (readonly Float32Array[])[];

/** The gains of a track's mid and side signals, (L ± R) / √2. A mono track is all mid. */
interface MidSide {
  readonly mid: Gains;
  /** The imaginary part of the mid's gains. */
  readonly quadrature: Gains;
  readonly side: Gains;
}

export const AHEAD: Spot = { azimuth: 0, elevation: 0 };
/** The angle between a stereo track's sides: as between two speakers, and in Ambisonics about as wide as the stage. */
const SPREADS: Record<"vbap" | "ambix", Degrees> = { vbap: 60, ambix: 100 };
/** The most that `keepLevel` moves to the front, in amplitude. A fifth of the power is then there. */
const MOST_IN_FRONT = 1 / 3;

/** The gains that put a track at any spot, in one format. */
export class Field {
  readonly channelCount: number;
  /** Undefined for Ambisonics. */
  readonly speakers?: readonly Speaker[];
  /** Each channel's share in the power. For Ambisonics that is the power of an even sphere of speakers. */
  private readonly shares: Float64Array;
  private readonly panner: SourcePanner;
  /** The same without the center speaker. */
  private readonly phantom: SourcePanner;
  private readonly spread: Degrees;
  /** In Ambisonics it makes Y the side signal of a track that is straight ahead, which so folds down to itself. */
  private readonly sideGain: number = 1;

  constructor(private readonly format: FieldFormat) {
    this.spread = SPREADS[format.format];
    if (format.format === "ambix") {
      const encoder = new AmbisonicEncoder({ ...format, distance: "opposite" });
      const { channelCount } = encoder;
      this.channelCount = channelCount;
      this.shares = Float64Array.from(
        { length: channelCount },
        (_, acn) => (2 * Math.floor(Math.sqrt(acn)) + 1) / channelCount,
      );
      this.panner = this.phantom = new SourcePanner(encoder, this.shares);
      this.sideGain = 1 / this.gainsAt(AHEAD).side[1];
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
   * Mid and side are orthogonal and of unit power, so any track keeps its power. Behind the listener, left stays left.
   *
   * A sound that is in the center speaker and beside it in one phase would add up to 3 dB louder, at the ears and in a
   * fold-down. So its two shares are turned 90° apart, in such a way that their sum is the sound as it was.
   */
  gainsAt({ azimuth, elevation, centerSpeaker = 0, keepLevel }: Spot): MidSide {
    const { channelCount } = this;
    const spread = Math.abs(wrapAzimuth(azimuth)) > 90 ? -this.spread : this.spread;
    const source = { azimuth, elevation, inside: 1, spread };
    const [real, phantom, pair] = [1, 1, 2].map((count) => new Float64Array(count * channelCount));
    this.panner.pan(source, real);
    this.phantom.pan(source, phantom);
    this.phantom.pan(source, pair);
    const mid = real.map((gain, at) => audible(lerp(phantom[at], gain, centerSpeaker)));
    const turned = Math.sqrt(centerSpeaker * (1 - centerSpeaker));
    const gains = {
      mid,
      quadrature: real.map((gain, at) => audible(turned * (gain - phantom[at]))),
      side: this.sideFor(
        mid,
        mid.map((_, at) => pair[at] - pair[channelCount + at]),
      ),
    };
    return keepLevel && this.speakers ? this.drawnForward(gains) : gains;
  }

  /** What each channel gets of a stereo track. On its way from straight ahead, a track keeps its level. */
  respond({ spots, shares }: Placing): Responses {
    const { channelCount } = this;
    const responses = [0, 1].map(() => Array.from({ length: channelCount }, () => new Float32Array(2 * spots.length)));
    const ahead = this.gainsAt(AHEAD);
    let [there, overlap] = [ahead, 1];
    for (const [index, spot] of spots.entries()) {
      if (spot !== spots[index - 1]) {
        there = this.gainsAt(spot);
        // In Ambisonics the level is that of W, which a plain crossfade keeps.
        if (this.speakers) overlap = this.overlapOf(ahead.mid, there.mid);
      }
      const share = shares?.[index] ?? 1;
      const scale = CENTER_GAIN / Math.sqrt(1 - 2 * share * (1 - share) * (1 - overlap));
      for (let channel = 0; channel < channelCount; channel++) {
        const mid = scale * lerp(ahead.mid[channel], there.mid[channel], share);
        const side = scale * lerp(ahead.side[channel], there.side[channel], share);
        const [left, right] = [responses[0][channel], responses[1][channel]];
        left[2 * index] = mid + side;
        right[2 * index] = mid - side;
        left[2 * index + 1] = right[2 * index + 1] = scale * share * there.quadrature[channel];
      }
    }
    return responses;
  }

  /**
   * A fold-down takes 3 dB off what is behind or above. A ninth of its power in the front speakers, at the same place
   * from left to right, makes up for that.
   */
  private drawnForward(there: MidSide): MidSide {
    const foldDown = foldDownOf(this.format);
    const folded = (mid: Gains): number[] => foldDown.map((gains) => dot(gains, mid));
    const [left, right] = folded(there.mid);
    const front = this.gainsAt(arcsOf(this.format).front(Math.atan2(right - left, right + left) / panAngle(1)));
    const between = (kind: keyof MidSide, share: number): Gains =>
      there[kind].map((gain, at) => lerp(gain, front[kind][at], share));
    const wanted = Math.hypot(...folded(front.mid));
    let share = 0;
    for (let step = MOST_IN_FRONT / 2; step > 1e-5; step /= 2) {
      if (Math.hypot(...folded(this.normalized(between("mid", share + step)))) < wanted) share += step;
    }
    if (share === 0) return there;
    const mid = this.normalized(between("mid", share));
    return { mid, quadrature: mid.map(() => 0), side: this.sideFor(mid, between("side", share)) };
  }

  /** The part of `difference` that is orthogonal to `mid`, at the side's level. */
  private sideFor(mid: Gains, difference: Gains): Gains {
    const overlap = this.overlapOf(mid, difference) / this.overlapOf(mid, mid);
    return this.normalized(difference.map((gain, at) => audible(gain - overlap * mid[at]))).map(
      (gain) => this.sideGain * gain,
    );
  }

  private normalized(gains: Gains): Gains {
    const length = Math.sqrt(this.overlapOf(gains, gains)) || 1;
    return gains.map((gain) => gain / length);
  }

  private overlapOf(a: Gains, b: Gains): number {
    return dot(
      a.map((gain, channel) => gain * this.shares[channel]),
      b,
    );
  }
}

/** A gain that is only rounding error is silence. */
function audible(gain: number): number {
  return Math.abs(gain) > 1e-9 ? gain : 0;
}

/** The responses to a mono track, which enters on both sides as in the pan law. */
export function asMono([left, right]: Responses): Responses {
  return [left.map((response, output) => response.map((value, at) => CENTER_GAIN * (value + right[output][at])))];
}
