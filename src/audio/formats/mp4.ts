// Reads what ffmpeg does not report about an MP4 or QuickTime file's audio streams (ISO/IEC 14496-12).
import { type ByteSource, latin1, readBytes, viewOf } from "../bytes.js";

interface Mp4Stream {
  readonly title?: string;
  /** Whether an edit list or an iTunSMPB tag says where the sound begins. */
  readonly statesDelay: boolean;
}

interface Box {
  readonly type: string;
  /** The position of the box's body. */
  readonly start: number;
  readonly end: number;
}

const MOST_BOXES = 1000;

/** Empty for another kind of file. */
export async function readMp4Streams(source: ByteSource): Promise<Mp4Stream[]> {
  const find = async (parent: Box | undefined, ...path: string[]): Promise<Box | undefined> => {
    if (!parent || path.length === 0) return parent;
    const child = (await boxesIn(source, parent)).find(({ type }) => type === path[0]);
    return find(child, ...path.slice(1));
  };
  const textOf = async (box: Box | undefined): Promise<string> =>
    box ? new TextDecoder().decode(await readBytes(source, box.start, Math.min(box.end - box.start, 65536))) : "";

  const movie = await find({ type: "", start: 0, end: source.size }, "moov");
  // A Native Instruments stem file names, in JSON, the streams after its master.
  const stemNames = [...(await textOf(await find(movie, "udta", "stem"))).matchAll(/"name"\s*:\s*"([^"]{0,200})"/g)];
  const isTagged = (await textOf(await find(movie, "udta", "meta"))).includes("iTunSMPB");
  const streams: Mp4Stream[] = [];
  for (const track of movie ? await boxesIn(source, movie) : []) {
    if (track.type !== "trak" || !(await textOf(await find(track, "mdia", "hdlr"))).includes("soun")) continue;
    const title = stemNames[streams.length - 1]?.[1] ?? (await textOf(await find(track, "udta", "name")));
    streams.push({ title: title || undefined, statesDelay: isTagged || (await find(track, "edts")) !== undefined });
  }
  return streams;
}

async function boxesIn(source: ByteSource, parent: Box): Promise<Box[]> {
  const boxes: Box[] = [];
  for (let position = parent.start; position + 8 <= parent.end && boxes.length < MOST_BOXES; ) {
    const head = await readBytes(source, position, 16);
    const stated = viewOf(head).getUint32(0);
    const isLarge = stated === 1 && head.length === 16;
    const start = position + (isLarge ? 16 : 8);
    const end = position + (isLarge ? Number(viewOf(head).getBigUint64(8)) : stated || parent.end - position);
    if (end < start || end > parent.end) break;
    boxes.push({ type: latin1(head, 4, 8), start, end });
    position = end;
  }
  return boxes;
}
