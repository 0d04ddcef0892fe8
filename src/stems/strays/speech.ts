// Talkback and spoken cues. A spoken lead is music, so a track's name has to say that it is one of these.
import { type Audio, newChannels } from "../../audio/audio.js";
import { dot } from "../../audio/tracks/mono.js";
import type { Track } from "../../audio/tracks/song.js";
import type { TaskOptions } from "../../core/task.js";
import type { Hertz, Seconds } from "../../core/units.js";
import { decibelsToPower, largest, quantile } from "../../dsp/math.js";
import { CUES, GUIDE, says, TALKBACK } from "../../lineup/names/file-words.js";
import { instrumentOf } from "../../lineup/names/names.js";
import { splitWords, withoutSharedWords } from "../../lineup/names/words.js";
import { excerptSize, loudestIn, stepEnergies } from "./excerpts.js";
import type { Stray } from "./stray.js";

/** About the rate at which pitch is tracked. A frame is 40 ms there, and a hop 10 ms. */
const RATE: Hertz = 8000;
const [FRAME, HOP] = [320, 80];
const PERIODS = { shortest: 8, longest: 114 };
/** What is listened to around each of the loudest moments. */
const STRETCH: Seconds = 1.5;
const SOUNDING = decibelsToPower(-25);
/** A note is held if its pitch stays within this many semitones for this many frames. */
const HELD = { range: 1.2, frames: 25 };
/**
 * Speech is voiced for much of its time, holds next to no note, and glides by this many semitones in 30 ms. These let
 * through all of 13 spoken recordings and synthetic voices, no guitar, and a few singers who are close to rapping.
 */
const SPEECH = { voiced: 0.45, held: 0.3, glide: 0.3 };
/** Cues fill less than this share of the track, and none goes on for longer than this. */
const CUE = { share: 0.45, longest: 6, pause: 0.5 };

export async function findSpeech(tracks: readonly Track[], task: TaskOptions): Promise<Map<number, Stray>> {
  const found = new Map<number, Stray>();
  const names = withoutSharedWords(tracks.map(({ name, label = "" }) => splitWords(`${name} ${label}`)));
  for (const [index, own] of names.entries()) {
    const words = [...own, ...own.slice(1).map((word, at) => own[at] + word)];
    const [isTalkback, instrument] = [says(words, TALKBACK), instrumentOf(own)];
    if (!isTalkback && !says(words, CUES) && !says(words, GUIDE)) continue;
    if (instrument && (!instrument.includes("vocal") || says(words, GUIDE))) continue;
    const { audio } = tracks[index];
    const energies = await stepEnergies(audio, task);
    const isSpoken = soundsSpoken(await pitchesAround(audio, loudestIn(energies, audio)));
    const what = isTalkback ? "talkback" : "spoken cues";
    if (isSpoken && (isTalkback || comesInBursts(energies, audio.sampleRate)))
      found.set(index, { reason: "speech", what });
    else if ((isSpoken || isTalkback) && energies.some(Boolean)) found.set(index, { reason: "doubtful", what });
  }
  return found;
}

function comesInBursts(energies: Float32Array, sampleRate: Hertz): boolean {
  const step: Seconds = excerptSize(sampleRate) / 2 / sampleRate;
  const floor = SOUNDING * largest(energies);
  let [sounding, first, last] = [0, 0, Number.NEGATIVE_INFINITY];
  for (const [index, energy] of energies.entries()) {
    if (energy <= floor) continue;
    if ((index - last) * step > CUE.pause) first = index;
    if ((index - first) * step > CUE.longest) return false;
    last = index;
    sounding++;
  }
  return sounding < CUE.share * energies.length;
}

/** `pitches` has one in semitones for each frame that sounds: NaN where it has none. */
function soundsSpoken(pitches: readonly number[]): boolean {
  const voiced = pitches.filter(Number.isFinite).length;
  const held = new Set<number>();
  for (let end = HELD.frames; end <= pitches.length; end++) {
    const note = pitches.slice(end - HELD.frames, end);
    if (Math.max(...note) - Math.min(...note) < HELD.range) for (const at of note.keys()) held.add(end - at);
  }
  // A leap to the next note, or by an octave in error, is no glide.
  const glides = pitches.map((pitch, at) => Math.abs(pitch - pitches[at - 3])).filter((change) => change < 3);
  return (
    voiced > SPEECH.voiced * pitches.length && held.size < SPEECH.held * voiced && quantile(glides, 0.5) > SPEECH.glide
  );
}

async function pitchesAround(audio: Audio, places: readonly number[]): Promise<number[]> {
  const factor = Math.max(1, Math.round(audio.sampleRate / RATE));
  const channels = newChannels(audio.channelCount, STRETCH * RATE * factor);
  const frames: Float32Array[] = [];
  let end = 0;
  for (const place of places) {
    const start = Math.max(end, place - Math.floor(channels[0].length / 3));
    end = start + channels[0].length;
    await audio.read(start, channels);
    const samples = new Float32Array(STRETCH * RATE);
    for (const channel of channels) for (let i = 0; i < channel.length; i++) samples[(i / factor) | 0] += channel[i];
    for (let at = 0; at + FRAME <= samples.length; at += HOP) frames.push(samples.subarray(at, at + FRAME));
  }
  const energies = frames.map((frame) => dot(frame, frame));
  const floor = SOUNDING * Math.max(...energies);
  return frames.filter((_, index) => energies[index] > floor).map(pitchOf);
}

/** By the first high peak of the normalized square difference (McLeod and Wyvill 2005). */
function pitchOf(frame: Float32Array): number {
  const clarity = Array.from({ length: PERIODS.longest + 2 }, (_, lag) => {
    const [early, late] = [frame.subarray(0, FRAME - lag), frame.subarray(lag)];
    return (2 * dot(early, late)) / (dot(early, early) + dot(late, late));
  });
  const peaks = [...clarity.keys()].filter(
    (lag) => lag >= PERIODS.shortest && clarity[lag] > clarity[lag - 1] && clarity[lag] >= clarity[lag + 1],
  );
  const highest = Math.max(...peaks.map((lag) => clarity[lag]));
  const lag = peaks.find((peak) => clarity[peak] >= 0.9 * highest);
  if (lag === undefined || highest < 0.7) return Number.NaN;
  const [before, at, after] = clarity.slice(lag - 1, lag + 2);
  return -12 * Math.log2(lag + (before - after) / (2 * (before - 2 * at + after)));
}
