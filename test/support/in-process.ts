// Runs the command inside the test's own process, which spares starting Node and warming its compiler each time.
import { fail, program } from "../../src/cli/program.js";
import { panweave } from "./command.js";

for (const each of program.commands) {
  if (each.options.some((option) => option.long === "--threads")) each.setOptionValue("threads", 1);
}

let last = Promise.resolve();

/**
 * Gives `{ status, stdout, stderr }`, as `panweave` of command.ts does. It works on one thread. Only the built command
 * has workers, so that is started where `--threads` asks for more.
 */
export function command(args, { cwd = "." } = {}) {
  if (args.some((arg, at) => arg === "--threads" && args[at + 1] !== "1"))
    return Promise.resolve(panweave(args, { cwd }));
  // Calls take turns, because they share the working folder and the standard streams.
  const result = last.then(() => run(args, cwd));
  last = result.catch(() => {});
  return result;
}

async function run(args, cwd) {
  const home = process.cwd();
  process.chdir(cwd);
  const [stdout, stderr] = [process.stdout, process.stderr].map(capture);
  try {
    const status = await program.parseAsync(args, { from: "user" }).then(() => 0, fail);
    return { status, stdout: stdout.text(), stderr: stderr.text() };
  } finally {
    stdout.release();
    stderr.release();
    process.chdir(home);
  }
}

function capture(stream) {
  const { write, isTTY } = stream;
  const pieces = [];
  Object.assign(stream, { write: (piece) => pieces.push(piece) > 0, isTTY: false });
  return { text: () => pieces.join(""), release: () => Object.assign(stream, { write, isTTY }) };
}
