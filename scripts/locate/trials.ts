// Seeded mixtures of folders of recordings, with what is in them.
import { execFileSync } from "node:child_process";
import { type Audio, createAudio, newChannels, readAll } from "../../src/audio/audio.js";
import type { Decibels, Hertz, Samples, Seconds } from "../../src/core/units.js";
import { powerToDecibels } from "../../src/dsp/math.js";
import { seededRandom } from "../../src/dsp/random.js";
import { measureLoudness } from "../../src/meter/loudness.js";
import { openStems } from "../../src/node/input/open.js";
import { engineerPlacements, readEngineerMixes } from "./engineers.js";
import { mixDown, type Placement, paperPlacements, type Recording, songPlacements, withReverb } from "./mixtures.js";

export interface TrialOptions {
  readonly layout: "paper" | "song";
  /** The path of a table of mixes, which takes the layout's place. */
  readonly engineers?: string;
  readonly mixtures: number;
  readonly seconds: Seconds;
  readonly sources?: number;
  readonly delay: Samples;
  readonly faint: number;
  readonly reverb?: Decibels;
  readonly mp3?: number;
  readonly seed: number;
}

export interface Trial {
  readonly folder: string;
  readonly truth: readonly Placement[];
  readonly audio: Audio;
}

export async function* trials(folders: readonly string[], options: TrialOptions): AsyncGenerator<Trial> {
  const libraries = await Promise.all(folders.map((folder) => readRecordings(folder, options)));
  const engineerMixes = options.engineers === undefined ? undefined : readEngineerMixes(options.engineers);
  const random = seededRandom(options.seed);
  const place = (recordings: readonly Recording[]): Placement[] => {
    if (engineerMixes) return engineerPlacements(recordings, engineerMixes, random);
    if (options.layout === "song") return songPlacements(recordings, options.faint, random);
    return paperPlacements(recordings, options.delay, random, options.sources);
  };
  for (let index = 0; index < options.mixtures; index++) {
    const { recordings, sampleRate } = libraries[index % folders.length];
    const truth = place(recordings);
    let mix = mixDown(truth, engineerMixes ? recordings[0].samples.length : Math.round(options.seconds * sampleRate));
    if (options.reverb !== undefined) mix = withReverb(mix, options.reverb, sampleRate, seededRandom(index));
    if (options.mp3 !== undefined) mix = throughMp3(mix, sampleRate, options.mp3);
    yield { folder: folders[index % folders.length], truth, audio: createAudio(mix, sampleRate) };
  }
}

/** Each file of a folder, folded to mono, without the silence at its end. */
async function readRecordings(
  folder: string,
  { engineers, seconds }: TrialOptions,
): Promise<{ recordings: Recording[]; sampleRate: Hertz }> {
  const { tracks, sampleRate } = await openStems(folder);
  const recordings: Recording[] = [];
  for (const { name, audio } of tracks) {
    const [first, second] = await readAll(audio);
    const mono = second ? first.map((value, i) => value + second[i]) : first;
    // A multitrack's tracks keep their silence, and so stay in time with each other.
    const length = engineers ? Math.round(seconds * sampleRate) : mono.findLastIndex((value) => value !== 0) + 1;
    const samples = mono.subarray(0, length);
    const { integrated } = await measureLoudness(createAudio(samples, sampleRate));
    const rms = powerToDecibels(samples.reduce((total, value) => total + value * value, 0) / samples.length);
    const rmsOverLoudness = rms - (integrated ?? Number.NaN);
    if (engineers ? Number.isFinite(rmsOverLoudness) : length > 0) recordings.push({ name, samples, rmsOverLoudness });
  }
  if (recordings.length < 2) throw new Error(`${folder} needs at least two recordings that are not silent.`);
  return { recordings, sampleRate };
}

function throughMp3(mix: readonly Float32Array[], sampleRate: Hertz, kilobits: number): Float32Array[] {
  const ffmpeg = (input: Uint8Array, flags: string): Buffer =>
    execFileSync("ffmpeg", `-v error ${flags}`.split(" "), { input, maxBuffer: 2 ** 30 });
  const frames = new Float32Array(2 * mix[0].length).map((_, i) => mix[i % 2][i >> 1]);
  const mp3 = ffmpeg(new Uint8Array(frames.buffer), `-f f32le -ar ${sampleRate} -ac 2 -i - -b:a ${kilobits}k -f mp3 -`);
  const decoded = ffmpeg(mp3, `-i - -ar ${sampleRate} -f f32le -`);
  return newChannels(2, decoded.length / 8).map((channel, side) =>
    channel.map((_, i) => decoded.readFloatLE(8 * i + 4 * side)),
  );
}
