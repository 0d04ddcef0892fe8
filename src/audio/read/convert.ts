// A file that cannot be read in place is decoded, downmixed and resampled once, into a scratch file.
import { type Notice, PanweaveError } from "../../core/errors.js";
import { startStage, type TaskOptions } from "../../core/task.js";
import type { Hertz } from "../../core/units.js";
import { streamOf } from "../audio.js";
import type { ByteSource, Scratch } from "../bytes.js";
import { type Decoded, damaged, type Header } from "../formats/header.js";
import { DECODERS } from "../formats/recognize.js";
import { checkShape } from "../limits.js";
import { BIT_DEPTHS, PcmEncoder } from "../write/pcm-encoder.js";
import { PcmAudio, type PcmFormat, scratchFormat } from "./pcm.js";
import { startResampler } from "./resampler.js";
import { foldToStereo } from "./surround.js";

/** How a file is to be converted. It is plain data, so that it can be sent to a worker. */
export interface Conversion {
  readonly header: Header;
  readonly sampleRate: Hertz;
  readonly foldsToStereo: boolean;
}

/** What the scratch file holds afterward. */
export interface Converted {
  readonly format: PcmFormat;
  readonly notices: readonly Notice[];
}

export function isNeeded({ header, sampleRate, foldsToStereo }: Conversion): boolean {
  return header.codec !== "pcm" || header.format.sampleRate !== sampleRate || foldsToStereo;
}

export async function convert(
  source: ByteSource,
  { header, sampleRate, foldsToStereo }: Conversion,
  scratch: Scratch,
  task: TaskOptions = {},
): Promise<Converted> {
  const { format } = header;
  const advance = startStage("decoding", task);
  const shape = {
    sampleRate,
    channelCount: foldsToStereo ? 2 : format.channelCount,
    channelMask: foldsToStereo ? undefined : format.channelMask,
    ambix: format.ambix,
    timeReference: format.timeReference && Math.round((format.timeReference * sampleRate) / format.sampleRate),
    length: 0,
  };
  // Integers that come through unchanged are kept as integers, which take less room and less time than floats.
  const given = header.codec === "pcm" || foldsToStereo || sampleRate !== format.sampleRate ? undefined : header.bits;
  const bits = BIT_DEPTHS.find((depth) => given !== undefined && depth >= given) ?? 32;
  const encoder = new PcmEncoder();
  const keep = async (blocks: Iterable<readonly Float32Array[]>): Promise<void> => {
    for (const block of blocks) {
      for (const bytes of encoder.encode(block, shape.length, { bits, gain: 1 })) await scratch.append(bytes);
      shape.length += block[0].length;
      checkShape(source.name, shape);
    }
  };

  const notices: Notice[] = [];
  const resampler = await startResampler(shape.channelCount, format.sampleRate, sampleRate);
  try {
    for await (const { channels, fraction } of decode(source, header, notices)) {
      await keep(resampler.process(foldsToStereo ? foldToStereo(channels, format) : channels));
      await advance(fraction);
    }
    await keep(resampler.flush());
  } finally {
    resampler.free();
  }
  if (shape.length === 0 && notices.length > 0) throw damaged(source, "none of its samples can be read");
  return { format: scratchFormat(shape, bits), notices };
}

/** The samples of a file as they are, from its start. */
export async function* decode(source: ByteSource, header: Header, notices: Notice[]): AsyncIterable<Decoded> {
  if (header.codec === "pcm") {
    let done = 0;
    for await (const channels of streamOf(new PcmAudio(source, header.format))) {
      done += channels[0].length;
      yield { channels, fraction: done / header.format.length };
    }
    return;
  }
  try {
    yield* DECODERS[header.codec](source, header, notices);
  } catch (error) {
    if (error instanceof PanweaveError) throw error;
    throw damaged(source, `its decoder failed (${error instanceof Error ? error.message : error})`, error);
  }
}
