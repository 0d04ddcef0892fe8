// A zip is read as the folder that it would unpack to.
import type { ByteSource } from "../../audio/bytes.js";
import { unzip } from "../../audio/formats/zip/unzip.js";
import { listZip } from "../../audio/formats/zip/zip.js";
import { LIMITS, pastLimit } from "../../audio/limits.js";
import type { Platform } from "../../audio/read/open.js";
import { compareNaturally } from "../../core/paths.js";
import type { TaskOptions } from "../../core/task.js";
import { sum } from "../../dsp/math.js";
import { isMeantAsStem, isSystemLitter, type StemFile } from "../stem-file.js";

/** Node's zlib has four threads. */
const AHEAD = 3;

/** The files in a zip, in natural order. Each is unpacked when it is opened, and on a platform with threads the next few too. */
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
  entries.sort((a, b) => compareNaturally(a.path, b.path));
  const paths = entries.map((entry) => `${path.replace(/\.zip$/i, "")}/${inside(entry.path)}`);
  const started: Promise<ByteSource>[] = [];
  const start = (index: number): Promise<ByteSource> =>
    (started[index] ??= unzip(zip, entries[index], `${zip.name}/${inside(entries[index].path)}`, platform, task));
  const wanted = [...paths.keys()].filter((index) => isMeantAsStem(paths[index]) && !isSystemLitter(paths[index]));
  return paths.map((path, index) => ({
    path,
    isNamed: false,
    open() {
      const source = start(index);
      const next = wanted.indexOf(index) + 1;
      // Each of these fails, if it does, when its own turn comes.
      if (platform.convert) for (const later of wanted.slice(next, next + AHEAD)) start(later).catch(() => {});
      return source;
    },
  }));
}
