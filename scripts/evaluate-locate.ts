// Scores `locate` on seeded mixtures of any recordings: npx tsx scripts/evaluate-locate.ts --help
import { execFileSync } from "node:child_process";
import { Command } from "commander";
import { createAudio, newChannels, readAll } from "../src/audio/audio.js";
import { choiceOption, numberOption } from "../src/cli/options.js";
import type { Decibels, Hertz, Samples, Seconds } from "../src/core/units.js";
import { SEED_RANGE, seededRandom } from "../src/dsp/random.js";
import { locate } from "../src/locate/locate.js";
import { SEGMENTATIONS, type Segmentation } from "../src/locate/options.js";
import { openStems } from "../src/node/open.js";
import { mixDown, paperPlacements, type Recording, songPlacements, withReverb } from "./locate/mixtures.js";
import { describeScores, type Place, type Score, score } from "./locate/score.js";

interface Flags {
  readonly layout: "paper" | "song";
  readonly mixtures: number;
  readonly seconds: Seconds;
  readonly delay: Samples;
  readonly faint: number;
  readonly reverb?: Decibels;
  readonly mp3?: number;
  readonly segments: Segmentation;
  readonly seed: number;
  readonly verbose?: boolean;
}

/** The paper asks for half a degree and half a sample. In a song, the position counts to four steps of a pan pot. */
const TOLERANCES = {
  paper: { pan: 0.5 / 45, delay: 0.5 },
  song: { pan: 0.04, delay: Number.POSITIVE_INFINITY },
};

const program = new Command("evaluate-locate")
  .argument("<folders...>", "folders of recordings, one source each; mixtures draw from the folders in turn")
  .addOption(
    choiceOption("--layout <NAME>", "paper: 2 to 5 sources within 6 dB, 5° apart; song: 3 in the center, 5 spread", [
      "paper",
      "song",
    ]).default("paper"),
  )
  .addOption(numberOption("--mixtures <N>", "how many", { min: 1, max: 10000, integer: true }).default(100))
  .addOption(numberOption("--seconds <S>", "length of each", { min: 1, max: 120 }).default(15))
  .addOption(numberOption("--delay <SAMPLES>", "longest delay, in the paper layout", { min: 0, max: 500 }).default(0))
  .addOption(
    numberOption("--faint <N>", "how many spread tracks of a song are at -15 dB", {
      min: 0,
      max: 5,
      integer: true,
    }).default(2),
  )
  .addOption(numberOption("--reverb <DB>", "add stereo reverb at this level", { min: -60, max: 20 }))
  .addOption(numberOption("--mp3 <KBPS>", "pass each mixture through MP3; needs ffmpeg", { min: 32, max: 320 }))
  .addOption(choiceOption("--segments <NAME>", "uniform or adaptive", SEGMENTATIONS).default(SEGMENTATIONS[0]))
  .addOption(numberOption("--seed <N>", "of the mixtures", SEED_RANGE).default(1))
  .option("--verbose", "show each mixture that has an error")
  .action(evaluate);

await program.parseAsync().catch((error: Error) => program.error(error.message));

async function evaluate(folders: string[], flags: Flags): Promise<void> {
  const libraries = await Promise.all(folders.map(readRecordings));
  const random = seededRandom(flags.seed);
  const scores: Score[] = [];
  for (let index = 0; index < flags.mixtures; index++) {
    const { recordings, sampleRate } = libraries[index % libraries.length];
    const truth =
      flags.layout === "paper"
        ? paperPlacements(recordings, flags.delay, random)
        : songPlacements(recordings, flags.faint, random);
    let mix = mixDown(truth, Math.round(flags.seconds * sampleRate));
    if (flags.reverb !== undefined) mix = withReverb(mix, flags.reverb, sampleRate, seededRandom(index));
    if (flags.mp3 !== undefined) mix = throughMp3(mix, sampleRate, flags.mp3);

    const { sources } = await locate(createAudio(mix, sampleRate), { segments: flags.segments });
    const result = score(sources, truth, TOLERANCES[flags.layout]);
    scores.push(result);
    if (flags.verbose && result.invented + result.missed > 0) {
      const mixed = truth.toSorted((a, b) => a.pan - b.pan).map((one) => `${formatPlace(one)} ${one.recording.name}`);
      console.log(`${index + 1}\tmixed ${mixed.join(", ")}\n\tfound ${sources.map(formatPlace).join(", ")}`);
    }
  }
  console.log(describeScores(scores));
}

/** Each file of a folder, folded to mono, without the silence at its end. */
async function readRecordings(folder: string): Promise<{ recordings: Recording[]; sampleRate: Hertz }> {
  const { tracks, sampleRate } = await openStems(folder);
  const recordings: Recording[] = [];
  for (const { name, audio } of tracks) {
    const [first, second] = await readAll(audio);
    const samples = second ? first.map((value, i) => value + second[i]) : first;
    const length = samples.findLastIndex((value) => value !== 0) + 1;
    if (length > 0) recordings.push({ name, samples: samples.subarray(0, length) });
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

function formatPlace({ pan, delay }: Place): string {
  return pan.toFixed(3) + (delay === 0 ? "" : `/${delay.toFixed(2)}`);
}
