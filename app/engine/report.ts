import type { TaskOptions } from "../../src/core/task.js";
import { measureImage, meter } from "../../src/meter/meter.js";
import { analyze } from "../../src/mix/analyze.js";
import { assessMix } from "../../src/mix/audition.js";
import { plainSumOf } from "../../src/mix/plain-sum.js";
import { isCurvesOnly } from "../../src/mix/plan.js";
import { render } from "../../src/mix/render.js";
import { costFigure } from "../../src/report/mix/cost-figure.js";
import { mixReport } from "../../src/report/mix/report.js";
import type { Exported } from "./exports.js";
import type { Outcome } from "./planner.worker.js";
import { songOf } from "./shelf.js";

export async function exportReport(id: number, outcome: Outcome, title: string, task: TaskOptions): Promise<Exported> {
  const song = songOf(id);
  const { plan } = outcome;
  const assessment = isCurvesOnly(plan)
    ? outcome.assessment
    : await assessMix(song, await analyze(song, task), plan, task);
  const reading = await meter(render(song, plan), task);
  const plain = await measureImage(render(song, plainSumOf(plan)), task);
  const options = { title, notices: song.notices, methodFigures: costFigure(plan) };
  const content = mixReport({ plan, assessment, reading, plain }, options);
  return { name: `${title} report.html`, content };
}
