#!/usr/bin/env node
import { CommanderError } from "commander";
import { type ErrorCode, PanweaveError } from "../core/errors.js";
import { createProgram } from "./program.js";
import { printable } from "./text.js";

const USAGE_ERRORS: readonly ErrorCode[] = ["invalid-option", "unknown-track", "would-overwrite"];

/** Says what went wrong in a line, and returns the exit code. */
function fail(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
  process.stderr.write(`panweave: ${printable(error instanceof Error ? error.message : String(error))}\n`);
  return error instanceof PanweaveError && USAGE_ERRORS.includes(error.code) ? 2 : 1;
}

try {
  await createProgram().parseAsync();
} catch (error) {
  process.exitCode = fail(error);
}
