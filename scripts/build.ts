// Builds dist/: the wasm, the bundles and, unless --no-types is given, the type declarations.
import { execFileSync } from "node:child_process";
import { rmSync } from "node:fs";
import { createRequire } from "node:module";
import { buildBundles } from "./build/bundles.js";
import { buildKernels } from "./build/kernels.js";
import { embedPffft } from "./build/pffft.js";

const withTypes = !process.argv.includes("--no-types");

rmSync(withTypes ? "dist" : "dist/chunks", { recursive: true, force: true });
embedPffft();
await buildKernels();
await buildBundles();
if (withTypes) {
  const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
  const flags = ["--noEmit", "false", "--declaration", "--emitDeclarationOnly", "--rootDir", "src"];
  execFileSync(process.execPath, [tsc, ...flags, "--outDir", "dist/types"], { stdio: "inherit" });
}
