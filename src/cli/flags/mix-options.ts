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
    numberOption("--width <0..1>", `farthest position allowed (default: ${DEFAULT_WIDTH})`, WIDTH_RANGE),
    listOption("--center <NAME>", "hold a track in the center; repeatable, and NAME may be a glob"),
    listOption("--free <NAME>", "let a track move that would be held"),
    new Option("--no-auto-center", "do not look for kick, snare, bass and lead vocal"),
    perTrackOption(
      "--pan <NAME=POS>",
      "pin a track, from -1 to 1 or as L35, C, R35; with --format also L110deg",
      (name, text) => (isDirection(text) ? checkDirection(name, text) : checkPosition(name, text)),
    ),
    perTrackOption("--gain <NAME=DB>", "set a track's level", checkGain),
    numberOption("--seed <N>", `another seed gives another good mix (default: ${DEFAULT_SEED})`, SEED_RANGE),
  ];
}

/** The flags are named as the library's `FormatOptions` are. */
export function formatOptions(): Option[] {
  return [
    choiceOption(
      "--format <NAME>",
      `${MIX_FORMATS.join(", ")} (default: stereo); binaural is for headphones only`,
      MIX_FORMATS,
    ),
    new Option("--layout <NAME|FILE.json>", `speakers for vbap: ${LAYOUT_NAMES.join(", ")}, or a file`),
    numberOption("--order <1..3>", "of ambix (default: 1)", ORDER_RANGE),
    new Option("--hrtf <FILE.sofa>", "your own head, for binaural (default: KEMAR)"),
    new Option("--headphones", "write a vbap or ambix mix as the head hears it, in two channels"),
  ];
}

/** The flags are named as the library's `UnmaskOptions` are. */
export function unmaskOptions(): Option[] {
  return [
    new Option("--unmask [NAME]", "lower the other tracks only where they hide the lead vocal, or NAME"),
    numberOption("--unmask-depth <DB>", `the deepest cut (default: ${DEFAULT_UNMASK_DEPTH})`, UNMASK_DEPTH_RANGE),
  ];
}

/** The flags are named as the library's `FinishOptions` are. `--loudness` is apart, since it may go with `--plan`. */
export function finishOptions(): Option[] {
  const steps = [
    new Option("--auto-level", "set each instrument as loud as engineers do; --gain adds to it"),
    new Option("--align-mics", "bring the microphones on one source into time and polarity"),
    new Option("--ride", "keep the lead at an even level against the band"),
    valueOption(
      "--reverb [LU]",
      `one room for all, this loud against the mix (default: ${DEFAULT_REVERB})`,
      (name, text) => (text === NO_VALUE ? true : checkNumber(name, text, REVERB_RANGE)),
    ),
    new Option("--limit", "limit true peaks to -1 dBTP, so that --loudness can be reached"),
  ];
  return [
    new Option("--finish", "a mix to send: the next five, --unmask and --loudness -14; each has a --no- form"),
    ...steps,
    perTrackOption("--far <NAME=0..1>", "how far back a part stands in the room", (name, text) =>
      checkNumber(name, text, FAR_RANGE),
    ),
    ...[...steps.map((step) => step.name()), "unmask"].map((name) => new Option(`--no-${name}`).hideHelp()),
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
