import { join } from "node:path";
import { synthesizeDemo } from "../../demo/demo.js";
import { analyze } from "../../mix/analyze.js";
import { assessPlan } from "../../mix/assess.js";
import { planMix } from "../../mix/plan-mix.js";
import { render } from "../../mix/render.js";
import { withOutputs } from "../../node/outputs.js";
import { writeAudioTo } from "../../node/write.js";
import type { DemoFlags } from "../commands/demo.js";
import { runInTerminal } from "../terminal.js";
import { describeTracks, planJson } from "./mix-summary.js";

export function runDemo(flags: DemoFlags): Promise<void> {
  return runInTerminal(flags, (task) =>
    withOutputs(async (outputs) => {
      const stems = join(flags.output, "stems");
      const [plain, panned] = ["plain.wav", "mix.wav"].map((name) => outputs.add(join(flags.output, name)));
      const song = synthesizeDemo({ seed: flags.seed });
      for (const { name, audio } of song.tracks)
        await writeAudioTo(outputs.add(join(stems, `${name}.wav`)), audio, task);

      const analysis = await analyze(song, task);
      const plan = planMix(analysis);
      await writeAudioTo(plain, render(song, planMix(analysis, { method: "none" })), { ...task, role: "mix" });
      await writeAudioTo(panned, render(song, plan), { ...task, role: "mix" });

      const assessment = assessPlan(analysis, plan);
      return {
        json: { ...planJson(plan, assessment), files: { stems, plain: plain.path, mix: panned.path } },
        lines: [
          ...describeTracks(assessment),
          "",
          `Play ${plain.path}, then ${panned.path}. Headphones show it best.`,
          `The stems are in ${stems}. For your own song: panweave mix FOLDER -o mix.wav`,
        ],
        notices: [],
      };
    }),
  );
}
