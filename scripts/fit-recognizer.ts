// Fits the recognizer again, and writes src/lineup/sound/fitted-recognizer.ts. docs/recognition.md says what it needs.
//
//   npx tsx scripts/fit-recognizer.ts DATA CACHE [--check]
//
// CACHE keeps the decoded audio and its traits: remove its traits.json after a change to the traits or the material.
// --check writes nothing, and prints how the songs fare with each performer left out of the fitting in turn.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { round } from "../src/core/format.js";
import type { Recognizer } from "../src/lineup/sound/recognizer.js";
import { AudioCache } from "./recognition/clips.js";
import { type Example, gatherExamples } from "./recognition/examples.js";
import { analyzeNameless, judge, type Verdict } from "./recognition/held-out.js";
import { listRecordings } from "./recognition/recordings.js";
import { train } from "./recognition/train.js";

const { values, positionals } = parseArgs({ options: { check: { type: "boolean" } }, allowPositionals: true });
if (positionals.length !== 2) throw new Error("Give the folder of recordings, and a folder for the cache.");
const [data, cache] = positionals;

const examples = await loadExamples(join(cache, "traits.json"));
if (values.check) await check();
else writeFileSync(new URL("../src/lineup/sound/fitted-recognizer.ts", import.meta.url), sourceOf(train(examples)));

async function loadExamples(path: string): Promise<Example[]> {
  if (existsSync(path)) return JSON.parse(readFileSync(path, "utf8"));
  const gathered: Example[] = [];
  for await (const example of gatherExamples(data, new AudioCache(cache))) gathered.push(example);
  writeFileSync(path, JSON.stringify(gathered));
  return gathered;
}

async function check(): Promise<void> {
  const recordings = listRecordings(data).filter(({ song }) => song !== "sources");
  const verdicts: Verdict[] = [];
  for (const performer of new Set(recordings.map((file) => file.performer))) {
    const recognizer = train(examples.filter((example) => example.performer !== performer));
    for (const song of new Set(recordings.filter((file) => file.performer === performer).map((file) => file.song))) {
      const files = recordings.filter((file) => file.song === song);
      verdicts.push(...judge(files, await analyzeNameless(files), recognizer));
    }
  }
  for (const { path, found, isRight, isThrown } of verdicts) {
    if (!isRight || isThrown) console.log(`${path} as ${found}${isThrown ? ", thrown" : ""}`);
  }
  for (const set of ["stems", "multitracks", "songs"]) {
    const all = verdicts.filter(({ song }) => song.startsWith(set));
    const [right, thrown] = [all.filter((one) => one.isRight), all.filter((one) => one.isThrown)];
    console.log(`${set}: ${right.length} of ${all.length} right, ${thrown.length} thrown`);
  }
}

function sourceOf({ inputs, hidden, output }: Recognizer): string {
  const rows = (lines: readonly string[]): string => `[\n${lines.map((line) => `    [${line}],\n`).join("")}  ]`;
  const weights = (layer: Recognizer["hidden"]): string =>
    rows(layer.map((row) => row.map((value) => round(value, 2)).join(",")));
  return `// Written by scripts/fit-recognizer.ts.
import type { Recognizer } from "./recognizer.js";

// biome-ignore format: a line is a row
export const FITTED_RECOGNIZER: Recognizer = {
  inputs: ${rows(inputs.map(([trait, mean, deviation]) => `"${trait}", ${round(mean, 3)}, ${round(deviation, 3)}`))},
  hidden: ${weights(hidden)},
  output: ${weights(output)},
};
`;
}
