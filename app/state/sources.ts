// Where a song comes from.
import type { Notice } from "../../src/core/errors.js";
import { compareNaturally } from "../../src/core/paths.js";
import { sum } from "../../src/dsp/math.js";
import { engine } from "../engine/client.js";
import { checkBytes } from "../engine/limits.js";
import type { PickedFile, Reading } from "../engine/open.js";
import type { RemoteTask } from "../engine/remote-task.js";
import type { SongInfo } from "../engine/shelf.js";
import { showNotices } from "./jobs.js";
import { fingerprintOf } from "./saved-edits.js";

export interface Source {
  readonly title: string;
  /** What its edits are saved under. */
  readonly fingerprint: string;
  /** How the command is told of the same files. */
  readonly paths: readonly string[];
  /** Set where the user chose another of its songs than the one that opens by itself. */
  readonly song?: string;
  /** The source that it was chosen from, and the song that opens there. */
  readonly folder?: { readonly source: Source; readonly usual?: string };
  open(reading: Reading & { readonly song?: string }, task: RemoteTask): Promise<SongInfo>;
}

/** Another song of the same files. Each has edits of its own. `opened` is the one that `from` gave. */
export function sourceOfSong(from: Source, opened: SongInfo, song: string): Source {
  const { source, usual } = from.folder ?? { source: from, usual: opened.name };
  if (song === usual) return source;
  return {
    ...source,
    song,
    folder: { source, usual },
    fingerprint: `${source.fingerprint}/${song}`,
    open: (reading, task) => source.open({ ...reading, song }, task),
  };
}

/** What `panweave app` was started with. On any other host there are no stems. */
export interface ServedSong {
  readonly title: string;
  readonly paths: readonly string[];
  readonly stems: readonly { readonly path: string; readonly size: number; readonly url: string }[];
  readonly notices: readonly Notice[];
}

export async function demoSource(task: RemoteTask): Promise<Source> {
  const files = (await engine.demoFiles(task)).sort((a, b) => compareNaturally(a.path, b.path));
  return { ...(await droppedSource("Demo song", files)), paths: ["panweave-demo/stems"] };
}

export async function droppedSource(title: string, files: readonly PickedFile[]): Promise<Source> {
  const paths = [...new Set(files.map(({ path }) => path.split("/")[0]))];
  return {
    title,
    paths,
    fingerprint: await fingerprintOf(files),
    open: (reading, task) => engine.openStems(files, task, reading),
  };
}

export async function servedSource({ title, paths, stems, notices }: ServedSong, task: RemoteTask): Promise<Source> {
  showNotices(notices);
  checkBytes("these files", sum(stems.map((stem) => stem.size)));
  const files: PickedFile[] = [];
  for (const { path, url } of stems) {
    task.onProgress({ stage: "reading", fraction: files.length / stems.length });
    const blob = await fetch(url, { signal: task.signal })
      .then((response) => response.blob())
      .catch(() => Promise.reject(new Error(`${path} could not be fetched. Start panweave app again.`)));
    files.push({ path, blob, isNamed: true });
  }
  return { ...(await droppedSource(title, files)), paths };
}
