import type { Command } from "commander";
import { numberOption, withExamples } from "../flags/options.js";
import type { AppFlags } from "../run/app.js";
import { USUAL_PORT } from "../usual-port.js";

export function defineApp(program: Command): void {
  const command = program
    .command("app")
    .description("Open the web app: hear the mix, move tracks by hand, and export")
    .argument("[stems...]", "audio files, or a folder of them, to load at the start")
    .addOption(
      numberOption("--port <N>", `0 picks a free one (default: ${USUAL_PORT}, if it is free)`, {
        min: 0,
        max: 65535,
        integer: true,
      }),
    )
    .option("--no-open", "only print the address; do not open a browser")
    .action(async (stems: string[], flags: AppFlags) => (await import("../run/app.js")).runApp(stems, flags));
  withExamples(command, ["panweave app", "panweave app stems/", "panweave app stems/ --port 0 --no-open"]);
}
