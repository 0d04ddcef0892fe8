import type { Song } from "../../audio/tracks/song.js";
import { PanweaveError } from "../../core/errors.js";
import { formatCount } from "../../core/format.js";
import type { TaskOptions } from "../../core/task.js";
import type { Mix } from "../../mix/mix.js";
import type { Outputs } from "../../node/output/outputs.js";
import { checkForDaw } from "../../project/responses.js";
import type { Format } from "../../space/format.js";

export interface ProjectFlags {
  readonly project?: string;
  readonly impulses?: string;
  readonly overwrite?: boolean;
}

/** Refuses what it can of `--project` and `--impulses`, and gives the function that writes them once there is a mix. */
export async function prepareForDaw(
  flags: ProjectFlags,
  format: Format | undefined,
  outputs: Outputs,
  task: TaskOptions,
) {
  const { project, impulses, overwrite } = flags;
  if (project === undefined && impulses === undefined) return undefined;
  checkForDaw(format);
  if (impulses === "") throw new PanweaveError("invalid-option", "The path of an output is empty.");
  const { addImpulses, addProject } = await import("../../node/output/project.js");
  const writeProject = project === undefined ? undefined : addProject(outputs, project, { ...task, overwrite });
  const writeImpulses = impulses === undefined ? undefined : addImpulses(outputs, impulses, task);
  return async (song: Song, mix: Mix) => {
    const responses = await writeImpulses?.(song, mix);
    const session = await writeProject?.(song, mix);
    return {
      files: { project, impulses: responses?.files },
      written: [project, responses && `${formatCount(responses.files.length, "impulse response")} in ${impulses}`],
      notices: [...(responses?.notices ?? []), ...(session?.notices ?? [])],
    };
  };
}
