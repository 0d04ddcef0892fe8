import { writeFileSync } from "node:fs";
import { generateDtsBundle } from "dts-bundle-generator";

const ENTRIES = { index: "src/index.ts", node: "src/node/index.ts", web: "src/web/index.ts" };

/** One declaration file for each entry point, with only what its exports need. What is marked internal is left out. */
export function buildTypes(): void {
  const output = { noBanner: true, exportReferencedTypes: false };
  const entries = Object.values(ENTRIES).map((filePath) => ({ filePath, output }));
  const texts = generateDtsBundle(entries, { preferredConfigPath: "tsconfig.json" });
  for (const [index, name] of Object.keys(ENTRIES).entries()) {
    // The generator steps around the DOM's `Audio`, which a module's own may shadow.
    writeFileSync(`dist/${name}.d.ts`, texts[index].replaceAll("Audio$1", "Audio"));
  }
}
