import { type Command, Option } from "commander";
import { DETECTORS, DISTANCE_LAWS, FORMATS, MOVE_DEFAULTS, MOVE_RANGES } from "../../motion/settings/options.js";
import { MOVE_PRESETS, PRESET_NAMES } from "../../motion/settings/presets.js";
import { LAYOUT_NAMES } from "../../motion/speakers/layouts.js";
import { bitsOption, choiceOption, numberOption, withExamples, withOutputFlags } from "../flags/options.js";
import { anyReportOption } from "../flags/report-option.js";

export function defineMove(program: Command): void {
  const setting = (flags: string, description: string, key: keyof typeof MOVE_DEFAULTS) =>
    numberOption(flags, `${description} (default: ${MOVE_DEFAULTS[key]})`, MOVE_RANGES[key]);
  const command = program
    .command("move")
    .description("Move a sound with its own level or brightness, in stereo or 3D")
    .usage("<track> -o <FILE> [options]")
    // Optional only so that a track typed just after --look-ahead can be taken back from it.
    .argument("[track]", "a mono or stereo audio file")
    .requiredOption("-o, --output <FILE>", "the result, as .wav, .flac or .mp3")
    .addOption(choiceOption("--preset <NAME>", "settings to start from; see below", PRESET_NAMES))

    .optionsGroup("What drives it:")
    .addOption(choiceOption("--by <level|brightness>", "what the sound follows (default: level)", DETECTORS))
    .option("--sidechain <FILE>", "follow another track instead")
    .addOption(setting("--threshold <DB>", "RMS level where the move begins", "threshold"))
    .option(
      "--sensitivity <DB|auto>",
      `how far above the threshold it ends; auto ends at 0 dB, 0 jumps (default: ${MOVE_DEFAULTS.sensitivity})`,
    )
    .addOption(
      setting(
        "--hysteresis <N>",
        "fall before the sound turns back: dB of level, semitones of brightness",
        "hysteresis",
      ),
    )
    .addOption(setting("--low <HZ>", "brightness where the move begins", "low"))
    .addOption(setting("--high <HZ>", "brightness where it ends", "high"))

    .optionsGroup("Time:")
    .addOption(setting("--attack <MS>", "time for the whole way out", "attack"))
    .addOption(setting("--hold <MS>", "wait before moving back", "hold"))
    .addOption(setting("--release <MS>", "time for the whole way back", "release"))
    .option("--look-ahead [MS]", "move early, so as to have arrived at the onset, or by a given time")
    .addOption(new Option("--no-look-ahead", "turn off a preset's look-ahead"))
    .option(
      "--step <MS|NOTE>",
      `how often the position changes; with --bpm, a note such as 1/8 (default: ${MOVE_DEFAULTS.step})`,
    )
    .addOption(numberOption("--bpm <N>", "tempo of the steps", MOVE_RANGES.bpm))
    .addOption(numberOption("--speed <M/S>", "speed in place of attack and release", MOVE_RANGES.speed))
    .addOption(setting("--radius <M>", "distance to the speakers, for speed and Doppler", "radius"))

    .optionsGroup("Place:")
    .option("--from <POS|AZ,EL,R>", "where the sound rests (default: L80, or 90,0,1 in 3D)")
    .option("--to <POS|AZ,EL,R>", "where it goes (default: R80, or -90,0,1 in 3D)")
    .addOption(
      numberOption(
        "--aperture <DEG>",
        "angle between stereo speakers; --from and --to are then degrees",
        MOVE_RANGES.aperture,
      ),
    )
    .addOption(choiceOption("--format <NAME>", `${FORMATS.join(", ")} (default: stereo)`, FORMATS))
    .addOption(setting("--order <1..3>", "of ambix", "order"))
    .addOption(
      choiceOption("--distance <opposite|plain>", "how Ambisonics renders R (default: opposite)", DISTANCE_LAWS),
    )
    .option("--layout <NAME|FILE.json>", `speakers for vbap: ${LAYOUT_NAMES.join(", ")}, or a file`)
    .addOption(setting("--spread <DEG>", "in 3D, angle between a stereo track's channels", "spread"))

    .optionsGroup("Output:")
    .addOption(bitsOption())
    .option("--trace <FILE.csv>", "write time, detector value and position, every 10 ms")
    .addOption(anyReportOption("write a page that draws the path"))
    .action(async (track, flags) => (await import("../run/move.js")).runMove(track, flags));

  const presets = PRESET_NAMES.map((name) => `  ${name.padEnd(14)}${MOVE_PRESETS[name].description}`);
  withExamples(withOutputFlags(command).addHelpText("after", `\nPresets:\n${presets.join("\n")}`), [
    "panweave move guitar.wav -o out.wav --sidechain vocal.wav --from C --to L70 --look-ahead",
    "panweave move piano.wav -o out.wav --by brightness --low 300 --high 2000",
    "panweave move pad.wav -o out.wav --format ambix --order 3 --from 0,0,1 --to 360,45,0.5",
    "panweave move synth.wav -o out.wav --format vbap --layout 5.1 --bpm 120 --step 1/8",
  ]);
}
