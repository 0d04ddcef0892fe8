import { type Command, Option } from "commander";
import { checkChoice } from "../../core/checks.js";
import { METHOD_NAMES, type MethodName } from "../../mix/methods/list.js";
import { planningOptions } from "../flags/mix-options.js";
import { bitsOption, threadsOption, withExamples, withOutputFlags } from "../flags/options.js";
import { lineupOptions, stemOptions } from "../flags/stem-options.js";
import type { CompareFlags } from "../run/compare.js";

export function defineCompare(program: Command): void {
  const methods = new Option(
    "--method <NAME>",
    `try only these, repeated or with commas: ${METHOD_NAMES.join(", ")}`,
  ).argParser((text, earlier: MethodName[] = []) => [
    ...earlier,
    ...text.split(",").map((name) => checkChoice("--method", name.trim(), METHOD_NAMES)),
  ]);
  const command = program
    .command("compare")
    .description("Try every method on one song, side by side")
    .argument("<stems...>", "a folder of stems, or the files themselves")
    .option("-o, --output <DIR>", "write each mix at equal loudness, and a page that plays them");
  for (const option of [
    methods,
    ...planningOptions(),
    ...lineupOptions(),
    ...stemOptions(),
    bitsOption(),
    threadsOption(),
  ])
    command.addOption(option);
  withExamples(withOutputFlags(command), [
    "panweave compare stems",
    "panweave compare stems -o compared",
    "panweave compare stems --method weave,static,none --width 0.6",
  ]).action(async (paths: string[], flags: CompareFlags) =>
    (await import("../run/compare.js")).runCompare(paths, flags),
  );
}
