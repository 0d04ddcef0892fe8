// The listener's own head, from a SOFA file.
import { engine } from "../engine/client.js";
import type { PickedFile } from "../engine/open.js";
import { runJob } from "./jobs.js";
import type { Mix } from "./mix.js";

/** Gives the current snapshot that head, in one step that can be undone. A stereo mix becomes one for headphones. */
export async function loadHead(mix: Mix, file: PickedFile): Promise<void> {
  const hrtf = await runJob("Reading the head", () => engine.readHead(file));
  if (hrtf) mix.changeFormat(mix.settings.peek().format ?? { format: "binaural" }, { hrtf });
}
