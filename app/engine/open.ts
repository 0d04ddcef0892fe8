import type { Scratch } from "../../src/audio/bytes.js";
import type { Platform } from "../../src/audio/read/open.js";
import { entryIn, filesIn, songFor } from "../../src/audio/tracks/planned.js";
import type { Song, Track } from "../../src/audio/tracks/song.js";
import { writeTargets } from "../../src/audio/write/write.js";
import { PanweaveError } from "../../src/core/errors.js";
import type { TaskOptions } from "../../src/core/task.js";
import { synthesizeDemo } from "../../src/demo/demo.js";
import type { Plan } from "../../src/mix/methods/plans.js";
import { matchPlan } from "../../src/mix/plan/plan.js";
import { openSong } from "../../src/stems/open-song.js";
import type { StemOptions } from "../../src/stems/stem-file.js";
import { BlobSink, blobScratch, blobSource } from "../../src/web/blob.js";
import { checkSong, MOST_BYTES, tooLarge } from "./limits.js";
import { type SongInfo, shelve, songOf } from "./shelf.js";

export interface PickedFile {
  /** With the folders that it was found in. */
  readonly path: string;
  readonly blob: Blob;
  /** Whether the user chose this very file, and not only a folder that holds it. */
  readonly isNamed: boolean;
}

/** Corrections to which tracks a song has, by their names. */
export type Reading = Required<Pick<StemOptions, "include" | "exclude" | "mono">> & Pick<StemOptions, "align">;

/** Opens stems as the command does, but goes on past a bad file. */
export async function openStems(
  files: readonly PickedFile[],
  task: TaskOptions,
  reading?: Reading & Pick<StemOptions, "song">,
): Promise<SongInfo> {
  const stems = files.map(({ path, blob, isNamed }) => ({ path, isNamed, open: () => blobSource(path, blob) }));
  const song = await withPlatform(task, (platform, limited) =>
    openSong(stems, platform, { ...limited, ...reading, skipBadFiles: true }),
  );
  checkSong(song);
  return shelve(song);
}

/** The stems that `panweave demo` writes. */
export async function demoFiles(task: TaskOptions): Promise<PickedFile[]> {
  const files = [];
  for (const { name, audio } of synthesizeDemo().tracks) {
    const file = new BlobSink(`${name}.wav`);
    await writeTargets([{ file, firstChannel: 0, channelCount: audio.channelCount }], audio, blobScratch, task);
    files.push({ path: file.path, blob: await file.finish(), isNamed: true });
  }
  return files;
}

/** The plan with its tracks in the song's order, and how the song must be read for it. Throws if it is for other stems. */
export function fitPlan(
  id: number,
  plan: Plan,
  { include, exclude, align }: Reading,
): { plan: Plan; reading: Reading } {
  const song = songOf(id);
  const files = filesIn(plan);
  // A plan for several of the folder's songs together has tracks that are not open yet.
  if (song.songs && !files.every((name) => entryIn(song.whole, name)) && files.length > song.tracks.length) {
    const mono = plan.tracks.flatMap(({ name, mono }) => (mono ? name : []));
    return { plan, reading: { include: files, exclude: plan.exclude ?? [], mono, align: plan.align ?? align } };
  }
  const fitted = songFor(song, { ...plan, align: undefined });
  const ignoresList = song.tracks.some(({ start }) => start) && !plan.tracks.some(({ start }) => start);
  const isNew = ({ name, start, midSide }: Track): boolean => {
    const opened = entryIn(song, name);
    return opened ? !ignoresList && opened.start !== start : midSide !== undefined;
  };
  if (fitted.tracks.some(isNew)) {
    const message =
      "The plan starts or pairs the stems otherwise than their files do. Use the command: panweave mix --plan";
    throw new PanweaveError("plan-mismatch", message);
  }
  const onlyIn = (one: Song, other: Song): string[] =>
    one.tracks.map(({ name }) => name).filter((name) => !other.tracks.some((track) => track.name === name));
  const isTakenApart = (name: string): boolean => !!entryIn(song, name)?.midSide?.some((file) => files.includes(file));
  const gone = onlyIn(song, fitted).filter((name) => !isTakenApart(name));
  const reading = {
    include: [...include.filter((name) => !gone.includes(name)), ...onlyIn(fitted, song)],
    exclude: [...exclude, ...gone],
    mono: fitted.tracks.flatMap(({ name, mono }) => (mono ? name : [])),
    align: plan.align ?? (ignoresList ? "start" : align),
  };
  return { plan: { ...plan, tracks: matchPlan(plan, fitted.tracks) }, reading };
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
  const transcode: Platform["transcode"] = async (...all) => (await import("./transcode.js")).transcode(...all);
  return work({ createScratch, transcode }, { ...task, signal }).finally(() => full.signal.throwIfAborted());
}
