import { registerFlacEncoder } from "@mediabunny/flac-encoder";
import { AudioSample, AudioSampleSource, FlacOutputFormat, Output, StreamTarget } from "mediabunny";
import type { ByteSink } from "../bytes.js";
import { commentFor } from "../role.js";
import { FLAC_TAGS } from "./flac.js";
import type { FileDescription, FormatWriter } from "./writer.js";

/** Encodes with libFLAC. */
export async function startFlac(sink: ByteSink, file: FileDescription): Promise<FormatWriter> {
  const { sampleRate, channelCount, bits } = file;
  registerFlacEncoder();
  // A stream that fails takes the encoder down with unhandled rejections, so a failed write is kept and thrown here.
  let failure: unknown;
  const stream = new WritableStream<{ data: Uint8Array; position: number }>({
    async write({ data, position }) {
      try {
        if (!failure) await sink.write(data, position);
      } catch (error) {
        failure = error;
      }
    },
  });
  const output = new Output({ format: new FlacOutputFormat(), target: new StreamTarget(stream) });
  const source = new AudioSampleSource({ codec: "flac" });
  output.addAudioTrack(source);
  output.setMetadataTags({ raw: tagsOf(file) });
  await output.start();

  let written = 0;
  return {
    async write(samples) {
      const sample = new AudioSample({
        ...(bits === 16 ? { format: "s16", data: samples.slice() } : { format: "s32", data: widen(samples) }),
        numberOfChannels: channelCount,
        sampleRate,
        timestamp: written / sampleRate,
      });
      written += sample.numberOfFrames;
      await source.add(sample).finally(() => sample.close());
      if (failure) throw failure;
    },
    async finish() {
      await output.finalize();
      if (failure) throw failure;
    },
    cancel: async () => (output.state === "started" ? output.cancel() : undefined),
  };
}

function tagsOf({ role, timeReference, channelCount, channelMask = 0 }: FileDescription): Record<string, string> {
  return {
    ...(role && { [FLAC_TAGS.comment]: commentFor(role) }),
    ...(timeReference !== undefined && { [FLAC_TAGS.timeReference]: String(timeReference) }),
    ...(channelCount > 2 && { [FLAC_TAGS.channelMask]: `0x${channelMask.toString(16).padStart(4, "0")}` }),
  };
}

/** 24-bit samples at the top of 32-bit words. */
function widen(bytes: Uint8Array): Int32Array {
  const words = new Int32Array(bytes.length / 3);
  for (let i = 0, at = 0; i < words.length; i++, at += 3) {
    words[i] = (bytes[at] << 8) | (bytes[at + 1] << 16) | (bytes[at + 2] << 24);
  }
  return words;
}
