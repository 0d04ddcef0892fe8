// What recorders and DAWs say about a take: its place on the timeline (`bext`, EBU Tech 3285) and its names (`iXML`).
import type { Samples } from "../../../core/units.js";
import { type ByteSource, latin1, readBytes, viewOf } from "../../bytes.js";

export const BEXT_SIZE = 602;
export const TIME_REFERENCE_AT = 338;

const LONGEST_LABEL = 100;
const ENTITIES: Readonly<Record<string, string>> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

export function timeReferenceIn(broadcast: Uint8Array, bigEndian = false): Samples | undefined {
  if (broadcast.length < TIME_REFERENCE_AT + 8) return undefined;
  const word = (at: number): number => viewOf(broadcast).getUint32(TIME_REFERENCE_AT + at, !bigEndian);
  const samples = word(0) + 2 ** 32 * word(4);
  return Number.isSafeInteger(samples) ? samples : undefined;
}

/** Each channel's name, from iXML's track list. A list with more tracks than the file has channels is ignored. */
export function labelsIn(ixml: Uint8Array, channelCount: number): string[] | undefined {
  const tracks = elementIn(new TextDecoder().decode(ixml), "TRACK_LIST").split("<TRACK>").slice(1);
  if (tracks.length === 0 || tracks.length > channelCount) return undefined;
  const labels = Array.from({ length: channelCount }, () => "");
  for (const [index, track] of tracks.entries()) {
    const channel = Number(elementIn(track, "INTERLEAVE_INDEX")) - 1;
    labels[channel in labels ? channel : index] ||= asLabel(unescapeXml(elementIn(track, "NAME")));
  }
  return labels;
}

/** A name from inside a file as one short line. */
export function asLabel(text: string): string {
  return [...text.replace(/[\s\p{Cc}\u202a-\u202e\u2066-\u2069]+/gu, " ").trim()].slice(0, LONGEST_LABEL).join("");
}

/** Reads the `bext` and `iXML` chunks that a compressed file has kept from its WAV, between `start` and `end`. */
export async function readKeptChunks(source: ByteSource, start: number, end: number, channelCount: number) {
  const bytes = await readBytes(source, start, Math.min(end - start, 2 ** 17));
  const text = latin1(bytes);
  const body = (id: string): Uint8Array => {
    const at = text.search(new RegExp(`${id}..\0\0`, "s"));
    return at < 0 ? new Uint8Array() : bytes.subarray(at + 8, at + 8 + viewOf(bytes).getUint32(at + 4, true));
  };
  return { timeReference: timeReferenceIn(body("bext")), labels: labelsIn(body("iXML"), channelCount) };
}

function elementIn(xml: string, name: string): string {
  const start = xml.indexOf(`<${name}>`);
  const end = xml.indexOf(`</${name}>`, start);
  return start < 0 || end < 0 ? "" : xml.slice(start + name.length + 2, end);
}

function unescapeXml(text: string): string {
  if (text.startsWith("<![CDATA[")) return text.slice(9, -3);
  return text.replace(/&(?:(amp|lt|gt|quot|apos)|#(\d{1,6}|x[\da-fA-F]{1,5}));/g, (_, name, number) =>
    name ? ENTITIES[name] : String.fromCodePoint(Number(`0${number}`)),
  );
}
