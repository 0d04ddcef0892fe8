// Runs the commands of docs/papers.md on a moment of the demo, and looks for each figure where its row says it is.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readAll } from "../src/audio/audio.js";
import { synthesizeDemo } from "../src/demo/demo.js";
import { CLI, folderWith, wavOf } from "./support/command.js";

/** How many figures and tables each paper has. */
const PAPERS = {
  "Tom, Reiss and Depalle 2019": { Fig: 11, Table: 2 },
  "Pestana and Reiss 2014": { Fig: 3, Table: 1 },
  "Vega and Janer 2010": { Fig: 14, Table: 0 },
  "Hjerrild and Christensen 2018": { Fig: 2, Table: 2 },
  "Morrell and Reiss 2009": { Fig: 15, Table: 3 },
};

const sections = readFileSync(new URL("../docs/papers.md", import.meta.url), "utf8").split(/^## /m);
const sectionOf = (paper) => sections.find((section) => section.startsWith(paper));
const rowsOf = (paper) =>
  [...sectionOf(paper).matchAll(/^\| ((?:Fig|Table).*?) *\| (.*?) *\|/gm)].map(([, name, where]) => ({ name, where }));

const { tracks, sampleRate } = synthesizeDemo();
const stems = {};
for (const { name, audio } of tracks) {
  const excerpt = (await readAll(audio)).map((channel) => channel.subarray(4 * sampleRate, 6 * sampleRate));
  stems[`stems/${name}.wav`] = wavOf(excerpt, sampleRate);
}

test.each(Object.entries(PAPERS))("every figure and table of %s has a row", (paper, counts) => {
  for (const [kind, count] of Object.entries(counts)) {
    const lists = rowsOf(paper).flatMap(
      ({ name }) => name.match(`${kind}s?\\.? \\d+[a-c]?((, | and )\\d+[a-c]?)*`)?.[0] ?? [],
    );
    const numbers = new Set(lists.flatMap((list) => list.match(/\d+/g).map(Number)));
    expect([...numbers].sort((a, b) => a - b)).toEqual(Array.from({ length: count }, (_, index) => index + 1));
  }
});

test.skipIf(process.platform === "win32").each(Object.keys(PAPERS))(
  "the commands for %s give what the rows say",
  { timeout: 300_000 },
  (paper) => {
    const cwd = folderWith(stems);
    const [, commands] = /^```sh\n(.*?)^```/ms.exec(sectionOf(paper));
    const script = `set -e; panweave() { "${process.execPath}" "${CLI}" "$@"; }\n${commands}`;
    const { status, stderr } = spawnSync("sh", ["-c", script], { cwd, encoding: "utf8" });
    expect(status, stderr).toBe(0);
    const textOf = (file) => readFileSync(join(cwd, file), "utf8");

    for (const { name, where } of rowsOf(paper)) {
      const pages = [...where.matchAll(/`(\S+\.html)`: ((?:"[^"]+"(?:, )?)+)/g)];
      const documents = [...where.matchAll(/`(\S+\.json)`: ((?:`[^`]+`(?:, )?)+)/g)];
      if (!/^None: |^The benchmark/.test(where)) expect([...pages, ...documents], name).not.toEqual([]);
      for (const [, file, headings] of pages) {
        const shown = textOf(file).replace(/<[^>]*>/g, "\n");
        for (const heading of JSON.parse(`[${headings.replace(/, $/, "")}]`))
          expect(shown.includes(heading), heading).toBe(true);
      }
      for (const [, file, keys] of documents) {
        for (const key of keys.match(/[\w.[\]]+/g)) {
          expect(JSON.parse(textOf(file)), name).toHaveProperty(key.replaceAll("[]", ".0"));
        }
      }
    }
  },
);
