import type { TaskOptions } from "../../src/core/task.js";
import { measureImage, meter } from "../../src/meter/meter.js";
import { plainSumOf } from "../../src/mix/plain-sum.js";
import { render } from "../../src/mix/render.js";
import { mixReport } from "../../src/report/mix/report.js";
import type { Exported } from "./exports.js";
import type { Outcome } from "./planner.worker.js";
import { songOf } from "./shelf.js";

export async function exportReport(id: number, outcome: Outcome, title: string, task: TaskOptions): Promise<Exported> {
  const song = songOf(id);
  const reading = await meter(render(song, outcome.plan), task);
  const plain = await measureImage(render(song, plainSumOf(outcome.plan)), task);
  const content = mixReport({ ...outcome, reading, plain }, { title, notices: song.notices });
  return { name: `${title} report.html`, content };
}
