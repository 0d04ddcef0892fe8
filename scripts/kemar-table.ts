// Writes the built-in head from the KEMAR file of Debian's libmysofa1:
//   npx tsx scripts/kemar-table.ts /usr/share/libmysofa/MIT_KEMAR_normal_pinna.sofa
import { readFileSync, writeFileSync } from "node:fs";
import { ROW_LENGTH } from "../src/space/head/head.js";
import { parseSofa } from "../src/space/head/parse-sofa.js";

const [path] = process.argv.slice(2);
const { table } = await parseSofa(readFileSync(path), path);
const rows = table.match(new RegExp(`.{${2 * ROW_LENGTH}}`, "g")) ?? [];
writeFileSync(
  "src/space/head/kemar.ts",
  `// Made by scripts/kemar-table.ts. Saved plans depend on every digit. A line is one direction.
import type { Head } from "./head.js";

/** The KEMAR dummy head, as measured by Bill Gardner and Keith Martin. Copyright 1994 by the MIT Media Laboratory. */
export const KEMAR: Head = {
  name: "KEMAR",
  table: "\\\n${rows.join("\\\n")}",
};
`,
);
