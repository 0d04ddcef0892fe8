import { Fft } from "./fft.js";
import { bindKernels, kernelsHex } from "./generated/kernels.js";
import { compileHex, type Pffft, startPffft } from "./pffft.js";

/** Every function exported from kernels/, taking typed arrays in place of pointers. */
export type Kernels = ReturnType<typeof bindKernels>;

/** In floats: room for whatever a processor may need at any sample rate, and room for tables and small arrays only. */
const [AMPLE, TIGHT] = [2 ** 22, 2 ** 17];

let compiledKernels: WebAssembly.Module | undefined;

/**
 * A wasm memory that the FFT and the SIMD kernels share, so that nothing is copied between them. A processor makes
 * one, takes its arrays from it once, and drops it whole: nothing is freed. Arrays start as zeros.
 */
export class Workspace {
  readonly kernels: Kernels;
  private readonly pffft: Pffft;
  private readonly buffer: ArrayBuffer;
  private readonly transforms = new Map<number, Fft>();
  /** Each array's address is cached, because asking for its buffer and offset takes longer than a short kernel runs. */
  private readonly addresses = new Map<ArrayBufferView, number>();

  /** There is room for `floats`, and for 16 MB more. Room that is not taken uses no memory. */
  constructor(floats = 0, margin = AMPLE) {
    this.pffft = startPffft(4 * (floats + margin));
    this.buffer = this.pffft.memory.buffer;
    compiledKernels ??= compileHex(kernelsHex);
    const { exports } = new WebAssembly.Instance(compiledKernels, { env: { memory: this.pffft.memory } });
    this.kernels = bindKernels(exports, this.address);
  }

  /**
   * Room for `floats` and little more, for what is made often. V8 counts room as if it were taken, and collects all its
   * garbage after every 64 MB. An FFT takes twice its size.
   */
  static fitting(floats: number): Workspace {
    return new Workspace(floats, TIGHT);
  }

  /** A new array of the given length, or a copy of the given values. */
  floats(lengthOrValues: number | ArrayLike<number>): Float32Array {
    if (typeof lengthOrValues === "number") {
      const array = new Float32Array(this.buffer, this.allocate(4 * lengthOrValues), lengthOrValues);
      this.addresses.set(array, array.byteOffset);
      return array;
    }
    const copy = this.floats(lengthOrValues.length);
    copy.set(lengthOrValues);
    return copy;
  }

  /** `count` new arrays of one length. */
  channels(count: number, length: number): Float32Array[] {
    return Array.from({ length: count }, () => this.floats(length));
  }

  /** A part of one of these arrays. Kernels take it as quickly as they do the whole. */
  view(array: Float32Array, start: number, length = array.length - start): Float32Array {
    const view = array.subarray(start, start + length);
    this.addresses.set(view, view.byteOffset);
    return view;
  }

  doubles(length: number): Float64Array {
    return new Float64Array(this.buffer, this.allocate(8 * length), length);
  }

  ints(length: number): Int32Array {
    return new Int32Array(this.buffer, this.allocate(4 * length), length);
  }

  bytes(length: number): Uint8Array {
    return new Uint8Array(this.buffer, this.allocate(length), length);
  }

  /** The transform of `size` points, a multiple of 32 with no prime factor above 5. */
  fft(size: number): Fft {
    const fft = this.transforms.get(size) ?? new Fft(size, this.pffft, this.floats(size), this.address);
    this.transforms.set(size, fft);
    return fft;
  }

  private allocate(bytes: number): number {
    const start = this.pffft.allocate(bytes) >>> 0;
    new Uint8Array(this.buffer, start, bytes).fill(0);
    return start;
  }

  private readonly address = (view: ArrayBufferView): number => {
    const known = this.addresses.get(view);
    if (known !== undefined) return known;
    if (view.buffer !== this.buffer) throw new TypeError("A kernel was given an array from outside its workspace.");
    return view.byteOffset;
  };
}
