// Lets Node load src/ by itself. Vitest's own loader turns every use of an import into a call, which slows the loops.
import { copyFileSync, readdirSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { build } from "esbuild";

const ROOT = resolve(import.meta.dirname, "../..");
const SOURCES = join(ROOT, "src");
/** Vitest leaves whatever lies in node_modules to Node. */
const COMPILED = join(ROOT, "node_modules/.cache/panweave-sources");

let compiling: Promise<void> | undefined;

async function compile() {
  const entryPoints = readdirSync(SOURCES, { recursive: true })
    .filter((name) => name.endsWith(".ts") && !name.endsWith(".d.ts"))
    .map((name) => join(SOURCES, name));
  await build({ entryPoints, outbase: ROOT, outdir: COMPILED, format: "esm", target: "esnext", sourcemap: true });
  copyFileSync(join(ROOT, "package.json"), join(COMPILED, "package.json"));
}

/** A Vite plug-in that sends each import of a source file to its compiled copy. */
export const compiledSources = {
  name: "compiled-sources",
  enforce: "pre",
  async resolveId(id, importer) {
    const path = importer && id.startsWith(".") ? resolve(dirname(importer), id) : "";
    if (!path.startsWith(SOURCES)) return undefined;
    compiling ??= compile();
    await compiling;
    return join(COMPILED, path.slice(ROOT.length)).replaceAll("\\", "/");
  },
};
