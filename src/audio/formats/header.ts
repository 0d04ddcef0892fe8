// What the readers and writers of all formats have in common.
import { type Notice, PanweaveError } from "../../core/errors.js";
import { round } from "../../core/format.js";
import type { Samples } from "../../core/units.js";
import type { ByteSource } from "../bytes.js";
import type { PcmFormat } from "../read/pcm.js";
import type { AudioShape } from "../shape.js";
import type { Bits } from "../write/pcm-encoder.js";
import type { Role } from "./tags.js";

interface Common {
  readonly role?: Role;
  /** The name that the file gives each channel; empty where it gives none. */
  readonly labels?: readonly string[];
  readonly notices: readonly Notice[];
}

/** Samples that can be read where they lie. */
export interface PcmHeader extends Common {
  readonly codec: "pcm";
  readonly format: PcmFormat;
}

/** Samples that one of our decoders reads. The length is what the file claims, or 0. */
export interface CodedHeader extends Common {
  readonly codec: "flac" | "vorbis" | "opus" | "mp3";
  readonly format: AudioShape;
  /** The bits of a sample, where the decoder gives integers. */
  readonly bits?: number;
  /** The position at which the codec's own bytes begin. */
  readonly start: number;
  /** Where they end, if they lie within another format. */
  readonly end?: number;
  /** The part of the decoded samples to keep, where a tag states the encoder's delay and the true length. */
  readonly trim?: { readonly start: Samples; readonly length: Samples };
}

/** What the start of a file says, as plain data. */
export type Header = PcmHeader | CodedHeader;

/** A file in a format that panweave has no decoder for. `description` names its format, if that could be told. */
export interface Foreign {
  readonly codec: "foreign";
  readonly description?: string;
}

/** Decoded samples in WAV's order of channels, and the share of the file that has been read. */
export interface Decoded {
  readonly channels: readonly Float32Array[];
  readonly fraction: number;
}

export type Decoder = (source: ByteSource, header: CodedHeader, notices: Notice[]) => AsyncIterable<Decoded>;

export function foreign(description?: string): Foreign {
  return { codec: "foreign", description };
}

export function damaged(source: ByteSource, fault: string, cause?: unknown): PanweaveError {
  return new PanweaveError("invalid-audio", `${source.name} is damaged: ${fault}. Export or copy it again.`, { cause });
}

/** `1.25 s`. */
export function formatLength(length: Samples, { sampleRate }: Pick<AudioShape, "sampleRate">): string {
  return `${round(length / sampleRate, 3)} s`;
}

export function notGapless(source: ByteSource): Notice {
  const message = `${source.name} does not state its encoder's delay, so it may be up to 50 ms off the other tracks.`;
  return { code: "not-gapless", message };
}

/** For a file that holds `length` samples of the `shape.length` that it claims. */
export function cutShort(source: ByteSource, length: Samples, shape: AudioShape): Notice {
  const claimed = shape.length > length ? ` of the ${formatLength(shape.length, shape)} in its header` : "";
  const message = `${source.name} is cut short: it holds ${formatLength(length, shape)}${claimed}.`;
  return { code: "cut-short", message };
}

/** What a writer puts into a file's header. */
export interface FileDescription extends AudioShape {
  readonly bits: Bits;
  readonly role?: Role;
}

/** Wraps interleaved little-endian samples in a file format. */
export interface FormatWriter {
  write(samples: Uint8Array): void | Promise<void>;
  finish(): Promise<void>;
  /** Frees the encoder of a file that will not be finished. */
  cancel?(): Promise<void>;
}
