#!/usr/bin/env node
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { CommanderError } from "commander";
import { type ErrorCode, PanweaveError } from "../core/errors.js";
import { writeFailure } from "../node/files/system-errors.js";
import { createProgram } from "./program.js";
import { STOPPED } from "./terminal.js";
import { printable } from "./text.js";

const USAGE_ERRORS: readonly ErrorCode[] = ["invalid-option", "unknown-track", "would-overwrite"];

/** Says what went wrong in a line, and returns the exit code. */
function fail(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
  const code = error instanceof PanweaveError ? error.code : undefined;
  const message = code === "aborted" ? STOPPED : error instanceof Error ? error.message : String(error);
  process.stderr.write(`panweave: ${printable(message)}\n`);
  return code && USAGE_ERRORS.includes(code) ? 2 : 1;
}

/**
 * Node waits for its compiler threads as it exits, and one that finds the heap at its limit waits for Node to collect
 * garbage, so now and then neither goes on. A collection just before leaves them room.
 */
function collectGarbage(): void {
  setFlagsFromString("--expose-gc");
  runInNewContext("gc()");
}

process.stdout.on("error", (error) => {
  process.exitCode ||= fail(writeFailure("to standard output", error));
});
// With nowhere left to say so, the work goes on without progress and notices.
process.stderr.on("error", () => {});

try {
  await createProgram().parseAsync();
} catch (error) {
  process.exitCode = fail(error);
}
collectGarbage();
