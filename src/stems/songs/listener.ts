// Listens to the first minute of some files, where names and lengths do not settle whether they are one song.
import { newChannels } from "../../audio/audio.js";
import { decode } from "../../audio/read/convert.js";
import { PanweaveError } from "../../core/errors.js";
import { startStage, type TaskOptions } from "../../core/task.js";
import type { Hertz, Seconds } from "../../core/units.js";
import { Correlator, peakBetween } from "../../dsp/correlation.js";
import { dot, largest, sum } from "../../dsp/math.js";
import { hann } from "../../dsp/window.js";
import { Workspace } from "../../dsp/workspace.js";
import type { Recording } from "./recordings.js";

const RATE: Hertz = 8000;
const SIZE = 2 ** 19;
const [FRAME, HOP] = [256, 80];
const FRAME_RATE: Hertz = RATE / HOP;
/** Players in one song strike within this of each other. */
const TIGHT: Seconds = 0.03;
/** An encoder's delay or a plug-in's latency. */
const MOST_DELAY: Seconds = 0.1;
/** What a copy reaches even with effects on it. No second performance reaches that whitened correlation of waveforms. */
const SAME_PERFORMANCE = { timeKept: 7, waveform: 0.2 };
/** A frame sounds if it is within 40 dB of the loudest. */
const SOUNDING = 1e-4;

/** A value for every 10 ms. */
interface Rhythm {
  /** How much the spectrum rises, above its mean, scaled to unit energy. */
  readonly onsets: Float32Array;
  readonly sounds: Uint8Array;
}

export class Listener {
  private readonly rhythms = new Map<Recording, Rhythm>();
  private readonly workspace = Workspace.fitting(0);
  private readonly window = this.workspace.floats(hann(FRAME));
  private readonly frame = this.workspace.floats(FRAME);
  private readonly levels = this.workspace.floats(FRAME / 2);
  private correlator?: Correlator;
  private readonly openings = [new Float32Array(SIZE), new Float32Array(SIZE)];

  constructor(private readonly task: TaskOptions) {}

  /** How well two groups keep time: the correlation of their onsets, times the root of the number of frames. */
  async timeKept(a: readonly Recording[], b: readonly Recording[], reach = TIGHT): Promise<number> {
    const rhythms = [await this.rhythmOfAll(a), await this.rhythmOfAll(b)];
    const length = Math.min(...rhythms.map(({ onsets }) => onsets.length));
    const [first, second] = rhythms.map(({ onsets }) => onsets.subarray(0, length));
    const chance = Math.sqrt((dot(first, first) * dot(second, second)) / length);
    const agreements = Array.from({ length: Math.round(reach * FRAME_RATE) + 1 }, (_, lag) =>
      Math.max(dot(first.subarray(lag), second), dot(second.subarray(lag), first)),
    );
    return Math.max(...agreements) / (chance || 1);
  }

  /** Whether one group is mostly silent while the other plays, as a verse's tracks are in the chorus. */
  async takeTurns(a: readonly Recording[], b: readonly Recording[]): Promise<boolean> {
    const [{ sounds: first }, { sounds: second }] = [await this.rhythmOfAll(a), await this.rhythmOfAll(b)];
    return sum(first.map((sounds, i) => sounds & second[i])) <= 0.25 * Math.min(sum(first), sum(second));
  }

  /** Whether two files hold one performance. Undefined where either is silent so far. */
  async isSamePerformance(a: Recording, b: Recording): Promise<boolean | undefined> {
    const rhythms = [await this.rhythmOfAll([a]), await this.rhythmOfAll([b])];
    if (!rhythms.every(({ sounds }) => sounds.includes(1))) return undefined;
    // Rhythms are kept, so this spares most pairs another decoding.
    if ((await this.timeKept([a], [b], MOST_DELAY)) < SAME_PERFORMANCE.timeKept) return false;
    const [first, second] = [await this.openingOf(a, this.openings[0]), await this.openingOf(b, this.openings[1])];
    this.correlator ??= new Correlator(SIZE);
    const reach = MOST_DELAY * RATE;
    return (
      peakBetween(this.correlator.correlate(first, second, true), -reach, reach).height > SAME_PERFORMANCE.waveform
    );
  }

