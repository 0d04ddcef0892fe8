import { chmodSync } from "node:fs";
import { build } from "esbuild";
import manifest from "../../package.json" with { type: "json" };

/** Puts the worklet's code where src/web/load.ts expects it. */
export type WorkletDefinition = Record<"WORKLET_SOURCE", string>;

const COMMON = { bundle: true, format: "esm", platform: "neutral", target: "es2023", logLevel: "warning" } as const;

/** The AudioWorklet's code, as one text with no imports. */
export async function bundleWorklet(): Promise<WorkletDefinition> {
  const { outputFiles } = await build({
    ...COMMON,
    entryPoints: ["src/web/worklet/main.ts"],
    minify: true,
    write: false,
  });
  return { WORKLET_SOURCE: JSON.stringify(outputFiles[0].text) };
}

/** Bundles the library and the command. */
export async function buildBundles(worklet: WorkletDefinition): Promise<void> {
  // What is not a dependency is bundled: the few functions used of zod load in a tenth of the time that all of it takes.
  const options = { ...COMMON, outdir: "dist", external: ["node:*", ...Object.keys(manifest.dependencies)] };
  // The library's entry points share chunks, so a class is one class from whichever it is imported.
  await build({
    ...options,
    entryPoints: { index: "src/index.ts", node: "src/node/index.ts", web: "src/web/index.ts" },
    define: worklet,
    chunkNames: "chunks/[name]-[hash]",
    splitting: true,
  });
  // The command and its worker are a file each, since Node takes a millisecond or two to load any module.
  const entryPoints = { cli: "src/cli/main.ts", worker: "src/node/workers/main.ts" };
  await build({ ...options, entryPoints, minifyWhitespace: true, lineLimit: 200 });
  chmodSync("dist/cli.js", 0o755);
}
