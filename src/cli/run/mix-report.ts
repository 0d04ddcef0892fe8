import { amplify } from "../../audio/amplify.js";
import type { AudioStream } from "../../audio/audio.js";
import type { TaskOptions } from "../../core/task.js";
import { measureImage, meter } from "../../meter/meter.js";
import { plainSumOf } from "../../mix/plain-sum.js";
import type { Plan } from "../../mix/plan.js";
import { costFigure } from "../../report/mix/cost-figure.js";
import { type MixFindings, type MixReportOptions, mixReport } from "../../report/mix/report.js";

/** Meters the mix as it was written and the plain sum at the same levels, and gives the page. */
export async function reportOnMix(
  renderMix: (plan: Plan) => AudioStream,
  known: Omit<MixFindings, "reading" | "plain">,
  options: MixReportOptions & TaskOptions,
): Promise<string> {
  const { plan, gain = 0 } = known;
  const reading = await meter(amplify(renderMix(plan), gain), options);
  const plain = await measureImage(renderMix(plainSumOf(plan)), options);
  return mixReport({ ...known, reading, plain }, { ...options, methodFigures: costFigure(plan) });
}
