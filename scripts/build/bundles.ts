import { chmodSync } from "node:fs";
import { build } from "esbuild";

/** Bundles the entry points. They share chunks, so a class is one class from whichever it is imported. */
export async function buildBundles(): Promise<void> {
  await build({
    entryPoints: { index: "src/index.ts", node: "src/node/index.ts", cli: "src/cli/main.ts" },
    outdir: "dist",
    chunkNames: "chunks/[name]-[hash]",
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "neutral",
    target: "es2023",
    packages: "external",
    logLevel: "warning",
  });
  chmodSync("dist/cli.js", 0o755);
}
