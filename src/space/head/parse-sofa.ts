import { PanweaveError } from "../../core/errors.js";
import { fileNameOf } from "../../core/paths.js";
import type { Head } from "./head.js";

export const MOST_SOFA_MEGABYTES = 128;

/**
 * Reads a listener's own head from the bytes of a SOFA file, for the `hrtf` option. `name` is the file's, for errors
 * and for the plan. The reader is loaded only now.
 */
export async function parseSofa(bytes: Uint8Array | ArrayBuffer, name = "The SOFA file"): Promise<Head> {
  if (bytes.byteLength > MOST_SOFA_MEGABYTES * 2 ** 20) {
    throw new PanweaveError(
      "limit-exceeded",
      `${name} is too large for a head; the limit is ${MOST_SOFA_MEGABYTES} MB.`,
    );
  }
  const [{ readSofa }, { measureHead }] = await Promise.all([import("./sofa-file.js"), import("./measure.js")]);
  const { measurements, sampleRate } = readSofa(bytes instanceof Uint8Array ? bytes : new Uint8Array(bytes), name);
  return measureHead(fileNameOf(name), measurements, sampleRate);
}
