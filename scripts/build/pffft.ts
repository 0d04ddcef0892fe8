import { readFileSync } from "node:fs";
import { writeWasmModule } from "./generated.js";

const BUILD = "node_modules/@echogarden/pffft-wasm/dist/simd/pffft";

/**
 * Embeds pffft's SIMD build without its Emscripten loader, which is asynchronous and fails in an AudioWorklet.
 * The binary's names are minified, so the loader is read to learn them.
 */
export function embedPffft(): void {
  const loader = readFileSync(`${BUILD}.js`, "utf8");
  const find = (pattern: string): string => {
    const match = new RegExp(pattern).exec(loader);
    if (!match) throw new Error(`pffft's loader has changed: nothing matches ${pattern}`);
    return match[1];
  };
  const exported = (name: string): string => find(`Module\\["_${name}"\\]=wasmExports\\["(\\w+)"\\]`);
  const imported = (name: string): string => find(`wasmImports=\\{[^}]*?(\\w+):_+${name}`);
  const names = {
    imports: find('\\{"?(\\w+)"?:wasmImports\\}'),
    assertFail: imported("assert_fail"),
    copy: imported("emscripten_memcpy_js"),
    resizeHeap: imported("emscripten_resize_heap"),
    memory: find('wasmMemory=wasmExports\\["(\\w+)"\\]'),
    initialize: find('addOnInit\\(wasmExports\\["(\\w+)"\\]'),
    allocate: exported("pffft_aligned_malloc"),
    newSetup: exported("pffft_new_setup"),
    transform: exported("pffft_transform"),
    transformOrdered: exported("pffft_transform_ordered"),
    convolve: exported("pffft_zconvolve_accumulate"),
    reorder: exported("pffft_zreorder"),
  };
  writeWasmModule(
    "pffft",
    withSmallMemory(readFileSync(`${BUILD}.wasm`)),
    `export const pffftNames = ${JSON.stringify(names)};`,
  );
}

/** The binary starts with 258 pages of memory. Two hold its data and its stack, and each workspace adds what it needs. */
function withSmallMemory(wasm: Buffer): Buffer {
  // The memory section: its id and size, one memory with a maximum, and the pages to start with in LEB128.
  const section = Buffer.from([5, 7, 1, 1, 0x82, 2]);
  const start = wasm.indexOf(section);
  if (start < 0) throw new Error("pffft's binary has changed: its memory is not declared as expected.");
  wasm[start + section.length - 1] = 0;
  return wasm;
}
