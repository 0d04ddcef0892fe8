import type { Scratch } from "../../src/audio/bytes.js";
import type { Platform } from "../../src/audio/open.js";
import { openSong } from "../../src/audio/stems/open-song.js";
import type { TaskOptions } from "../../src/core/task.js";
import { synthesizeDemo } from "../../src/demo/demo.js";
import { blobScratch, blobSource } from "../../src/web/blob.js";
import { checkSong, MOST_BYTES, tooLarge } from "./limits.js";
import { type SongInfo, shelve } from "./shelf.js";

export interface PickedFile {
  /** With the folders that it was found in. */
  readonly path: string;
  readonly blob: Blob;
  /** Whether the user chose this very file, and not only a folder that holds it. */
  readonly isNamed: boolean;
}

/** Opens stems as the command does, but goes on past a bad file. */
export async function openStems(files: readonly PickedFile[], task: TaskOptions): Promise<SongInfo> {
  const stems = files.map(({ path, blob, isNamed }) => ({ path, isNamed, open: () => blobSource(path, blob) }));
  const song = await withPlatform(task, (platform, limited) =>
    openSong(stems, platform, { ...limited, skipBadFiles: true }),
  );
  checkSong(song);
  return shelve(song);
}

export function openDemo(): SongInfo {
  return shelve(synthesizeDemo());
}

/** A compressed file's size shows only as it is decoded, so the work is stopped as soon as it has grown too large. */
export async function withPlatform<Result>(
  task: TaskOptions,
  work: (platform: Platform, task: TaskOptions) => Promise<Result>,
): Promise<Result> {
  const full = new AbortController();
  let size = 0;
  const createScratch = (name: string): Scratch => {
    const scratch = blobScratch(name);
    const append = (bytes: Uint8Array): Promise<void> => {
      size += bytes.length;
      if (size > MOST_BYTES) full.abort(tooLarge(`decoded, this audio takes more than ${MOST_BYTES / 1e9} GB`));
      return scratch.append(bytes);
    };
    return { ...scratch, append };
  };
  const signal = task.signal ? AbortSignal.any([task.signal, full.signal]) : full.signal;
  return work({ createScratch }, { ...task, signal }).finally(() => full.signal.throwIfAborted());
}
