// The command's part in unmasking: its lines of the summary, and the file of what was taken away.
import { checkAudioOutput } from "../../audio/write/encode.js";
import { PanweaveError } from "../../core/errors.js";
import type { TaskOptions } from "../../core/task.js";
import type { Assessment } from "../../mix/assess/assess-plan.js";
import { cutRows, describeUnmasking } from "../../mix/assess/unmask-words.js";
import type { Plan } from "../../mix/methods/plans.js";
import type { Mix, MixSongOptions } from "../../mix/mix.js";
import type { Outputs } from "../../node/output/outputs.js";
import { writeAudioTo } from "../../node/output/write.js";
import { table } from "../text.js";

export interface UnmaskFlags extends Pick<MixSongOptions, "unmask" | "finish" | "bits"> {
  readonly unmaskRemoved?: string;
}

/** Refuses what it can before the long work, and gives what writes `--unmask-removed`. */
export function prepareRemoved(flags: UnmaskFlags, saved: Plan | undefined, outputs: Outputs, task: TaskOptions) {
  const { unmaskRemoved: path, bits } = flags;
  if (path === undefined) return undefined;
  if (!(flags.unmask ?? flags.finish) && !saved?.unmask) {
    throw new PanweaveError("invalid-option", "--unmask-removed needs --unmask, or a plan that was made with it.");
  }
  checkAudioOutput(path, { bits });
  const file = outputs.add(path);
  return ({ removed }: Mix) => {
    if (removed) return writeAudioTo(file, removed, { ...task, bits, role: "mix" });
    throw new PanweaveError(
      "invalid-option",
      "--unmask-removed needs --unmask, which --finish leaves out for this song.",
    );
  };
}

/** Which parts were cut, where and by how much. */
export function describeCuts({ unmask }: Assessment): string[] {
  if (!unmask) return [];
  const rows = cutRows(unmask);
  const cuts =
    rows.length > 0 ? ["", ...table([["part", "cut mostly at", "mean cut", "quieter by"], ...rows], "llrr"), ""] : [];
  return [`Unmask   ${describeUnmasking(unmask)}`, ...cuts];
}
