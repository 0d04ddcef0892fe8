import { pffftHex, pffftNames } from "./generated/pffft.js";

type Transform = (setup: number, input: number, output: number, work: number, direction: number) => void;

/** One instance of pffft, with a memory of its own. Every number but a size or a direction is an address. */
export type Pffft = ReturnType<typeof startPffft>;

const PAGE = 65536;
let compiled: WebAssembly.Module | undefined;

/** Compiles wasm that the build embedded. An AudioWorklet has no `atob`, hence hexadecimal. */
export function compileHex(hex: string): WebAssembly.Module {
  const digit = (index: number): number => (hex.charCodeAt(index) % 39) - 9;
  const bytes = new Uint8Array(hex.length / 2);
  for (let index = 0; index < bytes.length; index++) bytes[index] = 16 * digit(2 * index) + digit(2 * index + 1);
  return new WebAssembly.Module(bytes);
}

/** Starts pffft with `room` bytes to allocate. Its memory never grows later, which would empty its views. */
export function startPffft(room: number) {
  compiled ??= compileHex(pffftHex);
  const imports = {
    [pffftNames.copy]: (target: number, source: number, count: number) => {
      bytes.copyWithin(target, source, source + count);
    },
    [pffftNames.resizeHeap]: () => {
      throw new RangeError("The workspace is full.");
    },
    [pffftNames.assertFail]: () => {
      throw new RangeError("pffft was given a size or a buffer that it cannot use.");
    },
  };
  const { exports } = new WebAssembly.Instance(compiled, { [pffftNames.imports]: imports });
  const memory = exports[pffftNames.memory] as WebAssembly.Memory;
  memory.grow(Math.ceil(room / PAGE));
  const bytes = new Uint8Array(memory.buffer);
  (exports[pffftNames.initialize] as () => void)();
  return {
    memory,
    allocate: exports[pffftNames.allocate] as (bytes: number) => number,
    newSetup: exports[pffftNames.newSetup] as (size: number, kind: number) => number,
    transform: exports[pffftNames.transform] as Transform,
    transformOrdered: exports[pffftNames.transformOrdered] as Transform,
    convolve: exports[pffftNames.convolve] as (setup: number, a: number, b: number, sum: number, gain: number) => void,
    reorder: exports[pffftNames.reorder] as (setup: number, input: number, output: number, direction: number) => void,
  };
}
