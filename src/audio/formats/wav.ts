import { PanweaveError } from "../../core/errors.js";
import type { ByteSource } from "../bytes.js";
import type { PcmFormat } from "../pcm.js";

/** Finds the samples in a little-endian PCM or float WAV file. */
export async function readWavHeader(source: ByteSource): Promise<PcmFormat> {
  const bytes = new Uint8Array(Math.min(source.size, 65536));
  await source.read(0, bytes);
  const view = new DataView(bytes.buffer);
  let format = 0;
  for (let at = 12; at + 8 <= bytes.length; ) {
    const id = String.fromCharCode(...bytes.subarray(at, at + 4));
    const size = view.getUint32(at + 4, true);
    if (id === "fmt ") format = at + 8;
    if (id === "data" && format > 0) {
      const extensible = view.getUint16(format, true) === 0xfffe;
      return {
        encoding: view.getUint16(format + (extensible ? 24 : 0), true) === 3 ? "float" : "int",
        channelCount: view.getUint16(format + 2, true),
        sampleRate: view.getUint32(format + 4, true),
        bytesPerSample: view.getUint16(format + 14, true) / 8,
        length: Math.floor(Math.min(size, source.size - at - 8) / view.getUint16(format + 12, true)),
        dataStart: at + 8,
      };
    }
    at += 8 + size + (size % 2);
  }
  throw new PanweaveError("unsupported-format", `${source.name} is not a WAV file.`);
}