  private async rhythmOfAll(recordings: readonly Recording[]): Promise<Rhythm> {
    const rhythms: Rhythm[] = [];
    for (const recording of recordings) {
      const rhythm = this.rhythms.get(recording) ?? this.rhythmOf(await this.openingOf(recording, this.openings[0]));
      this.rhythms.set(recording, rhythm);
      rhythms.push(rhythm);
    }
    const length = Math.max(...rhythms.map(({ onsets }) => onsets.length));
    const all = { onsets: new Float32Array(length), sounds: new Uint8Array(length) };
    for (const { onsets, sounds } of rhythms) {
      for (let i = 0; i < onsets.length; i++) {
        all.onsets[i] += onsets[i];
        all.sounds[i] |= sounds[i];
      }
    }
    return all;
  }

  /** The spectral flux of square-rooted magnitudes (Dixon 2006). */
  private rhythmOf(opening: Float32Array): Rhythm {
    const { frame, window, levels } = this;
    const { kernels } = this.workspace;
    const fft = this.workspace.fft(FRAME);
    const count = Math.max(0, Math.floor((opening.length - FRAME) / HOP));
    const [flux, energies] = newChannels(2, count);
    for (let i = 0; i < count; i++) {
      frame.set(opening.subarray(i * HOP, i * HOP + FRAME));
      kernels.multiply(frame, window, frame, FRAME);
      energies[i] = kernels.dot(frame, frame, FRAME);
      if (energies[i] > 0) fft.forward(frame, frame);
      flux[i] = kernels.spectralFlux(frame.fill(0, 0, 2), levels, FRAME / 2);
    }
    // Any file that starts in the middle of a note would have an onset in its first frames.
    flux.fill(0, 0, TIGHT * FRAME_RATE + 1);
    const [sharp, blunt] = [movingMean(flux, 1), movingMean(flux, 10)];
    const onsets = sharp.map((value, i) => value - blunt[i]);
    const norm = Math.sqrt(dot(onsets, onsets)) || 1;
    const floor = SOUNDING * largest(energies);
    return {
      onsets: onsets.map((value) => value / norm),
      sounds: Uint8Array.from(energies, (energy) => +(energy > floor)),
    };
  }

  /** The channels summed, at `RATE`. What aliases down does no harm: it keeps the cymbals' strokes. */
  private async openingOf({ stems: [{ source, header }] }: Recording, opening: Float32Array): Promise<Float32Array> {
    const advance = startStage("sorting", { signal: this.task.signal });
    const step = RATE / header.format.sampleRate;
    let done = 0;
    opening.fill(0);
    try {
      for await (const { channels } of decode(source, header, [])) {
        const count = Math.min(channels[0].length, Math.floor(SIZE / step) - done);
        for (const channel of channels) addDecimated(channel.subarray(0, count), done, step, opening);
        done += count;
        if (count < channels[0].length) break;
        await advance(0);
      }
    } catch (error) {
      // A damaged file is reported when its own song is opened.
      if (!(error instanceof PanweaveError) || error.code === "aborted") throw error;
    }
    return opening.subarray(0, done * step);
  }
}

/** Adds each of `samples`, the first of which is number `first`, to the place in `sums` that is `step` times its number. */
function addDecimated(samples: Float32Array, first: number, step: number, sums: Float32Array): void {
  for (let i = 0; i < samples.length; ) {
    const place = Math.floor((first + i) * step);
    const end = Math.min(samples.length, Math.ceil((place + 1) / step) - first);
    let total = 0;
    do total += samples[i++];
    while (i < end);
    sums[place] += total;
  }
}

function movingMean(values: Float32Array, reach: number): Float32Array {
  return values.map((_, middle) => {
    const [first, last] = [Math.max(0, middle - reach), Math.min(values.length - 1, middle + reach)];
    let total = 0;
    for (let i = first; i <= last; i++) total += values[i];
    return total / (last - first + 1);
  });
}
