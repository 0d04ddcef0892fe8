// The frames of FLAC (RFC 9639, section 9). They are decoded here because @wasm-audio-decoders/flac gives Infinity
// for 12-bit files and crashes on old ones with variable blocks.
import { Workspace } from "../../../dsp/workspace.js";
import { crcTable } from "../crc.js";

/** What the file's STREAMINFO block says of every frame. */
export interface FlacStream {
  readonly channelCount: number;
  readonly bits: number;
  /** In bytes. */
  readonly largestFrame: number;
}

const LONGEST_BLOCK = 65536;
/** Channel codes from here on are the three ways to store stereo with a side channel. */
const COUPLED = 8;
const CRC_16 = crcTable(0x8005, 16);

export class FlacFrameDecoder {
  private readonly workspace: Workspace;
  private readonly input: Uint8Array;
  private readonly weights: Int32Array;
  private readonly integers: Float64Array[];
  private readonly output: Float32Array[];

  constructor(private readonly stream: FlacStream) {
    this.workspace = new Workspace(stream.largestFrame / 4);
    this.input = this.workspace.bytes(stream.largestFrame + 8);
    this.weights = this.workspace.ints(32);
    this.output = this.workspace.channels(stream.channelCount, LONGEST_BLOCK);
    this.integers = this.output.map(() => this.workspace.doubles(LONGEST_BLOCK));
  }

  /** The frame that `bytes` begin with, valid until the next, and its size; undefined unless it is whole and sound. */
  decode(bytes: Uint8Array): { channels: Float32Array[]; size: number } | undefined {
    const { input, weights, integers, output } = this;
    const { kernels } = this.workspace;
    const { bits, channelCount } = this.stream;
    const header = readFrameHeader(bytes);
    if (!header || header.channelCount !== channelCount) return undefined;
    const { length, coupling } = header;
    const sideChannel = [1, 0, 1][coupling];
    input.set(bytes);
    let bit = 8 * header.size;
    for (const [channel, samples] of integers.entries()) {
      const width = channel === sideChannel ? bits + 1 : bits;
      bit = kernels.readFlacSubframe(input, bytes.length, bit, width, weights, samples, length);
      if (bit < 0) return undefined;
    }
    const size = Math.ceil(bit / 8) + 2;
    if (size > bytes.length || checksum(bytes, size) !== 0) return undefined;
    if (coupling >= 0) kernels.uncoupleFlacChannels(integers[0], integers[1], coupling, length);
    for (const [channel, samples] of integers.entries()) {
      kernels.scaleFlacSamples(samples, 2 ** (1 - bits), output[channel], length);
    }
    return { channels: output.map((channel) => channel.subarray(0, length)), size };
  }
}

function readFrameHeader(bytes: Uint8Array) {
  if (bytes.length < 9 || bytes[0] !== 0xff || (bytes[1] & 0xfe) !== 0xf8) return undefined;
  const [lengthCode, rateCode, channelCode] = [bytes[2] >> 4, bytes[2] & 15, bytes[3] >> 4];
  if (lengthCode === 0 || channelCode > COUPLED + 2) return undefined;
  // The frame's number is coded as in UTF-8. A length and a rate that have no code follow it, and then a checksum.
  const afterNumber = 4 + Math.max(1, Math.clz32(~(bytes[4] << 24)));
  const lengthBytes = { 6: 1, 7: 2 }[lengthCode] ?? 0;
  const rateBytes = { 12: 1, 13: 2, 14: 2 }[rateCode] ?? 0;
  const stated = bytes.subarray(afterNumber, afterNumber + lengthBytes).reduce((value, byte) => 256 * value + byte, 0);
  const coded = lengthCode === 1 ? 192 : lengthCode < 8 ? 144 << lengthCode : 1 << lengthCode;
  return {
    size: afterNumber + lengthBytes + rateBytes + 1,
    length: lengthBytes > 0 ? stated + 1 : coded,
    channelCount: channelCode < COUPLED ? channelCode + 1 : 2,
    coupling: channelCode - COUPLED,
  };
}

function checksum(bytes: Uint8Array, size: number): number {
  let crc = 0;
  for (let i = 0; i < size; i++) crc = ((crc << 8) & 0xffff) ^ CRC_16[(crc >> 8) ^ bytes[i]];
  return crc;
}
