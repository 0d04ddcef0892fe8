// A click: short ticks on a steady beat, with nothing between them.
import type { Audio } from "../../audio/audio.js";
import { dot } from "../../audio/tracks/mono.js";
import type { Song } from "../../audio/tracks/song.js";
import { startStage, type TaskOptions } from "../../core/task.js";
import type { Hertz, Seconds } from "../../core/units.js";
import { decibelsToPower, largest, quantile } from "../../dsp/math.js";
import { Workspace } from "../../dsp/workspace.js";
import { readHints } from "../../lineup/names/hints.js";

interface Tick {
  readonly time: Seconds;
  readonly duration: Seconds;
  readonly samples: Float32Array;
}

/** How much is read at each place. */
const STRETCH: Seconds = 5;
/** Holds a whole tick at 40 beats a minute, and is enough to tell that most tracks are no click. */
const GLANCE: Seconds = 1.7;
/** Where the stretches lie, as shares of the song's length. */
const PLACES = [0.5, 0.05, 0.9, 0.3, 0.7];
const STEP: Seconds = 0.002;
/** A tick lasts while it is within 30 dB of the loudest. */
const FLOOR = decibelsToPower(-30);
const LEAST_GAP: Seconds = 0.03;
/** A metronome's beep: its length in seconds, its range in Hz, and the least `purity` that `pitchOf` gives it. */
const BEEP = { longest: 0.11, lowest: 400, highest: 5000, purity: 0.9 };

/**
 * A drum machine is as steady as a click, so a steady beat is enough only for a track that is named as one. Any other
 * must also beep, at one or two levels, all through the song. A track that is named as an instrument is never one.
 */
export async function findClicks({ tracks, length, sampleRate }: Song, { signal }: TaskOptions): Promise<number[]> {
  const advance = startStage("checking", { signal });
  const hints = readHints(tracks);
  const finder = new TickFinder(sampleRate);
  const clicks: number[] = [];
  for (const [index, { audio }] of tracks.entries()) {
    if (hints[index].isPlayed) continue;
    if (await (hints[index].isClick ? ticksMostly(finder, audio) : beepsThroughout(finder, audio, length)))
      clicks.push(index);
    await advance(index / tracks.length);
  }
  return clicks.length < tracks.length ? clicks : [];
}

async function ticksMostly(finder: TickFinder, audio: Audio): Promise<boolean> {
  let votes = 0;
  for (const place of PLACES) {
    const { ticks, isSilent } = await finder.ticksAt(audio, place, audio.length);
    if (!isSilent) votes += isSteady(ticks, 0.1) ? 2 : -1;
  }
  return votes > 0;
}

async function beepsThroughout(finder: TickFinder, audio: Audio, length: number): Promise<boolean> {
  const [first] = (await finder.ticksAt(audio, PLACES[0], length, GLANCE)).ticks;
  if (!first || !isBeep(first, audio.sampleRate)) return false;
  for (const place of PLACES) {
    const { ticks, span } = await finder.ticksAt(audio, place, length);
    if (!isSteady(ticks, 0.02) || !ticks.every((tick) => isBeep(tick, audio.sampleRate))) return false;
    const beat = ticks[1].time - ticks[0].time;
    const sounds = ticks.map(({ samples }) => [dot(samples, samples), pitchOf(samples, audio.sampleRate).pitch]);
    const isSame = (a: number[], b: number[]): boolean =>
      Math.abs(a[0] / b[0] - 1) < 0.15 && Math.abs(a[1] / b[1] - 1) < 0.12;
    const kinds = sounds.filter((sound, index) => sounds.findIndex((other) => isSame(sound, other)) === index);
    if (kinds.length > 2 || beat < 0.2 || (ticks.length + 2) * beat < span) return false;
  }
  return true;
}

class TickFinder {
  private readonly workspace: Workspace;
  private readonly sides: Float32Array[];

  constructor(sampleRate: Hertz) {
    const size = Math.round(STRETCH * sampleRate);
    this.workspace = Workspace.fitting(2 * size);
    this.sides = this.workspace.channels(2, size);
  }

  /** The ticks that lie wholly within one stretch of the first `length` samples. They are valid until the next call. */
  async ticksAt(audio: Audio, place: number, length: number, stretch = STRETCH) {
    const { sampleRate, channelCount } = audio;
    const { kernels } = this.workspace;
    const size = Math.min(length, Math.round(stretch * sampleRate));
    const channels = this.sides.slice(0, channelCount).map((side) => side.subarray(0, size));
    await audio.read(Math.floor(place * (length - size)), channels);
    const [samples, right] = channels;
    if (right) kernels.addScaled(right, 1, samples, size);
    const step = Math.round(STEP * sampleRate);
    const energies = stepEnergies(samples, step);
    const floor = FLOOR * Math.max(0, ...energies);
    const gap = LEAST_GAP / STEP;
    const ticks: Tick[] = [];
    for (let i = 0, first = -1, last = -1; i < energies.length; i++) {
      if (energies[i] > floor) {
        if (first < 0) first = i;
        last = i;
      } else if (first >= 0 && i - last > gap) {
        const tick = samples.subarray(Math.max(0, first - 1) * step, (last + 1) * step);
        if (first > gap) ticks.push({ time: first * STEP, duration: (last + 1 - first) * STEP, samples: tick });
        first = -1;
      }
    }
    return { ticks, isSilent: floor === 0, span: size / sampleRate };
  }
}

function stepEnergies(samples: Float32Array, step: number): Float32Array {
  const energies = new Float32Array(Math.floor(samples.length / step));
  for (let i = 0; i < energies.length; i++) {
    let energy = 0;
    for (let at = i * step; at < (i + 1) * step; at++) energy += samples[at] * samples[at];
    energies[i] = energy;
  }
  return energies;
}

/** Whether the ticks are short and evenly spaced. `tolerance` is a share of the beat. */
function isSteady(ticks: readonly Tick[], tolerance: number): boolean {
  const intervals = ticks.slice(1).map((tick, index) => tick.time - ticks[index].time);
  const beat = quantile(intervals, 0.5);
  const isOnBeat = (interval: Seconds): boolean => Math.abs(interval - beat) <= tolerance * beat + 2 * STEP;
  return intervals.length >= 2 && intervals.every(isOnBeat) && ticks.every((tick) => tick.duration < 0.7 * beat);
}

function isBeep({ samples, duration }: Tick, sampleRate: Hertz): boolean {
  if (duration > BEEP.longest) return false;
  const { pitch, purity } = pitchOf(samples, sampleRate);
  return pitch >= BEEP.lowest && pitch <= BEEP.highest && purity >= BEEP.purity;
}

/** The first peak of the autocorrelation, after it has been negative: a tone's is near 1, and a noise's near 0. */
function pitchOf(tick: Float32Array, sampleRate: Hertz): { pitch: Hertz; purity: number } {
  const peak = largest(tick);
  const samples = tick.subarray(tick.findIndex((sample) => Math.abs(sample) > peak / 2));
  const at = (lag: number): number => {
    const [early, late] = [samples.subarray(0, samples.length - lag), samples.subarray(lag)];
    return dot(early, late) / Math.sqrt(dot(early, early) * dot(late, late));
  };
  let lag = 1;
  const longest = Math.min(samples.length / 2, sampleRate / BEEP.lowest + 1);
  while (lag < longest && at(lag) > 0) lag++;
  while (lag < longest && (at(lag) < 0 || at(lag + 1) > at(lag))) lag++;
  return { pitch: sampleRate / lag, purity: at(lag) };
}
