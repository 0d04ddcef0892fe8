import { analyze } from "../mix/analyze.js";
import { renderBuses } from "../mix/render.js";
import { openStems } from "./open.js";

/** The long steps of a mix. */
export class Threads {
  readonly openStems = openStems;
  readonly analyze = analyze;
  readonly render = renderBuses;
}

export function withThreads<Result>(
  _count: number | undefined,
  job: (threads: Threads) => Promise<Result>,
): Promise<Result> {
  return job(new Threads());
}
