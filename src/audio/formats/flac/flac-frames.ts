// The frames of FLAC (RFC 9639, section 9). They are decoded here because @wasm-audio-decoders/flac gives Infinity
// for 12-bit files and crashes on old ones with variable blocks.
import type { Samples } from "../../../core/units.js";
import { Workspace } from "../../../dsp/workspace.js";
import { BLOCK_SIZE } from "../../audio.js";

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

/** Decodes frames one after another, and gathers their samples. */
export class FlacFrames {
  /** How many samples have been gathered. */
  length: Samples = 0;
  private readonly workspace: Workspace;
  private readonly input: Uint8Array;
  private readonly reversed: Uint8Array;
  private readonly weights: Float64Array;
  private readonly integers: Float64Array[];
  private readonly output: Float32Array[];

  constructor(private readonly stream: FlacStream) {
    const { channelCount, largestFrame } = stream;
    this.workspace = new Workspace(largestFrame / 2);
    this.input = this.workspace.bytes(largestFrame + 16);
    this.reversed = this.workspace.bytes(largestFrame + 32);
    this.weights = this.workspace.doubles(32);
    this.output = this.workspace.channels(channelCount, BLOCK_SIZE + LONGEST_BLOCK + 4);
    this.integers = this.output.map(() => this.workspace.doubles(LONGEST_BLOCK + 4));
  }

  /**
   * Adds the frame that `bytes` begin with, while `length` is under `BLOCK_SIZE`. Gives its size in bytes, or 0 if it is
   * cut off or damaged.
   */
  add(bytes: Uint8Array): number {
    const { input, integers } = this;
    const { kernels } = this.workspace;
    const { bits, channelCount } = this.stream;
    const header = readFrameHeader(bytes);
    if (!header || header.channelCount !== channelCount) return 0;
    const { length, coupling } = header;
    const sideChannel = [1, 0, 1][coupling];
    input.set(bytes);
    kernels.setFlacInput(input, bytes.length, this.reversed);
    let bit = 8 * header.size;
    for (const [channel, samples] of integers.entries()) {
      bit = kernels.readFlacSubframe(bit, channel === sideChannel ? bits + 1 : bits, this.weights, samples, length);
      if (bit < 0) return 0;
    }
    const size = Math.ceil(bit / 8) + 2;
    if (size > bytes.length || !kernels.checkFlacFrame(input, size)) return 0;
    if (coupling >= 0) kernels.uncoupleFlacChannels(integers[0], integers[1], coupling, length);
    for (const [channel, samples] of integers.entries()) {
      kernels.scaleFlacSamples(samples, 2 ** (1 - bits), this.output[channel], this.length, length);
    }
    this.length += length;
    return size;
  }

  /** Hands over what has been gathered. It is valid until the next frame is added. */
  take(): Float32Array[] {
    const channels = this.output.map((channel) => channel.subarray(0, this.length));
    this.length = 0;
    return channels;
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
