// Scores `locate` on seeded mixtures of any recordings: npx tsx scripts/evaluate-locate.ts --help
import { writeFileSync } from "node:fs";
import { Command } from "commander";
import { choiceOption, numberOption } from "../src/cli/flags/options.js";
import { SEED_RANGE } from "../src/dsp/random.js";
import { locate } from "../src/locate/locate.js";
import { LOCATE_METHODS, type LocateMethod, SEGMENTATIONS, type Segmentation } from "../src/locate/result.js";
import { describeRankings, type Fit, rankingPage } from "./locate/ranking.js";
import { describeScores, type Place, type Score, score } from "./locate/score.js";
import { type TrialOptions, trials } from "./locate/trials.js";

interface Flags extends TrialOptions {
  readonly method: LocateMethod;
  readonly segments: Segmentation;
  readonly ranking?: string;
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
  .option("--engineers <FILE.csv>", "in place of a layout, pan and level raw tracks as in this table of mixes")
  .addOption(numberOption("--sources <N>", "exactly this many, in the paper layout", { min: 1, max: 8, integer: true }))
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
  .addOption(choiceOption("--method <NAME>", "search or mixture", LOCATE_METHODS).default(LOCATE_METHODS[0]))
  .addOption(choiceOption("--segments <NAME>", "uniform or adaptive", SEGMENTATIONS).default(SEGMENTATIONS[0]))
  .addOption(numberOption("--seed <N>", "of the mixtures", SEED_RANGE).default(1))
  .option("--ranking <FILE.html>", "with --method mixture, score two rankings of its components, and draw them")
  .option("--verbose", "show each mixture that has an error")
  .action(evaluate);

await program.parseAsync().catch((error: Error) => program.error(error.message));

async function evaluate(folders: string[], flags: Flags): Promise<void> {
  const { method, segments, ranking } = flags;
  if (ranking && method !== "mixture") throw new Error("--ranking needs --method mixture.");
  const tolerance = TOLERANCES[flags.engineers ? "song" : flags.layout];
  const scores: (Score & { folder: string })[] = [];
  const fits: Fit[] = [];
  for await (const { folder, truth, audio } of trials(folders, flags)) {
    const { sources, components = [] } = await locate(audio, { method, segments });
    const result = score(sources, truth, tolerance);
    scores.push({ ...result, folder });
    fits.push({ components, truth });
    if (flags.verbose && result.invented + result.missed > 0) {
      const mixed = truth.toSorted((a, b) => a.pan - b.pan).map((one) => `${formatPlace(one)} ${one.recording.name}`);
      console.log(`${scores.length}\tmixed ${mixed.join(", ")}\n\tfound ${sources.map(formatPlace).join(", ")}`);
    }
  }
  for (const folder of folders.length > 1 ? folders : []) {
    console.log(`${folder}: ${describeScores(scores.filter((one) => one.folder === folder))}`);
  }
  console.log(describeScores(scores));
  if (!ranking) return;
  console.log(describeRankings(fits, tolerance));
  writeFileSync(ranking, rankingPage(fits, tolerance));
}

function formatPlace({ pan, delay }: Place): string {
  return pan.toFixed(3) + (delay === 0 ? "" : `/${delay.toFixed(2)}`);
}
