// One pass over a mix and its stems that finds their peaks, so that all can be written at one gain.
import type { Audio, AudioStream } from "../../audio/audio.js";
import type { ByteSink, CreateScratch } from "../../audio/bytes.js";
import type { Role } from "../../audio/formats/tags.js";
import { type AudioShape, shapeOf } from "../../audio/shape.js";
import { measureRanges, spool } from "../../audio/write/spool.js";
import { type WriteOptions, writeInOnePass, writeSpooled } from "../../audio/write/write.js";
import type { TaskOptions } from "../../core/task.js";
import type { Meter } from "../../meter/play-into.js";

/** Where a mix and its stems go. */
export interface MixFiles {
  readonly mix?: ByteSink;
  /** One for each track. */
  readonly stems?: readonly ByteSink[];
  /** @internal How many threads may encode a file. */
  readonly threads?: number;
}

/** Buses that have been rendered once: the mix, then any stems. */
export interface Bounce {
  /** Each bus's true peak, as an amplitude. */
  readonly peaks: readonly number[];
  /** The mix, if it was kept. */
  readonly kept?: Audio;
  write(files: MixFiles, options: WriteOptions): Promise<void>;
  /** Gives back the room of what was kept. */
  close(): void;
}

/**
 * Reads `first` to its end, and plays its mix into `meters`. With `createScratch` the audio is kept for writing;
 * without, it is made again from `again`, which gives the same samples.
 */
export async function bounce(
  first: AudioStream,
  again: AudioStream,
  bus: Pick<AudioShape, "channelCount" | "channelMask" | "ambix">,
  meters: readonly Meter<unknown>[],
  createScratch: CreateScratch | undefined,
  task: TaskOptions,
): Promise<Bounce> {
  const buses = Array.from({ length: first.channelCount / bus.channelCount }, (_, index) => ({
    firstChannel: bus.channelCount * index,
    ...bus,
  }));
  const metered = tapMix(first, bus.channelCount, meters);
  if (!createScratch) {
    return {
      peaks: await measureRanges(metered, buses, "rendering", task),
      write: async (files, options) => void (await writeInOnePass(withFiles(buses, files), again, options)),
      close: () => {},
    };
  }
  const parts = await spool(metered, buses, createScratch, task);
  return {
    peaks: parts.map((part) => part.peak),
    kept: parts[0].audio,
    write: async (files, options) =>
      void (await writeSpooled(withFiles(parts, files), { ...options, threads: files.threads })),
    close: () => {
      for (const part of parts) part.close();
    },
  };
}

function withFiles<Bus>([mix, ...stems]: readonly Bus[], files: MixFiles): (Bus & { file: ByteSink; role: Role })[] {
  return [
    ...(files.mix ? [{ ...mix, file: files.mix, role: "mix" as const }] : []),
    ...(files.stems ?? []).map((file, track) => ({ ...stems[track], file, role: "stem" as const })),
  ];
}

function tapMix(stream: AudioStream, channelCount: number, meters: readonly Meter<unknown>[]): AudioStream {
  return {
    ...shapeOf(stream),
    async *[Symbol.asyncIterator]() {
      for await (const block of stream) {
        for (const meter of meters) meter.process(block.slice(0, channelCount));
        yield block;
      }
    },
  };
}
