// A file's content decides its format, never its name.
import { type ByteSource, latin1, readBytes } from "../bytes.js";
import { decodeFlac, readFlacHeader } from "./flac/flac.js";
import { type CodedHeader, type Decoder, type Foreign, foreign, type Header } from "./header.js";
import { decodeMp3, readMp3Header } from "./mp3/mp3.js";
import { decodeOgg, readMoggHeader, readOggHeader } from "./ogg/ogg.js";
import { readAiffHeader } from "./pcm/aiff.js";
import { readWavHeader } from "./pcm/wav.js";
import { ID3_HEADER_SIZE, id3Size } from "./tags.js";

export const DECODERS: Readonly<Record<CodedHeader["codec"], Decoder>> = {
  flac: decodeFlac,
  vorbis: decodeOgg,
  opus: decodeOgg,
  mp3: decodeMp3,
};

/** Formats that can be named, by how they begin, but that it takes another program to read. */
const FOREIGN_FORMATS: readonly (readonly [RegExp, string])[] = [
  [/^.{4}ftyp(?!hei|mif|avi|crx)/s, "MP4 audio (M4A)"],
  [/^\xff[\xf0\xf1\xf8\xf9]/, "AAC"],
  [/^caff/, "Core Audio (CAF)"],
  [/^riff\.\x91/, "Wave64"],
  [/^wvpk/, "WavPack"],
  [/^MAC /, "Monkey's Audio"],
  [/^TTA1/, "True Audio"],
  [/^0&\xb2u/, "Windows Media"],
  [/^.E\xdf\xa3/s, "Matroska or WebM"],
  [/^\.snd/, "Sun AU"],
  [/^#!AMR/, "AMR"],
  [/^DSD /, "DSD"],
  [/^\vw/, "AC-3"],
];

const MOST_TAGS = 16;

export async function readHeader(source: ByteSource): Promise<Header | Foreign> {
  const opening = latin1(await readBytes(source, 0, 12));
  if (/^(RIFF|RIFX|RF64|BW64).{4}WAVE/s.test(opening)) return readWavHeader(source);
  if (/^FORM.{4}AIF[FC]/s.test(opening)) return readAiffHeader(source);

  const mogg = await readMoggHeader(source);
  if (mogg) return mogg;

  let start = 0;
  for (let tag = 0; tag < MOST_TAGS; tag++) {
    const size = id3Size(await readBytes(source, start, ID3_HEADER_SIZE));
    if (size === 0) break;
    start += size;
  }
  const afterTags = latin1(await readBytes(source, start, 12));
  if (afterTags.startsWith("fLaC")) return readFlacHeader(source, start);
  if (afterTags.startsWith("OggS")) return readOggHeader(source, start);
  const [, description] = FOREIGN_FORMATS.find(([pattern]) => pattern.test(afterTags)) ?? [];
  if (description) return foreign(description);
  return (await readMp3Header(source, start)) ?? foreign(start > 0 ? "MPEG audio of an unusual kind" : undefined);
}
