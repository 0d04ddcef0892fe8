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
  writeWasmModule("pffft", readFileSync(`${BUILD}.wasm`), `export const pffftNames = ${JSON.stringify(names)};`);
}
