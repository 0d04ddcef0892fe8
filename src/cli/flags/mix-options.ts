import { existsSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import { type Command, Option } from "commander";
import { checkGain } from "../../audio/tracks/per-track.js";
import { checkNumber } from "../../core/checks.js";
import { checkPosition } from "../../dsp/pan.js";
import { SEED_RANGE } from "../../dsp/random.js";
import {
  DEFAULT_REVERB,
  DEFAULT_SEED,
  DEFAULT_UNMASK_DEPTH,
  DEFAULT_WIDTH,
  FAR_RANGE,
  REVERB_RANGE,
  UNMASK_DEPTH_RANGE,
  WIDTH_RANGE,
} from "../../mix/plan/settings.js";
import { checkDirection, isDirection } from "../../space/direction.js";
import { MIX_FORMATS, ORDER_RANGE } from "../../space/format.js";
import { LAYOUT_NAMES } from "../../space/speakers/layouts.js";
import { choiceOption, listOption, numberOption, perTrackOption, valueOption } from "./options.js";

/** What steers any method. The flags are named as the library's `MixOptions` are. */
export function planningOptions(): Option[] {
  return [
    perTrackOption(
      "--pan <NAME=POS>",
      "put a track at L35, C, R35 and so on, or from -1 (left) to 1 (right)",
      (name, text) => (isDirection(text) ? checkDirection(name, text) : checkPosition(name, text)),
    ),
    perTrackOption("--gain <NAME=DB>", "turn a track up or down", checkGain),
    numberOption("--width <0..1>", `how far from the center tracks may go (default: ${DEFAULT_WIDTH})`, WIDTH_RANGE),
    listOption("--center <NAME>", "hold a track in the center"),
    listOption("--free <NAME>", "let a track move that would be held in place"),
    new Option("--no-auto-center", "let kick, snare, bass and lead vocal leave the center"),
    numberOption("--seed <N>", `another number gives another arrangement (default: ${DEFAULT_SEED})`, SEED_RANGE),
  ];
}

/** The flags are named as the library's `FormatOptions` are. */
export function formatOptions(): Option[] {
  return [
    choiceOption(
      "--format <NAME>",
      "stereo (default), binaural for headphones only, vbap for surround speakers, or ambix for Ambisonics. Beyond stereo, --pan also takes degrees, as L110deg",
      MIX_FORMATS,
    ),
    new Option("--layout <NAME|FILE.json>", `speakers for vbap: ${LAYOUT_NAMES.join(", ")}, or a file`),
    numberOption("--order <1..3>", "the order of ambix (default: 1)", ORDER_RANGE),
    new Option("--hrtf <FILE.sofa>", "measurements of your own head, for binaural (default: the KEMAR dummy head)"),
    new Option("--headphones", "write a vbap or ambix mix for headphones, in two channels"),
  ];
}

/** The flags are named as the library's `UnmaskOptions` are. */
export function unmaskOptions(): Option[] {
  return [
    new Option("--unmask [NAME]", "lower the other tracks only where they hide the lead vocal, or NAME"),
    // Declared before --unmask, this would make commander turn unmasking on by default.
    new Option("--no-unmask").hideHelp(),
    numberOption(
      "--unmask-depth <DB>",
      `the deepest cut of --unmask (default: ${DEFAULT_UNMASK_DEPTH})`,
      UNMASK_DEPTH_RANGE,
    ),
  ];
}

/** The flags are named as the library's `FinishOptions` are. `--loudness` is apart, since it may go with `--plan`. */
export function finishOptions(): Option[] {
  const steps = [
    new Option("--auto-level", "set each instrument as loud as engineers do; --gain adds to it"),
    new Option("--align-mics", "line up the microphones on one source, so that they do not cancel"),
    new Option("--ride", "move the lead's fader to keep it even against the band"),
    valueOption(
      "--reverb [LU]",
      `put the band in a room, this loud against the mix (default: ${DEFAULT_REVERB})`,
      (name, text) => (text === NO_VALUE ? true : checkNumber(name, text, REVERB_RANGE)),
    ),
    new Option("--limit", "limit true peaks to -1 dBTP, so that --loudness can be reached"),
  ];
  return [
    new Option(
      "--finish",
      "turn on the steps below that suit the tracks, with --loudness -14; --no-reverb and the like turn one off",
    ),
    ...steps,
    perTrackOption("--far <NAME=0..1>", "how far back a player stands in the room", (name, text) =>
      checkNumber(name, text, FAR_RANGE),
    ),
    ...steps.map((step) => new Option(`--no-${step.name()}`).hideHelp()),
  ];
}

/** Stands for the value of `--reverb` where none was given. */
const NO_VALUE = "on";

/** The level after `--reverb` is optional, so in `--reverb stems/` the folder would be taken for it. This prevents that. */
export function allowStemsAfterReverb(command: Command): void {
  const parseOptions = command.parseOptions.bind(command);
  const isPath = (word = ""): boolean => !word.startsWith("-") && existsSync(word);
  command.parseOptions = (args) =>
    parseOptions(args.map((arg, at) => (arg === "--reverb" && isPath(args[at + 1]) ? `${arg}=${NO_VALUE}` : arg)));
}

/** The name after `--unmask` is optional, so in `--unmask stems/` the folder would be taken for it. This undoes that. */
export function allowStemsAfterUnmask(command: Command): void {
  const parseOptions = command.parseOptions.bind(command);
  command.parseOptions = (args) => {
    const parsed = parseOptions(args);
    const at = args.lastIndexOf("--unmask");
    const value = args[at + 1];
    // The paths before the first flag have been taken by the program already, after the command's name.
    const { args: all = [] } = command.parent ?? {};
    const paths = [...all.slice(1, all.length - args.length), ...parsed.operands];
    if (at < 0 || command.getOptionValue("unmask") !== value || !isStems(value, args[at + 2], paths)) return parsed;
    command.setOptionValueWithSource("unmask", true, "cli");
    return { ...parsed, operands: [value, ...parsed.operands] };
  };
}

/** Whether the word after `--unmask` is one of the paths to mix, and not the name of a track among the other paths. */
function isStems(word: string, next: string | undefined, paths: readonly string[]): boolean {
  if (paths.length === 0) return true;
  const isAmongPaths = paths.some((path) => [resolve(word), dirname(resolve(word))].includes(resolve(path)));
  return existsSync(word) && !isAmongPaths && (basename(word) !== word || next === paths[0]);
}
