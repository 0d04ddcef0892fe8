// Synthesized speech, for more low and high voices than the recordings have.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import type { AudioCache, Clip } from "./clips.js";

const VOICES = ["en+m1", "en-us+f2", "de+m3", "fr+f4", "es+m7", "it+f1", "en+klatt2", "pl+m4"];
const TEXT =
  "Good evening, and thanks for coming. This next song is about a long drive north, six of us in one small van. " +
  "We wrote it last winter, so sing along if you know the words.";

export function speechClips(cache: AudioCache): Clip[] {
  return VOICES.map((voice, index) => {
    const path = join(cache.folder, `${voice}.wav`);
    execFileSync("espeak-ng", ["-v", voice, "-s", `${110 + 10 * index}`, "-w", path, TEXT]);
    return {
      name: `espeak-ng/${voice}`,
      kind: "voice",
      performer: "espeak-ng",
      isReal: false,
      samples: cache.decode(path),
    };
  });
}
