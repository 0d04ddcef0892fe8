import type { Exported } from "../engine/exports.js";
import type { RemoteTask } from "../engine/remote-task.js";
import { download } from "./files.js";
import { runJob, showNotices } from "./jobs.js";

/** Has a file made, and hands it to the browser as a download. */
export async function exportFile(make: (task: RemoteTask) => Promise<Exported>, what = "the audio"): Promise<void> {
  const exported = await runJob(`Exporting ${what}`, make);
  if (!exported) return;
  download(exported.name, exported.content);
  showNotices(exported.notices ?? []);
}
