import { Option } from "commander";
import { checkChoice } from "../../core/checks.js";
import { METHOD_NAMES, type MethodName } from "../../mix/methods/list.js";
import { planningOptions } from "../flags/mix-options.js";
import { bitsOption, Subcommand, threadsOption } from "../flags/options.js";
import { lineupOptions, NAME_HELP, STEMS_HELP, stemOptions } from "../flags/stem-options.js";

const methods = new Option("--method <NAME>", `try only these, repeated or with commas: ${METHOD_NAMES.join(", ")}`);
methods.argParser((text, earlier: MethodName[] = []) => [
  ...earlier,
  ...text.split(",").map((name) => checkChoice("--method", name.trim(), METHOD_NAMES)),
]);

export const compareCommand = new Subcommand("compare")
  .description("Try every panning method on one song, side by side")
  .argument("<stems...>", STEMS_HELP)
  .option("-o, --output <DIR>", "write each mix at equal loudness, and a page that plays them")
  .addOptions(methods, ...planningOptions(), ...lineupOptions(), ...stemOptions(), bitsOption(), threadsOption())
  .addOutputOptions()
  .addHelpText("after", `\n${NAME_HELP}`)
  .addExamples(
    "panweave compare stems",
    "panweave compare stems -o compared",
    "panweave compare stems --method weave,static,none --width 0.6",
  )
  .action(async (stems, flags) => (await import("../run/compare.js")).runCompare(stems, flags));
