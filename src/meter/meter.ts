import type { Audio, AudioStream } from "../audio/audio.js";
import type { AudioShape } from "../audio/shape.js";
import type { TaskOptions } from "../core/task.js";
import type { Decibels, Hertz, Seconds } from "../core/units.js";
import { gainToDecibels } from "../dsp/math.js";
import { TruePeakMeter } from "../dsp/true-peak.js";
import { type Balance, followBalance } from "./balance.js";
import { type Density, goniometer } from "./goniometer.js";
import { type Loudness, LoudnessMeter } from "./loudness.js";
import { followPanning, type Panning } from "./panning.js";
import { framedMeter, type Meter, playInto } from "./play-into.js";
import { asAmbix, hasLeftAndRight } from "./speakers.js";
import { StereoSpectra } from "./spectra.js";
import { type Sway, swayMeter } from "./sway.js";
import { followWidth, type Width } from "./width.js";

/**
 * Everything about how left and right compare. Mono counts as the same signal on both sides, and audio that has no
 * left and right, such as ambisonics, as silence.
 */
export interface StereoImage extends Balance, Width, Sway, Panning {
  readonly goniometer: Density;
}

/** What `meter` finds. A figure is null where it has no value, as in silence. */
export interface MeterReading extends Omit<Loudness, "integrated" | "range">, StereoImage {
  readonly duration: Seconds;
  readonly sampleRate: Hertz;
  readonly channelCount: number;
  /** Integrated, in LUFS. */
  readonly loudness: Decibels | null;
  /** In LU. */
  readonly loudnessRange: Decibels | null;
  /** In dBTP. */
  readonly truePeak: Decibels | null;
}

/**
 * Measures loudness, true peak and the stereo image in one pass. With `ambix` the channels are taken for AmbiX, whatever
 * the audio says of them.
 */
export async function meter(
  audio: Audio | AudioStream,
  options: TaskOptions & { readonly ambix?: boolean } = {},
): Promise<MeterReading> {
  const shape = options.ambix ? asAmbix(audio) : audio;
  return meterWith(new LoudnessMeter(shape), audio, options, shape);
}

/** The same with a loudness meter that knows more about the channels than the audio's shape tells. */
export function meterWith(
  loudness: LoudnessMeter,
  audio: Audio | AudioStream,
  options?: TaskOptions,
  shape: AudioShape = audio,
): Promise<MeterReading> {
  const { sampleRate, channelCount, length } = audio;
  const [peak, image] = [new TruePeakMeter(channelCount), imageMeter(shape)];
  const process = (block: readonly Float32Array[]): void => {
    for (const part of [loudness, peak, image]) part.process(block);
  };
  const finish = (): MeterReading => {
    const { integrated, range, ...windows } = loudness.finish();
    const amplitude = peak.finish();
    return {
      duration: length / sampleRate,
      sampleRate,
      channelCount,
      loudness: integrated,
      truePeak: amplitude > 0 ? gainToDecibels(amplitude) : null,
      loudnessRange: range,
      ...windows,
      ...image.finish(),
    };
  };
  return playInto(audio, { process, finish }, options);
}

/** The stereo image alone, without loudness and true peak. */
export function measureImage(audio: Audio | AudioStream, options?: TaskOptions): Promise<StereoImage> {
  return playInto(audio, imageMeter(audio), options);
}

function imageMeter(shape: AudioShape): Meter<StereoImage> {
  const spectra = new StereoSpectra(shape.sampleRate);
  const [balance, width, panning] = [followBalance(spectra), followWidth(spectra), followPanning(spectra)];
  const spectral = framedMeter(spectra.framer, () => ({ ...balance(), ...width() }));
  const [sway, scope] = [swayMeter(shape), goniometer()];
  const meters = hasLeftAndRight(shape) ? [spectral, sway, scope] : [];
  return {
    process(block) {
      for (const part of meters) part.process(block);
    },
    finish: () => ({ ...spectral.finish(), ...sway.finish(), ...panning(), goniometer: scope.finish() }),
  };
}
