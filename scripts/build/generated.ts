import { mkdirSync, writeFileSync } from "node:fs";

const FOLDER = "src/dsp/generated";

/** Writes a module that embeds `wasm` as text, so that it loads the same way in Node, a page and an AudioWorklet. */
export function writeWasmModule(name: string, wasm: Uint8Array, code: string): void {
  const text = Buffer.from(wasm).toString("hex");
  mkdirSync(FOLDER, { recursive: true });
  writeFileSync(
    `${FOLDER}/${name}.ts`,
    `// Written by scripts/build.ts.\nexport const ${name}Hex: string = "${text}";\n\n${code}\n`,
  );
}
