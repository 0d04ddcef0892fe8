import { copyFileSync, existsSync } from "node:fs";
import { build } from "vite";
import type { WorkletDefinition } from "./bundles.js";

/** They go along, since the site may be copied by itself. */
const NOTICES = "THIRD-PARTY-NOTICES.md";

/** It is LGPL, so it stays a file of its own that anyone can replace. */
const codecParser = { name: "codec-parser", test: /node_modules[\\/]codec-parser/ };

/** Builds app/ into dist/app, a static site that works from any folder of any host. */
export async function buildApp(worklet: WorkletDefinition): Promise<void> {
  await build({
    configFile: false,
    root: "app",
    base: "./",
    logLevel: "error",
    define: worklet,
    worker: { format: "es", rolldownOptions: { output: { codeSplitting: { groups: [codecParser] } } } },
    build: {
      outDir: "../dist/app",
      emptyOutDir: true,
      target: "es2023",
      modulePreload: false,
      reportCompressedSize: false,
    },
  }).catch((error: Error) => {
    console.error(
      `${error.message}\nThe app was not built. The command and the library were; --no-app builds only those.`,
    );
    process.exit(1);
  });
  if (existsSync(NOTICES)) copyFileSync(NOTICES, `dist/app/${NOTICES}`);
}
