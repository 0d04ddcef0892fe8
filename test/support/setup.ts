// Runs before every test file.
import { expect } from "vitest";

/** Vitest compares typed arrays key by key, which takes a second for a few seconds of audio. This gives the same answer. */
function equalSamples(a, b) {
  if (!(a instanceof Float32Array && b instanceof Float32Array)) return undefined;
  return a.length === b.length && a.every((sample, i) => Object.is(sample, b[i]));
}

// Files share a process, and this runs anew for each.
globalThis.comparesSamples ??= expect.addEqualityTesters([equalSamples]) ?? true;
