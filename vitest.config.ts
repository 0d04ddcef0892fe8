import { defineConfig, type TestUserConfig } from "vitest/config";
import { compiledSources } from "./test/support/compiled-sources.js";

/** Tests that need a browser, a DAW, the built app or real recordings, or that take long. */
const FULL = "test/**/*.full.test.ts";
const PLAYING = ["test/{app,web}/*.full.test.ts", "test/project/ardour.full.test.ts"];
/** These load the TypeScript compiler, which would slow every later garbage collection in a shared process. */
const ON_SOURCES = "test/{architecture,exports}.test.ts";

/** The npm scripts give every core a worker, so none is spare for V8's work in the background. */
const V8_FLAGS = ["--single-threaded-gc", "--max-semi-space-size=32"];

const project = (name: string, test: TestUserConfig) => ({ extends: true as const, test: { name, ...test } });

export default defineConfig({
  plugins: [compiledSources],
  test: {
    testTimeout: 120_000,
    hookTimeout: 120_000,
    setupFiles: ["test/support/setup.ts"],
    execArgv: V8_FLAGS,
    projects: [
      // These files share a process, so the library is loaded and compiled once.
      project("quick", { include: ["test/**/*.test.ts"], exclude: [FULL, ON_SOURCES], isolate: false }),
      project("quick-sources", { include: [ON_SOURCES] }),
      project("full", { include: [FULL], exclude: PLAYING }),
      // A browser that plays in real time gets two cores to itself. So does Ardour.
      project("full-playing", { include: PLAYING, maxWorkers: "50%", sequence: { groupOrder: 1 } }),
    ],
  },
});
