// What the encoders of FLAC and MP3 share: samples into Mediabunny, and its bytes into a file.
import type { AudioEncodingConfig, MetadataTags, OutputFormat } from "mediabunny";
import type { ByteSink } from "../bytes.js";
import type { FileDescription, FormatWriter } from "./header.js";

export async function startMediabunny(
  sink: Pick<ByteSink, "write">,
  { sampleRate, channelCount, bits }: FileDescription,
  { format, encoding, tags }: { format: OutputFormat; encoding: AudioEncodingConfig; tags: MetadataTags },
): Promise<FormatWriter> {
  const { AudioSample, AudioSampleSource, Output, StreamTarget } = await import("mediabunny");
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
  const output = new Output({ format, target: new StreamTarget(stream) });
  const source = new AudioSampleSource(encoding);
  output.addAudioTrack(source);
  output.setMetadataTags(tags);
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

/** 24-bit samples at the top of 32-bit words. */
function widen(bytes: Uint8Array): Int32Array {
  const words = new Int32Array(bytes.length / 3);
  for (let i = 0, at = 0; i < words.length; i++, at += 3) {
    words[i] = (bytes[at] << 8) | (bytes[at + 1] << 16) | (bytes[at + 2] << 24);
  }
  return words;
}
