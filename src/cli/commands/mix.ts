import { type Command, Option } from "commander";
import { checkGain } from "../../audio/per-track.js";
import type { StemOptions } from "../../audio/stems/stem-file.js";
import type { Range } from "../../core/checks.js";
import type { Decibels, Position } from "../../core/units.js";
import { checkPosition } from "../../dsp/pan.js";
import { SEED_RANGE } from "../../dsp/random.js";
import {
  DEFAULT_SEED,
  DEFAULT_WIDTH,
  METHOD_NAMES,
  type MethodName,
  WIDTH_RANGE,
  WINDOW_RANGE,
} from "../../mix/settings.js";
import { alignOption } from "../align-option.js";
import {
  bitsOption,
  choiceOption,
  listOption,
  numberOption,
  type OutputFlags,
  perTrackOption,
  threadsOption,
  withExamples,
  withOutputFlags,
} from "../options.js";
import { reportOption } from "../report-option.js";

const LOUDNESS_RANGE: Range = { min: -69, max: 0, unit: "LUFS" };

/** The flags of `planningOptions`. They are named as the library's `MixOptions` are. */
export interface PlanningFlags {
  readonly width?: number;
  readonly center?: readonly string[];
  readonly free?: readonly string[];
  readonly autoCenter?: boolean;
  readonly pan?: ReadonlyMap<string, Position>;
  readonly gain?: ReadonlyMap<string, Decibels>;
  readonly seed?: number;
}

export interface MixFlags extends PlanningFlags, OutputFlags {
  readonly output?: string;
  readonly method?: MethodName;
  readonly window?: number;
  readonly hop?: string;
  readonly stems?: string;
  readonly savePlan?: string;
  readonly plan?: string;
  readonly bits?: 16 | 24 | 32;
  readonly align?: StemOptions["align"];
  readonly autoLevel?: boolean;
  readonly loudness?: Decibels;
  readonly report?: string;
  readonly threads?: number;
}

/** What steers any method. */
export function planningOptions(): Option[] {
  return [
    numberOption("--width <0..1>", `farthest position allowed (default: ${DEFAULT_WIDTH})`, WIDTH_RANGE),
    listOption("--center <NAME>", "hold a track in the center; repeatable, and NAME may be a glob"),
    listOption("--free <NAME>", "let a track move that would be held"),
    new Option("--no-auto-center", "do not look for kick, snare, bass and lead vocal"),
    perTrackOption("--pan <NAME=POS>", "pin a track, from -1 to 1 or as L35, C, R35", checkPosition),
    perTrackOption("--gain <NAME=DB>", "set a track's level", checkGain),
    numberOption("--seed <N>", `another seed gives another good mix (default: ${DEFAULT_SEED})`, SEED_RANGE),
  ];
}

export function defineMix(program: Command): void {
  const command = program
    .command("mix")
    .description("Pan stems into a clear, balanced stereo mix")
    .argument("<stems...>", "a folder of stems, or the files themselves")
    .option("-o, --output <FILE>", "the mix, as .wav or .flac; leave it out to see the summary only");
  const deciding = [
    choiceOption("--method <NAME>", `${METHOD_NAMES.join(", ")} (default: ${METHOD_NAMES[0]})`, METHOD_NAMES),
    ...planningOptions(),
    numberOption("--window <SAMPLES>", "for realtime and spectral: the frame's length, a power of two", WINDOW_RANGE),
    new Option("--hop <SAMPLES>", "the step between frames, in samples or as a share such as 1/16"),
    new Option("--auto-level", "make the tracks equally loud, the lead vocal 6 dB up; --gain adds to it"),
  ];
  for (const option of deciding) command.addOption(option);
  const decided = deciding.map((option) => option.attributeName()).filter((name) => name !== "seed");
  command
    .option("--stems <DIR>", "also write each panned track; they sum to the mix")
    .option("--save-plan <FILE>", "keep the decisions as JSON that you can edit")
    .addOption(new Option("--plan <FILE>", "render a saved plan, with no new search").conflicts(decided))
    .addOption(
      numberOption("--loudness <LUFS>", "one gain to this loudness, as far as the peaks allow", LOUDNESS_RANGE),
    )
    .addOption(reportOption("also write a page that shows the stage, the masking and the decisions"))
    .addOption(bitsOption())
    .addOption(alignOption())
    .addOption(threadsOption());
  withExamples(withOutputFlags(command), [
    "panweave mix stems -o mix.wav",
    'panweave mix stems -o mix.wav --width 0.6 --center "keys*" --pan "Guitar 1=L40"',
    "panweave mix stems -o mix.wav --stems panned --save-plan plan.json",
    "panweave mix stems -o mix.wav --auto-level --loudness -18 --report mix.html",
    "panweave mix stems -o mix.flac --plan plan.json",
  ]).action(async (paths: string[], flags: MixFlags) => (await import("../run/mix.js")).runMix(paths, flags));
}
