// Builds dist/: the wasm, the bundles, the app and the type declarations.
// --no-types leaves out the declarations, and --no-app leaves out the app.
import { rmSync } from "node:fs";
import { createRequire } from "node:module";
import { buildBundles, bundleWorklet } from "./build/bundles.js";
import { cached } from "./build/cache.js";
import { embedPffft } from "./build/pffft.js";

const { resolve } = createRequire(import.meta.url);
const withTypes = !process.argv.includes("--no-types");
const withApp = !process.argv.includes("--no-app");

rmSync(withTypes ? "dist" : "dist/chunks", { recursive: true, force: true });
embedPffft();
// Compiling the kernels takes most of a build's time.
const kernelSources = ["kernels", "scripts/build/kernels.ts", "scripts/build/generated.ts"];
const compiler = resolve("assemblyscript/package.json");
await cached("src/dsp/generated/kernels.ts", [...kernelSources, compiler], async () =>
  (await import("./build/kernels.js")).buildKernels(),
);
const worklet = await bundleWorklet();
await buildBundles(worklet);
if (withApp) await (await import("./build/app.js")).buildApp(worklet);
if (withTypes) (await import("./build/types.js")).buildTypes();
