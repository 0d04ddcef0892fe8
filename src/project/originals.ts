// Whether a track is a file of the user's, sample for sample, in a form that a DAW reads as panweave did.
import type { Audio } from "../audio/audio.js";
import { type ByteSource, latin1, readBytes } from "../audio/bytes.js";
import type { Header } from "../audio/formats/header.js";
import { readHeader } from "../audio/formats/recognize.js";
import type { PcmAudio } from "../audio/read/pcm.js";
import { filesBehind } from "../audio/tracks/stereo-pair.js";
import type { Samples } from "../core/units.js";

/** Lossy formats are not among them: decoders disagree on where their audio starts. */
export type Container = "wav" | "aiff" | "flac";

/** The file that was opened under `name`, and its path from the project's folder if the platform has paths. */
export type FindFile = (name: string) => { readonly source: ByteSource; readonly path?: string } | undefined;

export interface Original {
  readonly source: ByteSource;
  readonly path?: string;
  readonly container: Container;
  /** Where the file begins in the song. */
  readonly start: Samples;
  readonly length: Samples;
}

/** How each begins, and what it must be called: some DAWs go by the extension. */
const CONTAINERS: readonly (readonly [Container, opening: RegExp, extension: RegExp])[] = [
  ["wav", /^(RIFF|RF64).{4}WAVE/s, /\.wav$/i],
  ["aiff", /^FORM.{4}AIFF/s, /\.aiff?$/i],
  ["flac", /^fLaC/, /\.flac$/i],
];

/** The file behind a track, or its left and its right one. None if anything was done to them on the way in. */
export async function originalsOf(audio: Audio, findFile?: FindFile): Promise<Original[]> {
  const originals: Original[] = [];
  for (const part of filesBehind(audio) ?? []) {
    const original = await originalOf(part, findFile?.(part.source.name) ?? { source: part.source });
    if (!original) return [];
    originals.push(original);
  }
  const [first] = originals;
  return originals.every(({ start, length }) => start === first.start && length === first.length) ? originals : [];
}

async function originalOf(part: PcmAudio, file: Pick<Original, "source" | "path">): Promise<Original | undefined> {
  const opening = latin1(await readBytes(file.source, 0, 12));
  const [container] = CONTAINERS.find(([, begins, ends]) => begins.test(opening) && ends.test(file.source.name)) ?? [];
  const header = container && (await readHeader(file.source));
  if (!header || header.codec === "foreign" || !isCommon(header)) return undefined;
  const { sampleRate, channelCount, length } = header.format;
  const start = part.format.delay ?? 0;
  const isWhole =
    sampleRate === part.sampleRate && channelCount === part.channelCount && start + length === part.length;
  return isWhole ? { ...file, container, start, length } : undefined;
}

/** A file that had to be mended, or that has samples of a rare kind, may come out otherwise in a DAW. */
function isCommon(header: Header): boolean {
  if (header.notices.length > 0) return false;
  if (header.codec !== "pcm") return true;
  const { encoding, bytesPerSample } = header.format;
  return encoding === "int" ? bytesPerSample > 1 : encoding === "float" && bytesPerSample === 4;
}
