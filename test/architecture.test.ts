import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";

const ROOT = resolve(import.meta.dirname, "..");

/** A folder imports from itself and from the rows below its own. */
const ROWS = [
  ["app", "src/cli"],
  ["src/node", "src/web", "src/index.ts"],
  ["src/report", "src/project"],
  ["src/masking"],
  ["src/mix"],
  ...["finish", "assess", "render", "methods", "steps", "search", "analyze", "plan"].map((folder) => [
    `src/mix/${folder}`,
  ]),
  ["src/stems", "src/meter", "src/locate", "src/motion", "src/demo"],
  ["src/lineup", "src/space"],
  ["src/audio", "src/hearing"],
  ["src/dsp", "kernels"],
  ["src/core"],
  ["package.json"],
];

/** The deepest first. */
const FOLDERS = ROWS.flat().sort((a, b) => b.length - a.length);

const fromRoot = (path) => relative(ROOT, path).replaceAll(sep, "/");
const folderOf = (path) => FOLDERS.find((folder) => `${path}/`.startsWith(`${folder}/`));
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

test("src/mix has five loose files at most, and no folder outside the rows", () => {
  const loose = modules.map(({ path }) => path).filter((path) => folderOf(path) === "src/mix");
  expect(loose.length).toBeLessThanOrEqual(5);
  expect(loose.filter((path) => dirname(path) !== "src/mix")).toEqual([]);
});

test("no import, of a value or a type, leads back to where it began", () => {
  const stem = (path) => path.replace(/\.[jt]sx?$/, "");
  const targets = new Map(modules.map(({ path, local }) => [stem(path), local.map(stem)]));
  const [circles, done] = [[], new Set()];
  const follow = (path, trail) => {
    if (trail.includes(path)) return circles.push([...trail.slice(trail.indexOf(path)), path].join(" → "));
    if (done.has(path)) return;
    for (const target of targets.get(path) ?? []) follow(target, [...trail, path]);
    done.add(path);
  };
  for (const path of targets.keys()) follow(path, []);
  expect(circles).toEqual([]);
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
