// What is known of a file before it is decoded: enough to sort a folder into songs.
import { latin1, readBytes, viewOf } from "../../audio/bytes.js";
import { isSurround } from "../../audio/read/surround.js";
import { folderOf } from "../../core/paths.js";
import type { Seconds } from "../../core/units.js";
import { pairSides, type Stem } from "../files/layout.js";

/** A file, or the left and the right file of one track. */
export interface Recording {
  readonly stems: readonly Stem[];
  readonly name: string;
  readonly folders: readonly string[];
  /** For a file that holds many tracks, the name of each: its label, or else its number. */
  readonly channels?: readonly string[];
  readonly label?: string;
  /** NaN where the file does not state it. */
  readonly duration: Seconds;
  /** Its Broadcast WAV time reference. */
  readonly stamp?: Seconds;
}

const LARGEST_OGG_PAGE = 65307;

export async function recordingsOf(stems: readonly Stem[]): Promise<Recording[]> {
  const recordings: Recording[] = [];
  for (const { name, stems: files } of pairSides(stems)) {
    const [{ path, header }] = files;
    const { format, labels = [] } = header;
    const isPolyphonic = format.channelCount > 2 && !isSurround(format);
    recordings.push({
      stems: files,
      name,
      folders: folderOf(path).split("/"),
      ...(isPolyphonic
        ? { channels: Array.from({ length: format.channelCount }, (_, index) => labels[index] || `${index + 1}`) }
        : { label: labels[0] }),
      duration: (await statedLength(files[0])) / format.sampleRate,
      stamp: format.timeReference === undefined ? undefined : format.timeReference / format.sampleRate,
    });
  }
  return recordings;
}

export function trackCountOf(recordings: readonly Recording[]): number {
  return recordings.reduce((count, { channels }) => count + (channels?.length ?? 1), 0);
}

/** An Ogg file has no length in its header, but its last page says how far it has come. */
async function statedLength({ source, header }: Stem): Promise<number> {
  if (header.codec !== "vorbis" && header.codec !== "opus") return header.format.length || Number.NaN;
  const tail = await readBytes(source, Math.max(0, (header.end ?? source.size) - LARGEST_OGG_PAGE), LARGEST_OGG_PAGE);
  let page = tail.length - 14;
  while (page >= 0 && !(tail[page] === 0x4f && latin1(tail, page, page + 5) === "OggS\0")) page--;
  const position = page < 0 ? 0 : Number(viewOf(tail).getBigInt64(page + 6, true));
  return position > 0 ? position : Number.NaN;
}
