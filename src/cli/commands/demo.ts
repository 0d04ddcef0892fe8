import type { Command } from "commander";
import { SEED_RANGE } from "../../dsp/random.js";
import { numberOption, withExamples, withOutputFlags } from "../flags/options.js";
import type { DemoFlags } from "../run/demo.js";

export function defineDemo(program: Command): void {
  const command = program
    .command("demo")
    .description("Synthesize a short band, and mix it")
    .option("-o, --output <DIR>", "the folder for the stems and both mixes", "panweave-demo")
    .addOption(numberOption("--seed <N>", "another seed gives another performance (default: 1)", SEED_RANGE));
  withExamples(withOutputFlags(command), ["panweave demo", "panweave demo -o take-2 --seed 2"]).action(
    async (flags: DemoFlags) => (await import("../run/demo.js")).runDemo(flags),
  );
}
