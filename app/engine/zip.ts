import { Zip, ZipPassThrough } from "fflate";
import { startStage, type TaskOptions } from "../../src/core/task.js";
import { BlobSink } from "../../src/web/blob.js";

const PIECE_SIZE = 2 ** 22;

/**
 * Audio hardly compresses, so it is stored as it is. The archive then holds the files' own Blobs between its headers,
 * and takes no room of its own: they are read only for their checksums.
 */
export async function zip(files: readonly BlobSink[], task: TaskOptions): Promise<Blob> {
  const advance = startStage("zipping", task);
  const sink = new BlobSink("zip");
  const origins = new WeakMap<Uint8Array, Blob>();
  const archive = new Zip((error, bytes) => {
    if (error) throw error;
    const origin = origins.get(bytes);
    if (origin) sink.append(origin);
    else sink.write(bytes);
  });
  for (const [index, file] of files.entries()) {
    const [entry, blob] = [new ZipPassThrough(file.path), await file.finish()];
    archive.add(entry);
    for (let start = 0; start < blob.size; start += PIECE_SIZE) {
      const piece = blob.slice(start, start + PIECE_SIZE);
      const bytes = new Uint8Array(await piece.arrayBuffer());
      origins.set(bytes, piece);
      entry.push(bytes, start + PIECE_SIZE >= blob.size);
      await advance((index + start / blob.size) / files.length);
    }
  }
  archive.end();
  return sink.finish();
}
