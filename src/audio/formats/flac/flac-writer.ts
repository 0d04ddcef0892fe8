import type { ByteSink } from "../../bytes.js";
import { isAmbix } from "../../shape.js";
import type { FileDescription, FormatWriter } from "../header.js";
import { startMediabunny } from "../mediabunny-writer.js";
import { AMBIX_MARK, commentFor } from "../tags.js";
import { FLAC_TAGS } from "./flac.js";

const CHECKSUM_AT = 26;

/** Encodes with libFLAC. */
export async function startFlac(sink: ByteSink, file: FileDescription): Promise<FormatWriter> {
  const { FlacOutputFormat } = await import("mediabunny");
  const { registerFlacEncoder } = await import("@mediabunny/flac-encoder");
  const { createMD5 } = await import("hash-wasm");
  registerFlacEncoder();
  const writer = await startMediabunny(sink, file, {
    format: new FlacOutputFormat(),
    encoding: { codec: "flac" },
    tags: { raw: tagsOf(file) },
  });
  // The checksum is of the interleaved little-endian samples (RFC 9639, section 8.2). Mediabunny leaves it zero.
  const checksum = await createMD5();
  return {
    ...writer,
    write(samples) {
      checksum.update(samples);
      return writer.write(samples);
    },
    async finish() {
      await writer.finish();
      await sink.write(checksum.digest("binary"), CHECKSUM_AT);
    },
  };
}

function tagsOf(file: FileDescription): Record<string, string> {
  const { role, timeReference, channelCount, channelMask = 0 } = file;
  return {
    ...(role && { [FLAC_TAGS.comment]: commentFor(role) }),
    ...(isAmbix(file) && { [FLAC_TAGS.keywords]: AMBIX_MARK }),
    ...(timeReference !== undefined && { [FLAC_TAGS.timeReference]: String(timeReference) }),
    ...(channelCount > 2 && { [FLAC_TAGS.channelMask]: `0x${channelMask.toString(16).padStart(4, "0")}` }),
  };
}
