import { type Command, Option } from "commander";
import type { StemOptions } from "../../audio/stems/stem-file.js";
import { checkChoice } from "../../core/checks.js";
import { METHOD_NAMES, type MethodName } from "../../mix/settings.js";
import { alignOption } from "../align-option.js";
import { bitsOption, type OutputFlags, threadsOption, withExamples, withOutputFlags } from "../options.js";
import { type PlanningFlags, planningOptions } from "./mix.js";

export interface CompareFlags extends PlanningFlags, OutputFlags {
  readonly output?: string;
  readonly method?: readonly MethodName[];
  readonly align?: StemOptions["align"];
  readonly bits?: 16 | 24 | 32;
  readonly threads?: number;
}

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
  for (const option of [methods, ...planningOptions(), alignOption(), bitsOption(), threadsOption()])
    command.addOption(option);
  withExamples(withOutputFlags(command), [
    "panweave compare stems",
    "panweave compare stems -o compared",
    "panweave compare stems --method weave,static,none --width 0.6",
  ]).action(async (paths: string[], flags: CompareFlags) =>
    (await import("../run/compare.js")).runCompare(paths, flags),
  );
}
