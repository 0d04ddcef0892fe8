// The frames of FLAC (RFC 9639, section 9). They are decoded here because @wasm-audio-decoders/flac gives Infinity
// for 12-bit files and crashes on old ones with variable blocks.
import type { Samples } from "../../../core/units.js";
import { Workspace } from "../../../dsp/workspace.js";
import { BLOCK_SIZE } from "../../audio.js";
import type { ByteSource } from "../../bytes.js";

/** What the file's metadata says of its frames. */
interface FlacStream {
  readonly channelCount: number;
  readonly bits: number;
  /** An upper bound on the size of a frame, in bytes. */
  readonly largestFrame: number;
  readonly framesStart: number;
}

const LONGEST_BLOCK: Samples = 65536;
/** In bytes. */
const READ_AHEAD = 2 ** 17;
/** Channel codes from here on are the three ways to store stereo with a side channel. */
const COUPLED = 8;

/** Decodes a file's frames one after another, and gathers their samples. */
export class FlacFrames {
  /** Where in the file the next frame begins. */
  position: number;
  private readonly workspace: Workspace;
  private readonly input: Uint8Array;
  private readonly reversed: Uint8Array;
  private readonly weights: Float64Array;
  private readonly integers: Float64Array[];
  private readonly output: Float32Array[];
  /** The part of the file that `input` holds. */
  private held = { start: 0, end: 0 };
  private isOver = false;

  constructor(
    private readonly source: ByteSource,
    private readonly stream: FlacStream,
  ) {
    const size = stream.largestFrame + READ_AHEAD;
    this.position = stream.framesStart;
    this.workspace = new Workspace(stream.largestFrame / 2);
    this.input = this.workspace.bytes(size + 16);
    this.reversed = this.workspace.bytes(size + 32);
    this.weights = this.workspace.doubles(32);
    this.output = this.workspace.channels(stream.channelCount, BLOCK_SIZE + LONGEST_BLOCK + 4);
    this.integers = this.output.map(() => this.workspace.doubles(LONGEST_BLOCK + 4));
  }

  /** The next frames' samples, valid until the next call. There are none at the end, or at a frame that is damaged. */
  async next(): Promise<Float32Array[]> {
    const { source, stream } = this;
    let length = 0;
    while (length < BLOCK_SIZE && !this.isOver) {
      if (this.held.end < Math.min(source.size, this.position + stream.largestFrame)) await this.readAhead();
      const added = this.decode(length);
      this.isOver = added === 0;
      length += added;
    }
    return this.output.map((channel) => channel.subarray(0, length));
  }

  private async readAhead(): Promise<void> {
    const { source, position, input } = this;
    const size = Math.max(0, Math.min(source.size - position, this.stream.largestFrame + READ_AHEAD));
    if (size > 0) await source.read(position, input.subarray(0, size));
    this.workspace.kernels.setFlacInput(input, size, this.reversed);
    this.held = { start: position, end: position + size };
  }

  /** Decodes one frame into `output` from `at` on, and gives its length: 0 if it is cut off or damaged. */
  private decode(at: Samples): Samples {
    const { integers, held } = this;
    const { kernels } = this.workspace;
    const { bits, channelCount, largestFrame } = this.stream;
    const start = this.position - held.start;
    const bytes = this.input.subarray(start, Math.min(start + largestFrame, held.end - held.start));
    const header = readFrameHeader(bytes);
    if (!header || header.channelCount !== channelCount) return 0;
    const { length, coupling } = header;
    const sideChannel = [1, 0, 1][coupling];
    let bit = 8 * (start + header.size);
    for (const [channel, samples] of integers.entries()) {
      bit = kernels.readFlacSubframe(bit, channel === sideChannel ? bits + 1 : bits, this.weights, samples, length);
      if (bit < 0) return 0;
    }
    const size = Math.ceil(bit / 8) + 2 - start;
    if (size > bytes.length || !kernels.checkFlacFrame(bytes, size)) return 0;
    if (coupling >= 0) kernels.uncoupleFlacChannels(integers[0], integers[1], coupling, length);
    for (const [channel, samples] of integers.entries()) {
      kernels.scaleFlacSamples(samples, 2 ** (1 - bits), this.output[channel], at, length);
    }
    this.position += size;
    return length;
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
