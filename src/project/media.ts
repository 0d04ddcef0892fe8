// The audio files that a project holds itself.
import { type AudioStream, forEachBlock } from "../audio/audio.js";
import { type ByteSink, type ByteSource, readBytes } from "../audio/bytes.js";
import { shapeOf } from "../audio/shape.js";
import { withEncodings } from "../audio/write/encode.js";
import { startStage, type TaskOptions } from "../core/task.js";
import type { Decibels } from "../core/units.js";

/** Float keeps every sample, at any level. A file marked as a mix is never taken for a stem, wherever it lies. */
export const MEDIA_FORMAT = { bits: 32, role: "mix" } as const;

export interface StemTarget {
  readonly track: number;
  readonly file: ByteSink;
  readonly gain: Decibels;
}

const PIECE_SIZE = 2 ** 20;

export async function copyBytes(source: ByteSource, file: ByteSink, task: TaskOptions): Promise<void> {
  const advance = startStage("copying", task);
  for (let position = 0; position < source.size; position += PIECE_SIZE) {
    await file.write(await readBytes(source, position, PIECE_SIZE));
    await advance((position + PIECE_SIZE) / source.size);
  }
}

/** Writes some of a mix's stems in one pass, each at a gain of its own. */
export async function writeStems(stems: AudioStream, targets: readonly StemTarget[], task: TaskOptions): Promise<void> {
  if (targets.length === 0) return;
  const shape = { ...shapeOf(stems), channelCount: 2 };
  const files = targets.map(({ file, gain }) => ({ file, shape, options: { ...MEDIA_FORMAT, gain } }));
  await withEncodings(files, (encodings) =>
    forEachBlock(stems, "rendering", task, async (block) => {
      for (const [index, { track }] of targets.entries()) {
        await encodings[index].write(block.slice(2 * track, 2 * track + 2));
      }
    }),
  );
}
