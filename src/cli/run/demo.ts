import { join } from "node:path";
import type { ByteSink } from "../../audio/bytes.js";
import { synthesizeDemo } from "../../demo/demo.js";
import { analyze } from "../../mix/analyze/analyze.js";
import { type Mix, type MixSongOptions, mixOn } from "../../mix/mix.js";
import { ONE_THREAD } from "../../mix/platform.js";
import { writeAudioTo } from "../../node/output/write.js";
import { type OutputFlags, runInTerminal } from "../terminal.js";
import { describeTracks, planJson } from "./mix-summary.js";

interface DemoFlags extends OutputFlags {
  readonly output: string;
  readonly seed?: number;
}

export function runDemo(flags: DemoFlags): Promise<void> {
  return runInTerminal(flags, async (task, outputs) => {
    const stems = join(flags.output, "stems");
    const [plain, panned, finished, headphones] = ["plain.wav", "mix.wav", "finished.wav", "headphones.wav"].map(
      (name) => outputs.add(join(flags.output, name)),
    );
    const song = synthesizeDemo({ seed: flags.seed });
    for (const { name, audio } of song.tracks) await writeAudioTo(outputs.add(join(stems, `${name}.wav`)), audio, task);

    const analysis = await analyze(song, task);
    const mixInto = async (file: ByteSink, options?: MixSongOptions): Promise<Mix> => {
      const mix = await mixOn(ONE_THREAD, song, { ...task, analysis, ...options });
      await mix.write({ mix: file });
      return mix;
    };
    await mixInto(plain, { method: "none" });
    await mixInto(finished, { finish: true });
    await mixInto(headphones, { finish: true, format: "binaural" });
    const { plan, assessment } = await mixInto(panned);
    return {
      json: {
        ...planJson(plan, assessment),
        files: { stems, plain: plain.path, mix: panned.path, finished: finished.path, headphones: headphones.path },
      },
      lines: [
        ...describeTracks(assessment, plan),
        "",
        `Play ${plain.path}, then ${panned.path}. Headphones show it best.`,
        `${finished.path} is the same with --finish: leveled, in a room, and as loud as a release.`,
        `${headphones.path} adds --format binaural: the band around your head, for headphones only.`,
        `The stems are in ${stems}. For your own song: panweave mix FOLDER -o song.mp3 --finish`,
      ],
      notices: [],
    };
  });
}
