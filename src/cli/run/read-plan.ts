import { type Plan, parsePlan } from "../../mix/methods/plans.js";
import { readTextFile } from "../../node/files/text-file.js";
import type { Outputs } from "../../node/output/outputs.js";

/** Reads the file of `--plan`, which is then an input that no output may replace. */
export function readPlan(path: string, outputs: Outputs): Plan {
  const plan = parsePlan(readTextFile(path, "invalid-plan"), path);
  outputs.protect(path);
  return plan;
}
