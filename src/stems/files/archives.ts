// A zip is read as the folder that it would unpack to.
import type { ByteSource } from "../../audio/bytes.js";
import { listZip, unzip } from "../../audio/formats/zip/zip.js";
import { LIMITS, pastLimit } from "../../audio/limits.js";
import type { Platform } from "../../audio/read/open.js";
import { compareNaturally } from "../../core/paths.js";
import type { TaskOptions } from "../../core/task.js";
import { sum } from "../../dsp/math.js";
import { isMeantAsStem, type StemFile } from "../stem-file.js";

/** The files in a zip, in natural order. Each is unpacked into a temporary file when it is opened. */
export async function filesInZip(
  { path }: StemFile,
  zip: ByteSource,
  platform: Platform,
  task: TaskOptions,
): Promise<StemFile[]> {
  const entries = (await listZip(zip)).filter((entry) => !/(^|\/)\.[^./][^/]*\//.test(entry.path));
  const gigabytes = sum(entries.map((entry) => (isMeantAsStem(entry.path) ? entry.size : 0))) / 1e9;
  if (gigabytes > LIMITS.unzippedGigabytes) {
    throw pastLimit(`${zip.name} unpacks to ${Math.ceil(gigabytes)} GB`, `${LIMITS.unzippedGigabytes} GB`);
  }
  const inside = (entry: string): string => entry.replace(/(?<=^|\/)\.{0,2}\//g, "");
  return entries
    .sort((a, b) => compareNaturally(a.path, b.path))
    .map((entry) => ({
      path: `${path.replace(/\.zip$/i, "")}/${inside(entry.path)}`,
      isNamed: false,
      open: () => unzip(zip, entry, platform.createScratch(`${zip.name}/${inside(entry.path)}`), task),
    }));
}
