import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { openStems } from "../../src/node/input/open.js";
import { ffmpeg } from "../audio/files.js";
import { folderWith } from "../support/command.js";
import { sharedFolder, testWith } from "../support/needs.js";

const songs = ["multitracks/daisy", "multitracks/flowing", "multitracks/fragile", "multitracks/south"];
songs.push("songs/caesium", "songs/francium", "songs/potassium", "songs/sodium");
testWith("shared", "ffmpeg").each(songs)("%s loses its limited mixdown, and nothing else", async (name) => {
  const [folder, added] = [join(sharedFolder, "data", name), join(folderWith(), "Audio 99.wav")];
  const stems = readdirSync(folder).filter((file) => file.endsWith(".ogg"));
  const limiter = `amix=${stems.length}:normalize=0,volume=9dB,alimiter`;
  ffmpeg(...stems.flatMap((file) => ["-i", join(folder, file)]), "-filter_complex", limiter, added);
  expect((await openStems([folder, added])).leftOut).toMatchObject([{ name: "Audio 99", reason: "mixdown" }]);
});
