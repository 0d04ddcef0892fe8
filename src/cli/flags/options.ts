// The one way to declare a flag. Values are checked by the library's own checks, under the flag's name.

import { Command, Option } from "commander";
import { checkChoice, checkNumber, invalidOption, type Range } from "../../core/checks.js";
import { hasAudioExtension } from "../../stems/stem-file.js";

/** Reads a flag's text; `name` is what an error calls it. */
type Check<Value> = (name: string, text: string) => Value;

export function valueOption<Value>(flags: string, description: string, check: Check<Value>): Option {
  const option = new Option(flags, description);
  return option.argParser((text) => check(option.long ?? flags, text));
}

export function numberOption(flags: string, description: string, range: Range): Option {
  return valueOption(flags, description, (name, text) => checkNumber(name, text, range));
}

export function choiceOption(flags: string, description: string, choices: readonly (string | number)[]): Option {
  return valueOption(flags, description, (name, text) => checkChoice(name, text, choices));
}

/** A flag that may be repeated; its value is the list. */
export function listOption(flags: string, description: string): Option {
  return new Option(flags, description).argParser((text, earlier: string[] = []) => [...earlier, text]);
}

/** A repeatable `NAME=VALUE`; its value is a map in the order typed. Names may hold `=` themselves. */
export function perTrackOption<Value>(flags: string, description: string, check: Check<Value>): Option {
  const option = new Option(flags, description);
  return option.argParser((text, earlier: Map<string, Value> = new Map()) => {
    const split = text.lastIndexOf("=");
    if (split < 1) throw invalidOption(`${option.long}`, flags.replace(/.*<|>/g, ""), text);
    const name = text.slice(0, split);
    earlier.delete(name);
    return earlier.set(name, check(`${option.long} ${name}`, text.slice(split + 1)));
  });
}

export function bitsOption(): Option {
  return choiceOption("--bits <16|24|32>", "16 is dithered, 32 is float (default: 24)", [16, 24, 32]);
}

export function threadsOption(): Option {
  const range = { min: 1, max: 64, integer: true };
  return numberOption(
    "--threads <N>",
    "how many threads to use; the result is the same (default: one per core, up to 8)",
    range,
  );
}

/** Requires the extension, so that a forgotten value cannot overwrite the audio file that is named next. */
export function reportOption(description: string, isAllowed = (path: string) => /\.html?$/i.test(path)): Option {
  return valueOption("--report <FILE.html>", description, (name, path) => {
    if (isAllowed(path)) return path;
    throw invalidOption(name, "a file that ends in .html", path);
  });
}

/** For the commands that accept any name for a report, except an audio file's. */
export function anyReportOption(description: string): Option {
  return reportOption(description, (path) => !hasAudioExtension(path));
}

export class Subcommand extends Command {
  addOptions(...options: Option[]): this {
    for (const option of options) this.addOption(option);
    return this;
  }

  /** The flags that `runInTerminal` reads. */
  addOutputOptions(): this {
    this.option("--json", "print the result as one JSON document");
    return this.option("-q, --quiet", "print no progress, notes or summary");
  }

  addExamples(...examples: string[]): this {
    return this.addHelpText("after", `\nExamples:\n${examples.map((line) => `  ${line}`).join("\n")}`);
  }
}
