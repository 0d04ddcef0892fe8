// The room's impulse responses: early reflections from a shoebox, which give way to a tail of decaying noise. Noise is
// as dense and as free of ringing modes as a tail can be (Moorer 1979).
import type { Hertz, Position, Samples, Seconds } from "../../../core/units.js";
import { decibelsToGain, dot, interpolate, lerp } from "../../../dsp/math.js";
import { panGains } from "../../../dsp/pan.js";
import { seededRandom } from "../../../dsp/random.js";
import { smoothStep } from "../../../dsp/window.js";
import { Workspace } from "../../../dsp/workspace.js";

/**
 * For each octave: its level in dB, and its decay time against the middle's. The lows are kept out, and air and walls
 * take the highs first.
 */
const OCTAVES: readonly (readonly [center: Hertz, level: number, decay: number])[] = [
  [62.5, -80, 0.7],
  [125, -20, 0.8],
  [250, -4, 1],
  [500, 0, 1],
  [1000, 0, 1],
  [2000, -1, 0.87],
  [4000, -3, 0.68],
  [8000, -7, 0.47],
  [16000, -16, 0.28],
];

type Point = readonly [across: number, along: number, up: number];

/** In meters. The listener sits off the middle, so that the two sides' reflections never coincide. */
const ROOM: Point = [13.1, 19.7, 7.3];
const LISTENER: Point = [6.1, 7.4, 1.3];
const SOURCES: readonly Point[] = [
  [2.9, 12.6, 1.7],
  [9.3, 12.6, 1.7],
];
const SPEED_OF_SOUND = 343;
/** The share of the amplitude that a wall sends back as a clean echo. */
const REFLECTANCE = 0.75;
/** The echoes fade out, and the tail fades in, between these times after the direct sound. */
const [TAIL_STARTS, TAIL_IS_FULL] = [0.012, 0.08];
/** The early reflections' share of the energy. */
const EARLY_SHARE = 0.3;
/** The tail is cut where it has fallen by 66 dB. */
const LENGTH_IN_DECAYS = 1.1;

export function responseLength(decay: Seconds, sampleRate: Hertz): Samples {
  return Math.ceil(LENGTH_IN_DECAYS * decay * sampleRate);
}

/** About how much power the room returns at a frequency, for each unit that is sent to it. */
export function roomPowerAt(frequency: Hertz): number {
  const at = (value: (level: number, decay: number) => number): number =>
    interpolate(
      OCTAVES.map(([center, level, decay]) => [Math.log2(center), value(level, decay)]),
      Math.log2(frequency),
    );
  return at(decibelsToGain) ** 2 * at((_, decay) => lerp(decay, 1, EARLY_SHARE));
}

/** For the left and the right send, the response on the left and on the right. `decay` is the time to fall by 60 dB. */
export function roomResponses(decay: Seconds, sampleRate: Hertz): Float32Array[][] {
  const length = responseLength(decay, sampleRate);
  const shaper = new OctaveShaper(length, decay, sampleRate);
  const envelope = shaper.envelopeOf(1);
  const energyOf = (channels: readonly Float32Array[]): number =>
    channels.reduce((total, channel) => {
      const decayed = channel.map((value, i) => value * envelope[i]);
      return total + dot(decayed, decayed);
    }, 0);
  return SOURCES.map((source, side) => {
    const early = earlyReflections(source, length, sampleRate);
    const late = early.map((_, channel) => tailNoise(1 + 2 * side + channel, length, sampleRate));
    const [ofEarly, ofLate] = [EARLY_SHARE / energyOf(early), (1 - EARLY_SHARE) / energyOf(late)].map(Math.sqrt);
    return early.map((echoes, channel) =>
      shaper.shape(echoes.map((echo, i) => ofEarly * echo + ofLate * late[channel][i])),
    );
  });
}

