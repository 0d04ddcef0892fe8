// From a file's bytes to audio, on any platform.
import { type Notice, PanweaveError } from "../../core/errors.js";
import type { TaskOptions } from "../../core/task.js";
import { type ByteSource, latin1, readBytes, type Scratch } from "../bytes.js";
import type { Foreign, Header } from "../formats/header.js";
import { readHeader } from "../formats/recognize.js";
import type { Unpacker } from "../formats/zip/unzip.js";
import { refuseArchive } from "../formats/zip/zip.js";
import { checkShape } from "../limits.js";
import { type Conversion, type Converted, convert, isNeeded } from "./convert.js";
import { PcmAudio } from "./pcm.js";

/** What opening audio needs from Node or a browser. */
export interface Platform extends Unpacker {
  /** Turns a format that we have no decoder for into a WAV for each stream. Undefined if no program can do it. */
  transcode?(source: ByteSource, options: TranscodeOptions): Promise<Transcoded[] | undefined>;
  /** Runs `convert` somewhere else, such as in a worker. It is asked for all of a song's files at once. */
  convert?(source: ByteSource, conversion: Conversion, scratch: Scratch, task: TaskOptions): Promise<Converted>;
}

export interface TranscodeOptions extends TaskOptions {
  /** Takes only the first stream. */
  readonly isOneStream?: boolean;
  /** Assumes the usual surround layout for channels that have none. */
  readonly guessesLayout?: boolean;
}

export interface Transcoded {
  readonly source: ByteSource;
  readonly notices: readonly Notice[];
}

/** A file that is known to hold audio within the limits. */
export interface Inspected {
  /** The file, or the WAV that was made of it. */
  readonly source: ByteSource;
  readonly header: Header;
}

/** A file's audio, and whatever was assumed or cut short on the way in. */
export type OpenedAudio = PcmAudio & { readonly notices: readonly Notice[] };

/** Opens one file, with all its channels, at its own sample rate. */
export async function openSource(file: ByteSource, platform: Platform, task: TaskOptions = {}): Promise<OpenedAudio> {
  const [{ source, header }] = await inspect(file, await readHeader(file), platform, { ...task, isOneStream: true });
  return load(source, { header, sampleRate: header.format.sampleRate, foldsToStereo: false }, platform, task);
}

/** Checks what `readHeader` found. A format without a decoder here is transcoded, and may give several streams. */
export async function inspect(
  file: ByteSource,
  found: Header | Foreign,
  platform: Platform,
  options: TranscodeOptions,
): Promise<Inspected[]> {
  if (found.codec !== "foreign") return [check(file, found)];
  const { name, size } = file;
  if (size === 0) throw new PanweaveError("invalid-audio", `${name} is empty (0 bytes). Export or copy it again.`);
  await refuseArchive(file);
  if (!found.description && /^[\t-~]*$/.test(latin1(await readBytes(file, 0, 256)))) {
    throw new PanweaveError(
      "unsupported-format",
      `${name} holds text, not audio. If it is a download, fetch it again.`,
    );
  }
  const streams: Inspected[] = [];
  for (const { source, notices } of (await platform.transcode?.(file, options)) ?? []) {
    const header = await readHeader(source);
    if (header.codec === "pcm") streams.push(check(source, { ...header, notices }));
  }
  if (streams.length > 0) return streams;
  const fact = found.description ? `is ${found.description}` : "is not WAV, AIFF, FLAC, MP3, Vorbis or Opus";
  const remedy = platform.transcode ? "Install ffmpeg, or convert" : "Convert";
  throw new PanweaveError("unsupported-format", `${name} ${fact}. ${remedy} it to WAV or FLAC.`);
}

function check(source: ByteSource, found: Header): Inspected {
  checkShape(source.name, found.format);
  if (found.codec === "pcm" && found.format.length === 0) throw noSamples(source);
  const stated = found.format.sampleRate;
  if (Number.isInteger(stated)) return { source, header: found };
  const sampleRate = Math.round(stated);
  const message = `${source.name} states a sample rate of ${stated} Hz; read it as ${sampleRate} Hz.`;
  const notices = [...found.notices, { code: "rate-rounded", message }];
  return { source, header: { ...found, format: { ...found.format, sampleRate }, notices } as Header };
}

/** Audio that can be read from anywhere: the file itself where that will do, or else a converted copy. */
export async function load(
  source: ByteSource,
  conversion: Conversion,
  platform: Platform,
  task: TaskOptions,
): Promise<OpenedAudio> {
  const { header } = conversion;
  if (header.codec === "pcm" && !isNeeded(conversion)) {
    return Object.assign(new PcmAudio(source, header.format), { notices: header.notices });
  }
  const scratch = platform.createScratch(source.name);
  const { format, notices } = await (platform.convert ?? convert)(source, conversion, scratch, task);
  if (format.length === 0) throw noSamples(source);
  return Object.assign(new PcmAudio(await scratch.finish(), format), { notices: [...header.notices, ...notices] });
}

function noSamples(source: ByteSource): PanweaveError {
  return new PanweaveError("no-audio", `${source.name} holds no samples.`);
}
