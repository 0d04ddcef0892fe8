// The frames of FLAC (RFC 9639, section 9). They are decoded here because @wasm-audio-decoders/flac gives Infinity
// for 12-bit files and crashes on old ones with variable blocks.
import { Workspace } from "../../../dsp/workspace.js";
import { createCrc } from "../crc.js";

/** What the file's STREAMINFO block says of every frame. */
interface FlacStream {
  readonly channelCount: number;
  readonly bits: number;
  /** An upper bound on the size of a frame, in bytes. */
  readonly largestFrame: number;
}

const LONGEST_BLOCK = 65536;
/** Channel codes from here on are the three ways to store stereo with a side channel. */
const COUPLED = 8;
const crc16 = createCrc(0x8005, 16);

/** Its result is the frame that `bytes` begin with, valid until the next call; undefined if that is cut off or damaged. */
export function flacFrameDecoder({ bits, channelCount, largestFrame }: FlacStream) {
  const workspace = new Workspace(largestFrame / 4);
  const { kernels } = workspace;
  const input = workspace.bytes(largestFrame + 8);
  const weights = workspace.ints(32);
  const output = workspace.channels(channelCount, LONGEST_BLOCK);
  const integers = output.map(() => workspace.doubles(LONGEST_BLOCK));

  return (bytes: Uint8Array): { channels: Float32Array[]; size: number } | undefined => {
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
    if (size > bytes.length || crc16(bytes.subarray(0, size)) !== 0) return undefined;
    if (coupling >= 0) kernels.uncoupleFlacChannels(integers[0], integers[1], coupling, length);
    for (const [channel, samples] of integers.entries()) {
      kernels.scaleFlacSamples(samples, 2 ** (1 - bits), output[channel], length);
    }
    return { channels: output.map((channel) => channel.subarray(0, length)), size };
  };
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
