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
import { lineupOptions, stemOptions } from "../flags/stem-options.js";

/** The flags whose decisions a saved plan already holds. */
const deciding = [
  choiceOption("--method <NAME>", `${METHOD_NAMES.join(", ")} (default: ${METHOD_NAMES[0]})`, METHOD_NAMES),
  ...planningOptions(),
  ...formatOptions(),
  numberOption("--window <SAMPLES>", "for realtime and spectral: the frame's length, a power of two", WINDOW_RANGE),
  new Option("--hop <SAMPLES>", "the step between frames, in samples or as a share such as 1/16"),
  ...unmaskOptions(),
  ...finishOptions(),
];
const decided = deciding.map((option) => option.attributeName()).filter((name) => name !== "seed");

export const mixCommand = new Subcommand("mix")
  .description("Pan stems into a clear, balanced mix: stereo, binaural or surround")
  .argument("<stems...>", "a folder of stems, or the files themselves")
  .option("-o, --output <FILE>", "the mix, as .wav, .flac or .mp3; leave it out to see the summary only")
  .addOptions(...deciding, ...lineupOptions())
  .option("--unmask-removed <FILE>", "also write what --unmask took away, to listen to")
  .option("--stems <DIR>", "also write each panned track; they sum to the mix")
  .option("--project <FILE>", "also write a DAW project, still editable: .ardour, .rpp or .dawproject")
  .option("--overwrite", "let --project replace a project that is there already")
  .option("--impulses <DIR>", "also write each track's panning as an impulse response")
  .option("--save-plan <FILE>", "keep the decisions as JSON that you can edit")
  .addOptions(
    new Option("--plan <FILE>", "render a saved plan, with no new search").conflicts(decided),
    numberOption("--loudness <LUFS>", "bring the mix to this loudness, as far as the peaks allow", LOUDNESS_RANGE),
    new Option("--no-loudness").hideHelp(),
    reportOption("also write a page that shows the stage, the masking and the decisions"),
    bitsOption(),
    new Option("--each", "mix every song or take in the folder; each output then has {song} in its path").conflicts(
      "song",
    ),
    ...stemOptions(),
    threadsOption(),
  )
  .addOutputOptions()
  .addExamples(
    "panweave mix stems -o mix.wav",
    "panweave mix stems -o song.mp3 --finish",
    'panweave mix stems -o mix.wav --width 0.6 --center "keys*" --pan "Guitar 1=L40"',
    "panweave mix stems -o mix.wav --stems panned --save-plan plan.json",
    "panweave mix stems -o mix.wav --auto-level --loudness -18 --report mix.html",
    "panweave mix stems -o mix.wav --unmask",
    'panweave mix rehearsal --each -o "mixes/{song}.mp3"',
    "panweave mix stems -o headphones.wav --format binaural --reverb",
    "panweave mix stems -o surround.wav --format vbap --layout 5.1",
    "panweave mix stems -o mix.flac --plan plan.json",
  )
  .action(async (stems, flags) =>
    flags.each
      ? (await import("../run/mix-each.js")).runEach(stems, flags)
      : (await import("../run/mix.js")).runMix(stems, flags),
  );
allowStemsAfterUnmask(mixCommand);
allowStemsAfterReverb(mixCommand);
