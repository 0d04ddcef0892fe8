import { DETECTORS, DISTANCE_LAWS, FORMATS, MOVE_DEFAULTS, MOVE_RANGES } from "../../motion/settings/options.js";
import { MOVE_PRESETS, PRESET_NAMES } from "../../motion/settings/presets.js";
import { LAYOUT_NAMES } from "../../space/speakers/layouts.js";
import { anyReportOption, bitsOption, choiceOption, numberOption, Subcommand } from "../flags/options.js";

const setting = (flags: string, description: string, key: keyof typeof MOVE_DEFAULTS) =>
  numberOption(flags, `${description} (default: ${MOVE_DEFAULTS[key]})`, MOVE_RANGES[key]);
const presets = PRESET_NAMES.map((name) => `  ${name.padEnd(14)}${MOVE_PRESETS[name].description}`);

export const moveCommand = new Subcommand("move")
  .description("Move a sound with its own level or brightness, in stereo, in 3D or around a head")
  .usage("<track> -o <FILE> [options]")
  // Optional only because a track typed just after --look-ahead arrives as the value of that flag.
  .argument("[track]", "a mono or stereo audio file")
  .requiredOption("-o, --output <FILE>", "the result, as .wav, .flac or .mp3")
  .addOptions(choiceOption("--preset <NAME>", "settings to start from; see below", PRESET_NAMES))

  .optionsGroup("What drives it:")
  .addOptions(choiceOption("--by <level|brightness>", "what the sound follows (default: level)", DETECTORS))
  .option("--sidechain <FILE>", "follow another track instead")
  .addOptions(setting("--threshold <DB>", "RMS level where the move begins", "threshold"))
  .option(
    "--sensitivity <DB|auto>",
    `how far above the threshold it ends; auto ends at 0 dB, 0 jumps (default: ${MOVE_DEFAULTS.sensitivity})`,
  )
  .addOptions(
    setting("--hysteresis <N>", "fall before the sound turns back: dB of level, semitones of brightness", "hysteresis"),
    setting("--low <HZ>", "brightness where the move begins", "low"),
    setting("--high <HZ>", "brightness where it ends", "high"),
  )

  .optionsGroup("Time:")
  .addOptions(
    setting("--attack <MS>", "time for the whole way out", "attack"),
    setting("--hold <MS>", "wait before moving back", "hold"),
    setting("--release <MS>", "time for the whole way back", "release"),
  )
  .option("--look-ahead [MS]", "move early, so as to have arrived at the onset, or by a given time")
  .option("--no-look-ahead", "turn off a preset's look-ahead")
  .option(
    "--step <MS|NOTE>",
    `how often the position changes; with --bpm, a note such as 1/8 (default: ${MOVE_DEFAULTS.step})`,
  )
  .addOptions(
    numberOption("--bpm <N>", "tempo of the steps", MOVE_RANGES.bpm),
    numberOption("--speed <M/S>", "speed in place of attack and release", MOVE_RANGES.speed),
    setting("--radius <M>", "distance to the speakers, for speed and Doppler", "radius"),
  )

  .optionsGroup("Place:")
  .option("--from <POS|AZ,EL,R>", "where the sound rests (default: L80, or 90,0,1 in 3D)")
  .option("--to <POS|AZ,EL,R>", "where it goes (default: R80, or -90,0,1 in 3D)")
  .addOptions(
    numberOption(
      "--aperture <DEG>",
      "angle between stereo speakers; --from and --to are then degrees",
      MOVE_RANGES.aperture,
    ),
    choiceOption("--format <NAME>", `${FORMATS.join(", ")} (default: stereo)`, FORMATS),
    setting("--order <1..3>", "of ambix", "order"),
    choiceOption("--distance <opposite|plain>", "how Ambisonics renders R (default: opposite)", DISTANCE_LAWS),
  )
  .option("--layout <NAME|FILE.json>", `speakers for vbap: ${LAYOUT_NAMES.join(", ")}, or a file`)
  .option("--hrtf <FILE.sofa>", "your own head, for binaural (default: KEMAR)")
  .addOptions(setting("--spread <DEG>", "in 3D, angle between a stereo track's channels", "spread"))

  .optionsGroup("Output:")
  .addOptions(bitsOption())
  .option("--trace <FILE.csv>", "write time, detector value and position, every 10 ms")
  .addOptions(anyReportOption("write a page that draws the path"))
  .addOutputOptions()
  .addHelpText("after", `\nPresets:\n${presets.join("\n")}`)
  .addExamples(
    "panweave move guitar.wav -o out.wav --sidechain vocal.wav --from C --to L70 --look-ahead",
    "panweave move piano.wav -o out.wav --by brightness --low 300 --high 2000",
    "panweave move pad.wav -o out.wav --format ambix --order 3 --from 0,0,1 --to 360,45,0.5",
    "panweave move pad.wav -o headphones.wav --format binaural --from 0,0,1 --to 360,0,1",
    "panweave move synth.wav -o out.wav --format vbap --layout 5.1 --bpm 120 --step 1/8",
  )
  .action(async (track, flags) => (await import("../run/move.js")).runMove(track, flags));
