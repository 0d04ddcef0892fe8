import { Option } from "commander";
import { checkGain } from "../../audio/tracks/per-track.js";
import { invalidOption } from "../../core/checks.js";
import type { Seconds } from "../../core/units.js";
import {
  checkRange,
  DESCRIPTOR_CHOICES,
  type FrequencyRange,
  MASKING_DEFAULTS,
  MASKING_RANGES,
  type NumberSetting,
} from "../../masking/settings.js";
import {
  choiceOption,
  numberOption,
  perTrackOption,
  reportOption,
  Subcommand,
  threadsOption,
  valueOption,
} from "../flags/options.js";
import { lineupOptions, NAME_HELP, STEMS_HELP, stemOptions } from "../flags/stem-options.js";

const setting = (flags: string, description: string, name: NumberSetting) =>
  numberOption(flags, `${description} (default: ${MASKING_DEFAULTS[name]})`, MASKING_RANGES[name]);

export const maskingCommand = new Subcommand("masking")
  .description("Show which track hides which, where and when, and what would help")
  .argument("<stems...>", STEMS_HELP)
  .addOptions(
    reportOption("write a page that shows every pair of tracks, and maps the worst clashes"),
    valueOption("--pair <A,B>", "look at two tracks, band by band", checkPairText),
    valueOption("--at <TIME>", "with --pair: compare them at this moment, such as 0.75 or 1:12", checkTimeText),
    valueOption("--range <LOW-HIGH>", "look only at these frequencies, such as 400-1.2k", checkRangeText),
    perTrackOption("--gain <NAME=DB>", "turn a track up or down first", checkGain),
    new Option("--plan <FILE>", "measure the tracks as panned by a plan from mix --save-plan"),
    setting("--target <DB>", "how far the advice aims to lift a hidden track over its masker", "target"),
    numberOption("--top <N>", "how many pieces of advice to give (default: 5)", { min: 1, max: 1000, integer: true }),
    threadsOption(),
  )
  .addOutputOptions()

  .optionsGroup("Which tracks, and what they are:")
  .addOptions(...stemOptions(), ...lineupOptions())

  .optionsGroup("The model of hearing:")
  .addOptions(
    setting("--level <DB>", "listening level of the loud passages, in dB SPL", "level"),
    setting("--excitation-threshold <DB>", "leave out excitation below this, in dB SPL", "excitationThreshold"),
    setting("--coefficient-threshold <0..1>", "least masking coefficient of a clash", "coefficientThreshold"),
    choiceOption(
      "--descriptor <NAME>",
      "what places a track in the spectrum: centroid, peaks, or auto for the smoother (default: auto)",
      DESCRIPTOR_CHOICES,
    ),
  )
  .addHelpText("after", `\n${NAME_HELP}`)
  .addExamples(
    "panweave masking stems/ --report masking.html",
    'panweave masking stems/ --pair "Keys,Lead Vocal" --gain Keys=-3',
    "panweave masking stems/ --plan plan.json",
  )
  .action(async (stems, flags) => (await import("../run/masking.js")).runMasking(stems, flags));

function checkRangeText(name: string, text: string): FrequencyRange {
  const ends = text.split("-").map((end) => /^\s*(\d+\.?\d*)\s*(k?)(?:hz)?\s*$/i.exec(end));
  const [low, high] = ends.map((end) => end && Number(end[1]) * (end[2] ? 1000 : 1));
  if (ends.length === 2 && low !== null && high !== null) return checkRange(name, low, high);
  throw invalidOption(name, "two frequencies in Hz, such as 400-1200 or 400-1.2k", text);
}

function checkTimeText(name: string, text: string): Seconds {
  const time = /^\s*(?:(\d+):(?=[0-5]\d(?!\d)))?(\d+\.?\d*|\.\d+)\s*s?\s*$/.exec(text);
  if (time) return 60 * Number(time[1] ?? 0) + Number(time[2]);
  throw invalidOption(name, "a time in seconds or as minutes and seconds, such as 0.75 or 1:12", text);
}

function checkPairText(name: string, text: string): string {
  if (/\S\s*,\s*\S/.test(text)) return text;
  throw invalidOption(name, "two track names with a comma between them", text);
}
