import type { Command } from "commander";
import { withExamples, withOutputFlags } from "../flags/options.js";
import { reportOption } from "../flags/report-option.js";
import type { MeterFlags } from "../run/meter.js";

export function defineMeter(program: Command): void {
  const command = program
    .command("meter")
    .description("Measure a mix's loudness, true peak, balance, width and mono compatibility")
    .argument("<mix>", "an audio file: mono, stereo or surround")
    .addOption(reportOption("also write the figures and their charts as one page"))
    .action(async (path: string, flags: MeterFlags) => (await import("../run/meter.js")).runMeter(path, flags));
  withExamples(withOutputFlags(command), [
    "panweave meter mix.wav",
    "panweave meter mix.wav --report meter.html",
    "panweave meter mix.wav --json",
  ]);
}
