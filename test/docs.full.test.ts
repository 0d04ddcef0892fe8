// Runs what the manual tells people to type: each `panweave` line of its sh blocks, and each ts block.
import { execFileSync, spawnSync } from "node:child_process";
import { chmodSync, cpSync, mkdirSync, mkdtempSync, readdirSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { plainSum } from "./mix/support.js";
import { CLI, panweave, readWav } from "./support/command.js";
import { pages, ROOT, textOf } from "./support/manual.js";
import { largestDifference } from "./support/signals.js";

const blocksOf = (page, language) =>
  [...textOf(page).matchAll(/^```(\w*)\n(.*?)^```/gms)]
    .filter((match) => match[1] === language)
    .map((match) => match[2]);

// `app` serves until it is stopped, and has tests of its own.
const commandsOf = (page) =>
  blocksOf(page, "sh")
    .flatMap((block) => block.replaceAll("\\\n", " ").split("\n"))
    .filter((line) => /^panweave (?!app)/.test(line));

// papers.test.ts runs that page's commands, and reads what they write.
const pagesWithCommands = pages.filter((page) => page !== "docs/papers.md" && commandsOf(page).length > 0);

const project = mkdtempSync(join(tmpdir(), "panweave-docs-"));
afterAll(() => rmSync(project, { recursive: true, force: true }));
let demo = null;
beforeAll(() => {
  demo = JSON.parse(panweave(["demo", "-o", join(project, "demo"), "--json"]).stdout);
  mkdirSync(join(project, "node_modules"));
  symlinkSync(ROOT, join(project, "node_modules/panweave"), "junction");
  writeFileSync(join(project, "package.json"), '{ "type": "module" }');
  writeFileSync(join(project, "panweave"), `#!/bin/sh\nexec "${process.execPath}" "${CLI}" "$@"\n`);
  chmodSync(join(project, "panweave"), 0o755);
});

function demoFolder() {
  const folder = mkdtempSync(join(project, "page-"));
  cpSync(join(project, "demo"), folder, { recursive: true });
  return folder;
}

test("the demo writes its stems, their plain sum and a mix that differs from it", () => {
  const stems = readdirSync(join(project, "demo/stems")).map(
    (name) => readWav(join(project, "demo/stems", name)).channels,
  );
  const [left] = plainSum(stems.map((channels) => (channels.length === 1 ? channels[0] : channels)));
  expect(stems).toHaveLength(13);
  expect(demo.release).toBeGreaterThan(0.15);
  expect(largestDifference(readWav(join(project, "demo/plain.wav")).channels[0], left)).toBeLessThan(1e-5);
  expect(largestDifference(readWav(join(project, "demo/mix.wav")).channels[0], left)).toBeGreaterThan(0.02);
});

test.skipIf(process.platform === "win32").each(pagesWithCommands)(
  "the commands in %s run",
  { timeout: 300_000 },
  (page) => {
    const options = {
      cwd: demoFolder(),
      env: { ...process.env, PATH: project + delimiter + process.env.PATH },
      encoding: "utf8",
    };
    for (const line of commandsOf(page)) {
      const { status, stderr } = spawnSync("sh", ["-c", line], options);
      expect(status, `${line}\n${stderr}`).toBe(0);
    }
  },
);

test("the examples type-check against the package, and run", { timeout: 300_000 }, () => {
  const examples = pages.flatMap((page) => blocksOf(page, "ts"));
  const files = examples.map((_, index) => join(project, `example-${index}.ts`));
  for (const [index, file] of files.entries()) writeFileSync(file, examples[index]);
  const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
  const flags = "--strict --module nodenext --target es2022 --lib es2022 --types node --typeRoots".split(" ");
  const checked = spawnSync(process.execPath, [tsc, ...flags, join(ROOT, "node_modules/@types"), ...files], {
    encoding: "utf8",
  });
  expect(checked.stdout).toBe("");
  expect(files.length).toBeGreaterThan(3);
  for (const file of files) execFileSync(process.execPath, [file.replace(/ts$/, "js")], { cwd: demoFolder() });
});
