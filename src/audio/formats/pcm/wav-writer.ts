// WAV, with Broadcast WAV's time reference (EBU Tech 3285), and as RF64 (EBU Tech 3306) once it passes 4 GB.
import { type ByteSink, joinBytes } from "../../bytes.js";
import { isAmbix } from "../../shape.js";
import type { FileDescription, FormatWriter } from "../header.js";
import { AMBIX_MARK, commentFor } from "../tags.js";
import { BEXT_SIZE, TIME_REFERENCE_AT } from "./broadcast.js";
import { FORMAT_TAGS, UNKNOWN_SIZE } from "./wav.js";

/** What follows the format tag in the GUID of an extensible file. */
const GUID_TAIL = Uint8Array.of(0, 0, 0, 0, 0x10, 0, 0x80, 0, 0, 0xaa, 0, 0x38, 0x9b, 0x71);
const ORIGINATOR_AT = 256;

export async function startWav(sink: ByteSink, file: FileDescription): Promise<FormatWriter> {
  await sink.write(wavHeader(file));
  return {
    write: (samples) => sink.write(samples),
    finish: async () => (dataSize(file) % 2 === 1 ? sink.write(new Uint8Array(1)) : undefined),
  };
}

/** Everything before the first sample. */
export function wavHeader(file: FileDescription): Uint8Array {
  const { bits, length, role, timeReference } = file;
  const notes = [
    ...(role ? [chunk("ICMT", ascii(`${commentFor(role)}\0`))] : []),
    ...(isAmbix(file) ? [chunk("IKEY", ascii(`${AMBIX_MARK}\0`))] : []),
  ];
  const chunks = joinBytes([
    formatChunk(file),
    ...(bits === 32 ? [chunk("fact", unsigned(4, Math.min(length, UNKNOWN_SIZE)))] : []),
    ...(timeReference === undefined ? [] : [broadcastChunk(timeReference)]),
    ...(notes.length > 0 ? [chunk("LIST", ascii("INFO"), ...notes)] : []),
  ]);
  const size = dataSize(file);
  const total = 12 + chunks.length + size + (size % 2);
  if (total < UNKNOWN_SIZE) {
    return joinBytes([ascii("RIFF"), unsigned(4, total), ascii("WAVE"), chunks, ascii("data"), unsigned(4, size)]);
  }
  const sizes = chunk("ds64", unsigned(8, total + 36), unsigned(8, size), unsigned(8, length), unsigned(4, 0));
  const unknown = unsigned(4, UNKNOWN_SIZE);
  return joinBytes([ascii("RF64"), unknown, ascii("WAVE"), sizes, chunks, ascii("data"), unknown]);
}

function dataSize({ length, channelCount, bits }: FileDescription): number {
  return length * channelCount * (bits / 8);
}

/** Mono and stereo get the plain form, which every program reads. */
function formatChunk({ sampleRate, channelCount, channelMask = 0, bits }: FileDescription): Uint8Array {
  const tag = unsigned(2, bits === 32 ? FORMAT_TAGS.float : FORMAT_TAGS.int);
  const frameSize = (channelCount * bits) / 8;
  const fields = joinBytes([
    unsigned(2, channelCount),
    unsigned(4, sampleRate),
    unsigned(4, sampleRate * frameSize),
    unsigned(2, frameSize),
    unsigned(2, bits),
  ]);
  if (channelCount <= 2) return chunk("fmt ", tag, fields, new Uint8Array(bits === 32 ? 2 : 0));
  const extension = joinBytes([unsigned(2, bits), unsigned(4, channelMask), tag, GUID_TAIL]);
  return chunk("fmt ", unsigned(2, FORMAT_TAGS.extensible), fields, unsigned(2, extension.length), extension);
}

/** It holds no date, so that the same input gives the same bytes. */
function broadcastChunk(timeReference: number): Uint8Array {
  const body = new Uint8Array(BEXT_SIZE);
  body.set(ascii("panweave"), ORIGINATOR_AT);
  body.set(unsigned(8, timeReference), TIME_REFERENCE_AT);
  return chunk("bext", body);
}

function chunk(id: string, ...parts: Uint8Array[]): Uint8Array {
  const body = joinBytes(parts);
  return joinBytes([ascii(id), unsigned(4, body.length), body, new Uint8Array(body.length % 2)]);
}

function ascii(text: string): Uint8Array {
  return Uint8Array.from(text, (character) => character.charCodeAt(0));
}

function unsigned(size: number, value: number): Uint8Array {
  return Uint8Array.from({ length: size }, (_, byte) => Math.floor(value / 256 ** byte) % 256);
}
