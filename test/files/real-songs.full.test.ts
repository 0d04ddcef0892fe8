import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { sharedFolder, testWith } from "../support/needs.js";
import { codesOf, openFiles } from "./band.js";

testWith("shared")(
  "no real song loses a track or falls in two, with its names or without",
  async () => {
    for (const kind of ["multitracks", "songs", "stems"]) {
      for (const entry of readdirSync(join(sharedFolder, "data", kind), { withFileTypes: true })) {
        const folder = join(sharedFolder, "data", kind, entry.name);
        const names = entry.isDirectory() ? readdirSync(folder).filter((name) => name.endsWith(".ogg")) : [];
        for (const nameOf of names.length < 2 ? [] : [(name) => name, (_, index) => `Audio_${index + 11}.ogg`]) {
          const song = await openFiles(
            Object.fromEntries(names.map((name, index) => [nameOf(name, index), readFileSync(join(folder, name))])),
          );
          expect([entry.name, song.tracks.length, codesOf(song).includes("doubtful")]).toEqual([
            entry.name,
            names.length,
            false,
          ]);
        }
      }
    }
  },
  300_000,
);
