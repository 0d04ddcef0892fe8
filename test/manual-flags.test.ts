import { expect, test } from "vitest";
import { program } from "../src/cli/program.js";
import { pages, textOf } from "./support/manual.js";

const flagsIn = (text) => text.match(/(?<![\w-])--[a-z][a-z-]*/g) ?? [];
const options = program.commands.flatMap((command) => command.options);

test("the manual names every flag that the help lists", () => {
  const named = new Set(pages.flatMap((page) => flagsIn(textOf(page))));
  const missing = options.filter(({ long, short, hidden }) => !hidden && !short && !named.has(long));
  expect(missing.map(({ long }) => long)).toEqual([]);
});

// These pages also have the flags of npm, Node and the project's scripts.
const withOtherPrograms = /architecture|library|measurements|papers|performance|recognition/;

test.each(pages.filter((page) => !withOtherPrograms.test(page)))("every flag in %s exists", (page) => {
  const known = new Set(["--help", "--no-", ...options.map(({ long }) => long)]);
  expect(flagsIn(textOf(page)).filter((flag) => !known.has(flag))).toEqual([]);
});
