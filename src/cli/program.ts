import { Command, CommanderError } from "commander";
import manifest from "../../package.json" with { type: "json" };
import { type ErrorCode, PanweaveError } from "../core/errors.js";
import { appCommand } from "./commands/app.js";
import { compareCommand } from "./commands/compare.js";
import { demoCommand } from "./commands/demo.js";
import { locateCommand } from "./commands/locate.js";
import { maskingCommand } from "./commands/masking.js";
import { meterCommand } from "./commands/meter.js";
import { mixCommand } from "./commands/mix.js";
import { moveCommand } from "./commands/move.js";
import { STOPPED, warn } from "./text.js";

/** In the order of the help. Each loads its work only when it runs, so that `--help` starts at once. */
const COMMANDS = [
  mixCommand,
  appCommand,
  maskingCommand,
  meterCommand,
  locateCommand,
  moveCommand,
  compareCommand,
  demoCommand,
];
const USAGE_ERRORS: readonly ErrorCode[] = ["invalid-option", "unknown-track", "would-overwrite"];

/** Says what went wrong in a line, and returns the exit code. */
export function fail(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
  const code = error instanceof PanweaveError ? error.code : undefined;
  const message = code === "aborted" ? STOPPED : error instanceof Error ? error.message : String(error);
  warn("panweave", message);
  return code && USAGE_ERRORS.includes(code) ? 2 : 1;
}

export const program = new Command("panweave")
  .description("Pans a song's stems, frequency by frequency, so that every track is heard more clearly.")
  .version(manifest.version)
  .addHelpText(
    "after",
    "\nTo make a rough mix of a folder or a zip of stems:\n  panweave mix stems -o song.mp3 --finish",
  )
  .exitOverride()
  // Commander starts with `error:`, and puts a suggestion on a line of its own.
  .configureOutput({ outputError: (text) => warn("panweave", text.replace(/^error: |\n$/g, "").replace("\n(", " (")) });
for (const command of COMMANDS) program.addCommand(command.copyInheritedSettings(program));
