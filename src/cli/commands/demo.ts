import { SEED_RANGE } from "../../dsp/random.js";
import { numberOption, Subcommand } from "../flags/options.js";

export const demoCommand = new Subcommand("demo")
  .description("Synthesize a short song, and mix it")
  .option("-o, --output <DIR>", "the folder for the stems and the mixes", "panweave-demo")
  .addOption(numberOption("--seed <N>", "another seed gives another performance (default: 1)", SEED_RANGE))
  .addOutputOptions()
  .addExamples("panweave demo", "panweave demo -o take-2 --seed 2")
  .action(async (flags) => (await import("../run/demo.js")).runDemo(flags));
