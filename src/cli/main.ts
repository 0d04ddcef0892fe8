#!/usr/bin/env node
import { writeFailure } from "../node/files/system-errors.js";
import { collectGarbage } from "./garbage.js";
import { fail, program } from "./program.js";

process.stdout.on("error", (error) => {
  process.exitCode ||= fail(writeFailure("to standard output", error));
});
// With nowhere left to say so, the work goes on without progress and notices.
process.stderr.on("error", () => {});

await program.parseAsync().catch((error) => {
  process.exitCode = fail(error);
});
// Node can deadlock as it exits: it waits for its compiler threads, while one of them, finding the heap full, waits
// for a garbage collection. Collecting just before the exit prevents that.
collectGarbage();
