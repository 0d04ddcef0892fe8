import { defineConfig } from "vitest/config";

/** Tests that need a browser, a DAW, the built app or real recordings, or that run the manual's examples. */
const FULL = "test/**/*.full.test.ts";

export default defineConfig({
  test: {
    testTimeout: 120_000,
    hookTimeout: 120_000,
    projects: [
      { extends: true, test: { name: "quick", include: ["test/**/*.test.ts"], exclude: [FULL] } },
      { extends: true, test: { name: "full", include: [FULL] } },
    ],
  },
});
