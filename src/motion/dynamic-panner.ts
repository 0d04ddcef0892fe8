import { newChannels } from "../audio/audio.js";
import type { AudioShape } from "../audio/shape.js";
import { checkNumber } from "../core/checks.js";
import { PanweaveError } from "../core/errors.js";
import type { Hertz, Milliseconds, Position, Samples } from "../core/units.js";
import { AmbisonicEncoder } from "../space/ambisonics.js";
import { VbapEncoder } from "../space/speakers/vbap.js";
import { BrightnessDetector } from "./detectors/brightness.js";
import type { Detector } from "./detectors/detector.js";
import { LevelDetector } from "./detectors/level.js";
import type { Panner } from "./panners/panner.js";
import { SpacePanner } from "./panners/space.js";
import { StereoPanner } from "./panners/stereo.js";
import { GLIDE, MOVE_RANGES, type MoveOptions, type Place } from "./settings/options.js";
import { pointAlong } from "./settings/route.js";
import { type MoveSettings, type PannerSettings, resolveMove } from "./settings/settings.js";
import { Delay } from "./signal/delay.js";
import { Envelope } from "./signal/envelope.js";
import { GainGlide } from "./signal/gain-glide.js";
import { HeadGlide } from "./signal/head-glide.js";

const SAMPLE_RATES = { min: 1000, max: 1536000, unit: "Hz" };
const DELAY_FADE: Milliseconds = 30;
const NO_INPUT: readonly Float32Array[] = [];

/**
 * Moves a mono or stereo sound by its level or its brightness (Morrell and Reiss 2009), in blocks of any size.
 * Once a millisecond a detector sets a target, an envelope follows it, and a panner turns that into gains. For
 * `binaural` those leave the sound in the center, and a head's filters follow.
 */
export class DynamicPanner {
  /** Called after each millisecond of input, with the number of them so far. */
  onTick?: (time: Milliseconds) => void;
  private readonly sampleRate: Hertz;
  private current: MoveSettings;
  private detector: Detector;
  private readonly envelope: Envelope;
  private panner: Panner;
  private readonly gains: Float64Array;
  private readonly glide: GainGlide;
  private readonly head?: HeadGlide;
  private readonly delays: Delay[];
  private readonly delayed: Float32Array[];
  private time: Milliseconds = 0;
  /** The length of this millisecond, and how much of it has passed. */
  private tickLength: Samples;
  private done: Samples = 0;

  constructor(input: Pick<AudioShape, "sampleRate" | "channelCount">, options: MoveOptions = {}) {
    if (input.channelCount !== 1 && input.channelCount !== 2) {
      const message = `Only mono or stereo can be moved, and this audio has ${input.channelCount} channels.`;
      throw new PanweaveError("unsupported-format", message);
    }
    this.sampleRate = checkNumber("The sample rate", input.sampleRate, SAMPLE_RATES);
    this.current = resolveMove(options);
    this.detector = this.detectorFor(this.current);
    this.envelope = new Envelope(this.current);
    this.panner = createPanner(this.current);
    this.gains = new Float64Array(input.channelCount * this.channelCount);
    this.panner.pan(this.envelope, this.gains);
    this.glide = new GainGlide(this.gains, this.channelCount);
    if (this.current.format === "binaural") this.head = new HeadGlide(this.current.hrtf, this.sampleRate);
    this.aimHead();
    this.tickLength = this.samplesIn(1);
    this.delayed = newChannels(input.channelCount, this.tickLength + 1);
    const longest = this.samplesIn(MOVE_RANGES.lookAhead.max + GLIDE);
    this.delays = this.delayed.map(() => new Delay(this.lookAhead, longest, this.samplesIn(DELAY_FADE)));
  }

  get settings(): MoveSettings {
    return this.current;
  }

  /** How many channels the output has. */
  get channelCount(): number {
    return this.panner.channelCount;
  }

  /** WAV's channel mask for the output; 0 for Ambisonics and for speakers that WAV has no names for. */
  get channelMask(): number {
    return this.panner.channelMask;
  }

  /** How late the output is: by the look-ahead, and for `binaural` by about 12 ms more. */
  get latency(): Samples {
    return this.lookAhead + (this.head?.latency ?? 0);
  }

  /** @internal How far the detector runs ahead of the panning. */
  get lookAhead(): Samples {
    return this.current.lookAhead > 0 ? this.samplesIn(this.current.lookAhead + GLIDE) : 0;
  }

  /** How far the sound is from `from` (0) toward `to` (1). */
  get amount(): number {
    return this.envelope.amount;
  }

  /** Where the sound is: a number in stereo, a place in 3D. */
  get position(): Position | Place {
    return pointAlong(this.current, this.amount);
  }

