import { reportOption, Subcommand } from "../flags/options.js";

export const meterCommand = new Subcommand("meter")
  .description("Measure a mix's loudness, true peak, balance, width and mono compatibility")
  .argument("<mix>", "an audio file: mono, stereo or surround")
  .option("--ambix", "take the channels for AmbiX where the file does not say so")
  .addOption(reportOption("also write the figures and their charts as one page"))
  .addOutputOptions()
  .addExamples("panweave meter mix.wav", "panweave meter mix.wav --report meter.html", "panweave meter mix.wav --json")
  .action(async (path, flags) => (await import("../run/meter.js")).runMeter(path, flags));
