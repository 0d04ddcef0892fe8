import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { readNames } from "../../src/lineup/names/names.js";
import { sharedFolder, testWith } from "../support/needs.js";

const kindsOf = (...names) => readNames(names.map((name) => ({ name }))).map((reading) => reading.instrument);
const kindOf = (name) => kindsOf(name)[0];

testWith("shared")("real sessions' names give the instrument that their mixes label them with", () => {
  // The table has no rooms, doubles or whole kits. A plain vocal's part is settled by sound, which it lacks.
  const ambience = ["overheads", "room", "drums"];
  const right = {
    ...Object.fromEntries(["kick", "snare", "tom", "hi-hat"].map((kind) => [`drums ${kind}`, [kind]])),
    "drums overhead": ambience,
    "drums overheads": ambience,
    "drums tambourine": ["percussion"],
    "vocals lead": ["lead-vocal", "vocal-double", "vocal"],
    "vocals background": ["backing-vocal", "vocal"],
    bass: ["bass"],
    guitars: ["guitar"],
    keys: ["keys"],
  };
  const lines = readFileSync(join(sharedFolder, "data/track-names.csv"), "utf8").trim().split("\n").slice(1);
  const rows = lines
    .map((line) => line.split(","))
    .map(([name, family, kind, mixes]) => ({
      name,
      kinds: right[`${family} ${kind}`] ?? right[family],
      uses: Number(mixes),
    }));
  // A name that has two labels, or only "misc", has none to trust.
  const trusted = rows.filter(
    ({ name, kinds }) => kinds && rows.every((row) => row.name !== name || row.kinds === kinds),
  );
  const usesOf = (list) => list.reduce((total, row) => total + row.uses, 0);
  const found = trusted.filter(({ name, kinds }) => kinds.includes(kindOf(name)));
  expect(usesOf(found) / usesOf(trusted)).toBeGreaterThanOrEqual(0.9);
});
