import { Workspace } from "../../dsp/workspace.js";
import { viewOf } from "../bytes.js";

/** How one sample is stored. */
export interface SampleFormat {
  readonly encoding: "int" | "unsigned" | "float" | "a-law" | "mu-law";
  readonly bytesPerSample: number;
  readonly bigEndian?: boolean;
}

const MOST_SAMPLES = 32768;
const MOST_BYTES = 8 * MOST_SAMPLES;
/** The kernel reads up to three frames past the last one. */
const SPARE_BYTES = 16384;
const DECODERS_PER_WORKSPACE = 32;

/** Turns a chunk of a file into floats. A read borrows a decoder, so reads may overlap and none allocates. */
export class PcmDecoder {
  private static readonly idle: PcmDecoder[] = [];
  private static made = 0;
  private static latest: Workspace;

  /** Where the chunk goes. */
  readonly bytes: Uint8Array;
  private readonly floats: Float32Array;

  private constructor(private readonly workspace: Workspace) {
    this.bytes = workspace.bytes(MOST_BYTES + SPARE_BYTES);
    this.floats = workspace.floats(MOST_SAMPLES + 4);
  }

  static borrow(): PcmDecoder {
    const idle = PcmDecoder.idle.pop();
    if (idle) return idle;
    if (PcmDecoder.made++ % DECODERS_PER_WORKSPACE === 0) PcmDecoder.latest = new Workspace();
    return new PcmDecoder(PcmDecoder.latest);
  }

  giveBack(): void {
    PcmDecoder.idle.push(this);
  }

  /** How many frames of `stride` bytes a chunk may hold. */
  capacity(stride: number): number {
    return Math.min(MOST_SAMPLES, Math.floor(MOST_BYTES / stride));
  }

  /** One channel of the chunk: `count` samples, `stride` bytes apart from `offset` on. Valid until the next call. */
  decode(format: SampleFormat, offset: number, stride: number, count: number): Float32Array {
    const { bytes, floats, workspace } = this;
    const { encoding, bytesPerSample, bigEndian = false } = format;
    if (encoding === "a-law" || encoding === "mu-law") {
      const expand = encoding === "a-law" ? expandALaw : expandMuLaw;
      for (let i = 0; i < count; i++) floats[i] = expand(bytes[offset + i * stride]) / 32768;
    } else if (bytesPerSample === 8) {
      const view = viewOf(bytes);
      for (let i = 0; i < count; i++) floats[i] = view.getFloat64(offset + i * stride, !bigEndian);
    } else {
      const [unsigned, float] = [encoding === "unsigned", encoding === "float"];
      workspace.kernels.decodePcm(bytes, offset, stride, bytesPerSample, bigEndian, unsigned, float, floats, count);
    }
    return floats.subarray(0, count);
  }

  /** The largest magnitude among decoded samples; NaN if any is. */
  peak(samples: Float32Array): number {
    return this.workspace.kernels.peak(samples, samples.length);
  }
}

/** ITU-T G.711, to 16 bits. */
function expandALaw(byte: number): number {
  const code = byte ^ 0x55;
  const segment = (code >> 4) & 7;
  const step = ((code & 15) << 4) + 8;
  const magnitude = segment === 0 ? step : (step + 256) << (segment - 1);
  return code & 0x80 ? magnitude : -magnitude;
}

function expandMuLaw(byte: number): number {
  const code = ~byte;
  const biased = (((code & 15) << 3) + 132) << ((code >> 4) & 7);
  return code & 0x80 ? 132 - biased : biased - 132;
}
