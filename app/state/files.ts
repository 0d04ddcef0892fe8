// Files on their way into the page and out of it.
import { baseNameOf, compareNaturally } from "../../src/core/paths.js";
import type { Exported } from "../engine/exports.js";
import type { PickedFile } from "../engine/open.js";
import type { RemoteTask } from "../engine/remote-task.js";
import { runJob, showNotices } from "./jobs.js";

/** Files that arrived together, and what to call them as a song. */
export interface Delivery {
  readonly title: string;
  readonly files: readonly PickedFile[];
}

/** From a file dialog. */
export function deliveryOf(files: readonly File[]): Delivery {
  return deliver(files.map((blob) => ({ blob, path: blob.webkitRelativePath || blob.name })));
}

/** What was dropped, with folders opened. It must be called during the drop event. */
export async function readDrop(transfer: DataTransfer): Promise<Delivery> {
  const entries = [...transfer.items].flatMap((item) => item.webkitGetAsEntry() ?? []);
  if (!entries.some((entry) => entry.isDirectory)) return deliveryOf([...transfer.files]);
  return deliver((await Promise.all(entries.map(filesOf))).flat());
}

type Found = Omit<PickedFile, "isNamed">;

/** Browsers list files in no particular order, so they are sorted as the command sorts a folder. */
function deliver(found: readonly Found[]): Delivery {
  const files = found.map((file) => ({ ...file, isNamed: !file.path.includes("/") }));
  const [root, ...others] = new Set(
    found.map(({ path }) => (path.includes("/") ? path.split("/")[0] : baseNameOf(path))),
  );
  const title = root && others.length === 0 ? root : "Untitled song";
  return { title, files: files.sort((a, b) => compareNaturally(a.path, b.path)) };
}

async function filesOf(entry: FileSystemEntry): Promise<Found[]> {
  if (entry.isFile) {
    // A file that cannot be read goes on as an empty one, to be reported with the other bad files.
    const blob = await new Promise<Blob>((done) => (entry as FileSystemFileEntry).file(done, () => done(new Blob())));
    return [{ blob, path: entry.fullPath.slice(1) }];
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const files: Found[] = [];
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((done, fail) => reader.readEntries(done, fail));
    if (batch.length === 0) return files;
    const visible = batch.filter(({ isFile, name }) => isFile || !name.startsWith("."));
    files.push(...(await Promise.all(visible.map(filesOf))).flat());
  }
}

export function download(name: string, content: Blob | string): void {
  const href = URL.createObjectURL(typeof content === "string" ? new Blob([content]) : content);
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** Has a file made, and hands it to the browser as a download. */
export async function exportFile(make: (task: RemoteTask) => Promise<Exported>, what = "the audio"): Promise<void> {
  const exported = await runJob(`Exporting ${what}`, make);
  if (!exported) return;
  download(exported.name, exported.content);
  showNotices(exported.notices ?? []);
}
