import { Option } from "commander";
import { METHOD_NAMES } from "../../mix/methods/list.js";
import { LOUDNESS_RANGE, WINDOW_RANGE } from "../../mix/plan/settings.js";
import {
  allowStemsAfterReverb,
  allowStemsAfterUnmask,
  finishOptions,
  formatOptions,
  planningOptions,
  unmaskOptions,
} from "../flags/mix-options.js";
import { bitsOption, choiceOption, numberOption, reportOption, Subcommand, threadsOption } from "../flags/options.js";
import { lineupOptions, NAME_HELP, STEMS_HELP, stemOptions } from "../flags/stem-options.js";

const finishing = [...finishOptions(), ...unmaskOptions()];
const panning = planningOptions();
const formats = formatOptions();
const methods = [
  choiceOption("--method <NAME>", `${METHOD_NAMES.join(", ")} (default: ${METHOD_NAMES[0]})`, METHOD_NAMES),
  numberOption("--window <SAMPLES>", "for realtime and spectral: the frame's length, a power of two", WINDOW_RANGE),
  new Option("--hop <SAMPLES>", "the step between frames, in samples or as a share such as 1/16"),
];
/** The flags whose decisions a saved plan already holds. */
const decided = [...finishing, ...panning, ...formats, ...methods]
  .map((option) => option.attributeName())
  .filter((name) => name !== "seed");

export const mixCommand = new Subcommand("mix")
  .description("Pan stems into a clear, balanced mix: stereo, binaural or surround")
  .argument("<stems...>", STEMS_HELP)
  .option("-o, --output <FILE>", "the mix, as .wav, .flac or .mp3; leave it out to see the summary only")

  .optionsGroup("A mix to send:")
  .addOptions(
    ...finishing,
    numberOption("--loudness <LUFS>", "bring the mix to this loudness, as far as the peaks allow", LOUDNESS_RANGE),
    new Option("--no-loudness").hideHelp(),
  )

  .optionsGroup("Positions and levels:")
  .addOptions(...panning)

  .optionsGroup("Which tracks, and what they are:")
  .addOptions(
    new Option("--each", "mix every song or take in the folder; put {song} in each output's path").conflicts("song"),
    ...stemOptions(),
    ...lineupOptions(),
  )

  .optionsGroup("Headphones and surround:")
  .addOptions(...formats)

  .optionsGroup("Output:")
  .addOptions(bitsOption())
  .option("--stems <DIR>", "also write each panned track; they sum to the mix")
  .option("--project <FILE>", "also write a DAW project, still editable: .ardour, .rpp or .dawproject")
  .option("--overwrite", "let --project replace a project that is there already")
  .option("--impulses <DIR>", "also write each track's panning as an impulse response")
  .option("--unmask-removed <FILE>", "also write what --unmask took away, to listen to")
  .option("--save-plan <FILE>", "also write the mix's decisions, as JSON that you can edit")
  .addOptions(reportOption("also write a page that shows where each track went, and why"))
  .addOutputOptions()

  .optionsGroup("How the mix is made:")
  .addOptions(
    new Option("--plan <FILE>", "mix as a file from --save-plan says, and decide nothing anew").conflicts(decided),
    ...methods,
    threadsOption(),
  )
  .addHelpText("after", `\n${NAME_HELP}`)
  .addExamples(
    "panweave mix stems.zip -o song.mp3 --finish",
    'panweave mix rehearsal -o "mixes/{song}.mp3" --finish --each',
    'panweave mix stems -o mix.wav --width 0.6 --center "keys*" --pan "Guitar 1=L40"',
    "panweave mix stems -o mix.wav --unmask --report mix.html",
    "panweave mix stems --project Song/Song.ardour",
    "panweave mix stems -o headphones.wav --format binaural --reverb",
    "panweave mix stems -o surround.wav --format vbap --layout 5.1",
    "panweave mix stems -o mix.wav --stems panned --save-plan plan.json",
    "panweave mix stems -o mix.flac --plan plan.json",
  )
  .action(async (stems, flags) =>
    flags.each
      ? (await import("../run/mix-each.js")).runEach(stems, flags)
      : (await import("../run/mix.js")).runMix(stems, flags),
  );
allowStemsAfterUnmask(mixCommand);
allowStemsAfterReverb(mixCommand);
