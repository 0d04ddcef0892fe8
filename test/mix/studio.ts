import { readFileSync } from "node:fs";
import { join } from "node:path";
import { folderWith, wavOf } from "../support/command.js";
import { command } from "../support/in-process.js";
import { quartet } from "./support.js";

/** A folder of stems, the command to mix it, and a way to read what that wrote. */
export function studio(tracks = quartet(1)) {
  const cwd = folderWith(
    Object.fromEntries(Object.entries(tracks).map(([name, track]) => [`stems/${name}.wav`, wavOf(track)])),
  );
  return {
    cwd,
    mix: (...args) => command(["mix", "stems", ...args], { cwd }),
    bytes: (name) => readFileSync(join(cwd, name)),
  };
}