/** By the image method (Allen and Berkley 1979). Each echo is panned to the side that it comes from. */
function earlyReflections(source: Point, length: Samples, sampleRate: Hertz): Float32Array[] {
  const channels = [new Float32Array(length), new Float32Array(length)];
  const offsetOf = (axis: number, bounces: number): number =>
    bounces * ROOM[axis] + (bounces % 2 === 0 ? source[axis] : ROOM[axis] - source[axis]) - LISTENER[axis];
  const direct = Math.hypot(...[0, 1, 2].map((axis) => offsetOf(axis, 0)));
  const counts = [-3, -2, -1, 0, 1, 2, 3];
  for (const bounces of counts.flatMap((x) => counts.flatMap((y) => counts.map((z) => [x, y, z])))) {
    const [across, along, up] = bounces.map((count, axis) => offsetOf(axis, count));
    const distance = Math.hypot(across, along, up);
    const time = (distance - direct) / SPEED_OF_SOUND;
    // The direct sound is the dry track, and the floor's echo comes so soon after it that it would only comb.
    if (time < 0.005 || time > TAIL_IS_FULL) continue;
    const order = bounces.reduce((total, count) => total + Math.abs(count), 0);
    const position: Position = across / Math.hypot(across, along);
    // Echoes of one sign would pile up in the lows.
    const gain = ((-REFLECTANCE) ** order / distance) * (1 - tailFade(time) ** 2);
    for (const [side, share] of panGains(position, 1)[0].entries()) {
      channels[side][Math.round(time * sampleRate)] += gain * share;
    }
  }
  return channels;
}

function tailFade(time: Seconds): number {
  return smoothStep((time - TAIL_STARTS) / (TAIL_IS_FULL - TAIL_STARTS));
}

function tailNoise(seed: number, length: Samples, sampleRate: Hertz): Float32Array {
  const random = seededRandom(seed);
  const noise = new Float32Array(length);
  for (let i = 0; i < length; i++) noise[i] = tailFade(i / sampleRate) * (random() + random() + random() - 1.5);
  return noise;
}

/** Splits a signal into octaves that sum to it, and gives each its level and its decay. */
class OctaveShaper {
  private readonly workspace: Workspace;
  private readonly spectrum: Float32Array;
  private readonly band: Float32Array;
  private readonly sum: Float32Array;
  private readonly octaves: { filter: Float32Array; envelope: Float32Array }[];

  constructor(
    private readonly length: Samples,
    private readonly decay: Seconds,
    private readonly sampleRate: Hertz,
  ) {
    // The room to spare keeps the filters' ringing from wrapping around.
    const size = 2 ** Math.ceil(Math.log2(length + 0.1 * sampleRate));
    this.workspace = new Workspace((2 * OCTAVES.length + 6) * size);
    [this.spectrum, this.band, this.sum] = this.workspace.channels(3, size);
    this.octaves = OCTAVES.map(([center, level, share]) => {
      const [filter, gain] = [this.workspace.floats(size), decibelsToGain(level) / size];
      const middle = (center * size) / sampleRate;
      for (let bin = Math.ceil(middle / 2); bin < Math.min(2 * middle, size / 2); bin++) {
        filter[2 * bin] = filter[2 * bin + 1] = gain * (1 - Math.abs(Math.log2(bin / middle)));
      }
      return { filter, envelope: this.workspace.floats(this.envelopeOf(share)) };
    });
  }

  /** Falls by 60 dB in `share` of the decay time. */
  envelopeOf(share: number): Float32Array {
    const fall = decibelsToGain(-60 / (share * this.decay * this.sampleRate));
    const envelope = new Float32Array(this.length);
    for (let i = 0, gain = 1; i < envelope.length; i++, gain *= fall) envelope[i] = gain;
    return envelope;
  }

  shape(signal: Float32Array): Float32Array {
    const { spectrum, band, sum, workspace } = this;
    const fft = workspace.fft(spectrum.length);
    spectrum.fill(0).set(signal);
    fft.forward(spectrum, spectrum);
    sum.fill(0);
    for (const { filter, envelope } of this.octaves) {
      workspace.kernels.multiply(spectrum, filter, band, fft.size);
      fft.inverse(band, band);
      workspace.kernels.addProduct(band, envelope, sum, this.length);
    }
    return sum.slice(0, this.length);
  }
}
