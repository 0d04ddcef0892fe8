// The audio streams of a file, from the list that ffmpeg prints of its input. ffprobe is not always installed with it.
import { readMp4Streams } from "../../audio/formats/mp4.js";
import { asLabel, BEXT_SIZE, readKeptChunks, TIME_REFERENCE_AT } from "../../audio/formats/pcm/broadcast.js";
import { LIMITS } from "../../audio/limits.js";
import type { Samples } from "../../core/units.js";
import type { FileSource } from "../files/file-source.js";

export interface AudioStreamInfo {
  /** The name of the stream, or of each of its channels. */
  readonly labels: readonly string[];
  readonly timeReference?: Samples;
  /** Whether its codec has a delay that the file does not state. */
  readonly isShifted: boolean;
}

const DELAYING_CODECS = /^(aac|mp[123]|e?ac3|dts|wma(v\d|pro|voice)|amr)/;
/** What programs call a stream that nobody named. */
const STOCK_NAMES =
  /handler|core media|apple|produced by|^(mono|stereo|surround|(sound|audio)( track)?)$|gpac|l-smash|bento/i;
const WAVPACK_ENDS = 65536;

export async function streamsIn(listing: string, file: FileSource): Promise<AudioStreamInfo[]> {
  const [head, ...streams] = listing.split(/^ {2,4}Stream #0:/m);
  const tag = (text: string, key: string): string => new RegExp(`^ +${key} *: (.*)`, "im").exec(text)?.[1] ?? "";
  const container = /^Input #0, (\w+)/m.exec(head)?.[1];
  const boxes = container === "mov" ? await readMp4Streams(file) : [];
  // WavPack keeps the chunks before the samples in its first block, and those after them in its last.
  const starts = container === "wv" ? [0, Math.max(0, file.size - WAVPACK_ENDS)] : [];
  const kept = await Promise.all(
    starts.map((start) => readKeptChunks(file, start, start + WAVPACK_ENDS, LIMITS.channels)),
  );
  const stamps = [...kept.map((chunks) => chunks.timeReference), Number.parseInt(tag(head, "time_reference"), 10)];
  const audio = streams.filter((text) => /^\S+ Audio: /.test(text));
  return audio.map((text, index) => {
    const titles = [boxes[index]?.title ?? "", tag(text, "title"), tag(text, "handler_name")];
    const title = titles.map(asLabel).find((name) => name && !STOCK_NAMES.test(name));
    const statesDelay = container === "mp3" || boxes[index]?.statesDelay;
    return {
      labels:
        title && audio.length > 1 ? [title] : (kept.find((chunks) => chunks.labels)?.labels?.filter(Boolean) ?? []),
      timeReference: stamps.find((stamp) => Number.isSafeInteger(stamp)),
      isShifted: DELAYING_CODECS.test(text.replace(/^\S+ Audio: /, "")) && !statesDelay,
    };
  });
}

/** The start of a WAV of unknown length, with chunks for what ffmpeg's own would not say. */
export function wavOpening({ labels, timeReference }: AudioStreamInfo): Uint8Array {
  const chunk = (id: string, body: Buffer): Buffer[] => [
    Buffer.from(id),
    Buffer.from(Uint32Array.of(body.length).buffer),
    body,
    Buffer.alloc(body.length % 2),
  ];
  const broadcast = Buffer.alloc(BEXT_SIZE);
  broadcast.writeBigInt64LE(BigInt(timeReference ?? 0), TIME_REFERENCE_AT);
  const names = labels.map((label) => label.replaceAll("&", "&amp;").replaceAll("<", "&lt;"));
  const tracks = names.map((name) => `<TRACK><NAME>${name}</NAME></TRACK>`).join("");
  return Buffer.concat([
    Buffer.from("RIFF\xff\xff\xff\xffWAVE", "latin1"),
    ...(timeReference === undefined ? [] : chunk("bext", broadcast)),
    ...chunk("iXML", Buffer.from(`<BWFXML><TRACK_LIST>${tracks}</TRACK_LIST></BWFXML>`)),
  ]);
}
