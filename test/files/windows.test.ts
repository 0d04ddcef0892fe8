// What Windows does differently, simulated.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { basename, join, resolve } from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { createScratch } from "../../src/node/files/scratch.js";
import { withOutputs } from "../../src/node/output/outputs.js";
import { folderWith } from "../support/command.js";
import { testWith } from "../support/needs.js";

const EARLIER = { "a.txt": "old a", "b.txt": "old b" };
const { platform } = process;
const { renameSync } = fs;

afterEach(() => {
  Object.defineProperty(process, "platform", { value: platform });
  vi.unstubAllEnvs();
  fs.renameSync = renameSync;
  syncBuiltinESMExports();
});

/** From here on, a rename fails with the code that `refusal` gives for its two names. */
function refuseRenames(refusal) {
  fs.renameSync = (from, to) => {
    const code = refusal(basename(from), basename(to));
    if (code) throw Object.assign(new Error(code), { code, syscall: "rename" });
    renameSync(from, to);
  };
  syncBuiltinESMExports();
}

/** A file that a player has open can be neither moved nor replaced. */
const holdOpen = (name) => refuseRenames((from, to) => (from === name && "EBUSY") || (to === name && "EPERM"));

const contentsOf = (folder) =>
  Object.fromEntries(fs.readdirSync(folder).map((name) => [name, fs.readFileSync(join(folder, name), "utf8")]));

const writeAll = (folder, names, longWork = () => {}) =>
  withOutputs(async (outputs) => {
    for (const name of names) outputs.add(join(folder, name)).write("new");
    longWork();
  });

test("a file that is held open is found before the long work", async () => {
  const [folder, longWork] = [folderWith(EARLIER), vi.fn()];
  holdOpen("b.txt");
  await expect(writeAll(folder, ["a.txt", "b.txt"], longWork)).rejects.toThrow(/b\.txt: another program holds it open/);
  expect([longWork.mock.calls, contentsOf(folder)]).toEqual([[], EARLIER]);
});

test.each([[["b.txt"]], [["c.txt", "a.txt", "b.txt"]]])(
  "one that is opened midway leaves %j as they were",
  async (names) => {
    const folder = folderWith(EARLIER);
    await expect(writeAll(folder, names, () => holdOpen("b.txt"))).rejects.toThrow(
      /b\.txt: .*another program holds it/,
    );
    expect(contentsOf(folder)).toEqual(EARLIER);
  },
);

test("where the last file cannot be put in place, those before it are taken back", async () => {
  const folder = folderWith(EARLIER);
  refuseRenames((_, to) => to === "last.txt" && "EIO");
  await expect(writeAll(folder, ["a.txt", "c.txt", "b.txt", "last.txt"])).rejects.toThrow(/last\.txt/);
  expect(contentsOf(folder)).toEqual(EARLIER);
});

test("once all are in place, nothing is left of the earlier files", async () => {
  const folder = folderWith(EARLIER);
  await writeAll(folder, ["a.txt", "b.txt"]);
  expect(contentsOf(folder)).toEqual({ "a.txt": "new", "b.txt": "new" });
});

test("two outputs that differ only in letter case are one file", async () => {
  Object.defineProperty(process, "platform", { value: "win32" });
  await expect(writeAll(folderWith(), ["mix.txt", "Mix.txt"])).rejects.toThrow(/Two outputs/);
});

test.each([
  ["win32", "TEMP"],
  ["linux", "TMPDIR"],
])("on %s, the remedy for a bad temporary folder names %s", (system, variable) => {
  const missing = join(folderWith(), "missing");
  for (const name of ["TEMP", "TMPDIR"]) vi.stubEnv(name, missing);
  Object.defineProperty(process, "platform", { value: system });
  expect(() => createScratch("x")).toThrow(`Set ${variable} to a folder`);
});

testWith("git")("a checkout keeps its line endings where Git would turn them into CRLF", () => {
  const attributes = fs.readFileSync(resolve(import.meta.dirname, "../../.gitattributes"));
  const [cwd, folder] = [folderWith({ ".gitattributes": attributes, "README.md": "one\ntwo\n" }), folderWith()];
  const git = (...args) => execFileSync("git", ["-c", "core.autocrlf=true", ...args], { cwd, stdio: "pipe" });
  git("init");
  git("add", ".");
  git("checkout-index", `--prefix=${folder}/`, "README.md");
  expect(fs.readFileSync(join(folder, "README.md"), "utf8")).not.toContain("\r");
});