  /** The level in dB or the brightness in Hz; null while there is nothing to measure. */
  get detectorValue(): number | null {
    return Number.isFinite(this.detector.value) ? this.detector.value : null;
  }

  /** Replaces all the options, without a click. The output must keep its number of channels, and stay binaural or not. */
  configure(options: MoveOptions): void {
    const settings = resolveMove(options);
    const panner = createPanner(settings, this.panner);
    if (panner.channelCount !== this.channelCount) {
      const message = `A running panner cannot go from ${this.channelCount} to ${panner.channelCount} channels. Make a new one.`;
      throw new PanweaveError("invalid-option", message);
    }
    if ((settings.format === "binaural") !== Boolean(this.head)) {
      const message = `A running panner cannot go from ${this.current.format} to ${settings.format}. Make a new one.`;
      throw new PanweaveError("invalid-option", message);
    }
    if (settings.format === "binaural") this.head?.setHead(settings.hrtf);
    this.detector = this.detectorFor(settings);
    this.current = this.envelope.settings = settings;
    this.panner = panner;
    for (const delay of this.delays) delay.length = this.lookAhead;
  }

  /**
   * Fills `output`, one array for each of `channelCount`, from as much of `input`; they may share arrays. The detector
   * listens to `sidechain` if there is one. A list of no channels, as an idle AudioWorklet input gives, is silence.
   */
  process(input: readonly Float32Array[], output: readonly Float32Array[], sidechain = input): void {
    this.run(input, output, sidechain);
  }

  /** After the last input, fills `output` with the audio that look-ahead has delayed. The detector stays as it is. */
  flush(output: readonly Float32Array[]): void {
    this.run(NO_INPUT, output, undefined);
  }

  private run(input: readonly Float32Array[], output: readonly Float32Array[], driver?: readonly Float32Array[]): void {
    if (output.length < this.channelCount) {
      throw new PanweaveError("invalid-audio", `The output needs ${this.channelCount} channels, not ${output.length}.`);
    }
    const { length } = output[0];
    for (let start = 0; start < length; ) {
      const count = Math.min(length - start, this.tickLength - this.done);
      if (driver) this.detector.listen(driver, start, count);
      for (let channel = 0; channel < this.delayed.length; channel++) {
        const samples = this.delayed[channel];
        const delay = this.delays[channel];
        if (input.length === 0) delay.process(samples.fill(0), 0, count, samples);
        else delay.process(input[Math.min(channel, input.length - 1)], start, count, samples);
      }
      this.glide.mix(this.delayed, output, start, count, this.done, this.tickLength);
      this.head?.process(output, start, count);
      start += count;
      this.done += count;
      if (this.done < this.tickLength) continue;
      if (driver) this.detector.tick();
      this.tick();
    }
  }

  private tick(): void {
    this.envelope.tick(this.detector);
    this.panner.pan(this.envelope, this.gains);
    this.glide.tick(this.gains, this.panner.feedsSpeakers);
    this.aimHead();
    this.time++;
    this.tickLength = this.samplesIn(this.time + 1) - this.samplesIn(this.time);
    this.done = 0;
    this.onTick?.(this.time);
  }

  private aimHead(): void {
    if (this.current.format === "binaural") this.head?.aim(this.current, this.amount);
  }

  /** The present detector if it is of the right kind, so that it keeps what it has heard. */
  private detectorFor(settings: MoveSettings): Detector {
    const { detector, sampleRate } = this;
    if (settings.by === "level") {
      return detector instanceof LevelDetector
        ? Object.assign(detector, { settings })
        : new LevelDetector(sampleRate, settings);
    }
    return detector instanceof BrightnessDetector
      ? Object.assign(detector, { settings })
      : new BrightnessDetector(sampleRate, settings);
  }

  private samplesIn(time: Milliseconds): Samples {
    return Math.round((time * this.sampleRate) / 1000);
  }
}

/** The panner for `settings`. If an `earlier` one has the same speakers, its triangles are reused. */
function createPanner(settings: PannerSettings, earlier?: Panner): Panner {
  if (settings.format === "stereo") return new StereoPanner(settings);
  if (settings.format === "binaural") return new StereoPanner({ from: 0, to: 0 });
  if (settings.format !== "vbap") return new SpacePanner(settings, new AmbisonicEncoder(settings));
  const encoder = earlier instanceof SpacePanner ? earlier.encoder : undefined;
  const fits = encoder instanceof VbapEncoder && JSON.stringify(encoder.speakers) === JSON.stringify(settings.layout);
  return new SpacePanner(settings, fits ? encoder : new VbapEncoder(settings.layout));
}
