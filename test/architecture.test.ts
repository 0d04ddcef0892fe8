import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";

const ROOT = resolve(import.meta.dirname, "..");

/** A folder imports from itself and from the rows below its own. */
const ROWS = [
  ["app", "src/cli"],
  ["src/node", "src/web", "src/index.ts"],
  ["src/report"],
  ["src/mix"],
  ["src/masking", "src/meter", "src/locate", "src/motion", "src/demo"],
  ["src/audio", "src/hearing"],
  ["src/dsp", "kernels"],
  ["src/core"],
  ["package.json"],
];

const fromRoot = (path) => relative(ROOT, path).replaceAll(sep, "/");
const folderOf = (path) => ROWS.flat().find((folder) => `${path}/`.startsWith(`${folder}/`));
const rowOf = (path) => ROWS.findIndex((row) => row.includes(folderOf(path)));

const modules = ["app", "src", "kernels"]
  .flatMap((top) => readdirSync(join(ROOT, top), { recursive: true }).map((name) => join(ROOT, top, name)))
  .filter((path) => /\.tsx?$/.test(path) && !/generated|\.config\.ts$/.test(path))
  .map((path) => {
    const text = readFileSync(path, "utf8");
    const imports = ts.preProcessFile(text).importedFiles.map(({ fileName }) => fileName);
    const local = imports.filter((name) => name.startsWith(".")).map((name) => fromRoot(resolve(dirname(path), name)));
    return { path: fromRoot(path), text, imports, local };
  });

test("every module stands in a row", () => {
  expect(modules.length).toBeGreaterThan(100);
  expect(modules.map(({ path }) => path).filter((path) => rowOf(path) < 0)).toEqual([]);
});

test("imports run only down the rows", () => {
  const wrong = modules.flatMap(({ path, local }) =>
    local
      .filter((target) => folderOf(target) !== folderOf(path) && rowOf(target) <= rowOf(path))
      .map((target) => `${path} imports ${target}`),
  );
  expect(wrong).toEqual([]);
});

test("only the command and the Node platform use Node, and nothing below the platforms uses the DOM", () => {
  const usesNode = ({ imports, text }) =>
    imports.some((name) => name.startsWith("node:")) || /\bprocess\.env\b|\bBuffer\./.test(text);
  const usesDom = ({ text }) =>
    /\b(document\.(create|query|get|body)|navigator\.|localStorage)/.test(text.replace(/`[^`]*`/g, ""));
  const paths = (list) => list.map(({ path }) => path);
  expect(paths(modules.filter(usesNode)).filter((path) => !/^src\/(cli|node)\//.test(path))).toEqual([]);
  expect(paths(modules.filter(usesDom)).filter((path) => rowOf(path) > 1)).toEqual([]);
});

test("the library never prints", () => {
  const printing = modules.filter(
    ({ path, text }) => rowOf(path) > 0 && /\bconsole\.\w+\(|process\.std(out|err)/.test(text),
  );
  expect(printing.map(({ path }) => path)).toEqual([]);
});
