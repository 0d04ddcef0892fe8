import { readdirSync, readFileSync } from "node:fs";
import asc from "assemblyscript/asc";
import { writeWasmModule } from "./generated.js";

/** Pointer types of kernels/lib/pointers.ts, and the views that stand for them in TypeScript. */
const VIEWS: Record<string, string> = {
  Floats: "Float32Array",
  Doubles: "Float64Array",
  Ints: "Int32Array",
  Bytes: "Uint8Array",
};
const SIGNATURE = /(\/\*\*(?:(?!\*\/)[\s\S])*\*\/\s*)?export function (\w+)\(([^)]*)\): (\w+)/g;

/** Compiles kernels/*.ts into one module, and writes a typed function for each export that takes views. */
export async function buildKernels(): Promise<void> {
  const files = readdirSync("kernels")
    .filter((name) => name.endsWith(".ts"))
    .map((name) => `kernels/${name}`);
  const wasm = await compile(files);
  const signatures = files.flatMap((file) => [...readFileSync(file, "utf8").matchAll(SIGNATURE)]);
  // The exports are a slow kind of object, so each is looked up once.
  const names = signatures.map(([, , name]) => name).join(", ");
  const code = `export function bindKernels(exports: WebAssembly.Exports, address: (view: ArrayBufferView) => number) {
  const { ${names} } = exports as Record<string, (...values: number[]) => number>;
  return {\n${signatures.map(binding).join("\n")}\n  };\n}`;
  writeWasmModule("kernels", wasm, code);
}

async function compile(files: string[]): Promise<Uint8Array> {
  const outputs = new Map<string, Uint8Array | string>();
  const flags = "-O3 --noAssert --enable simd --runtime stub --importMemory --noExportMemory --use abort=".split(" ");
  const { error, stderr } = await asc.main([...files, ...flags, "-o", "wasm", "-t", "text"], {
    writeFile: (name, contents) => void outputs.set(name, contents),
  });
  const wasm = outputs.get("wasm");
  if (error || !(wasm instanceof Uint8Array)) throw new Error(`The kernels do not compile:\n${stderr}`);
  if (String(outputs.get("text")).includes("(data ")) {
    throw new Error("The kernels share pffft's memory, so they may hold no static data: no arrays, strings or Math.");
  }
  return wasm;
}

function binding([, comment = "", name, list, result]: RegExpMatchArray): string {
  const parameters = [...list.matchAll(/(\w+): (\w+)/g)].map(([, parameter, type]) => {
    if (type in VIEWS) return { declared: `${parameter}: ${VIEWS[type]}`, passed: `address(${parameter})` };
    if (type === "bool") return { declared: `${parameter}: boolean`, passed: `Number(${parameter})` };
    return { declared: `${parameter}: number`, passed: parameter };
  });
  const declared = parameters.map((parameter) => parameter.declared).join(", ");
  const passed = parameters.map((parameter) => parameter.passed).join(", ");
  const call = `${name}(${passed})`;
  if (result === "void") return `${comment}${name}: (${declared}): void => { ${call}; },`;
  return `${comment}${name}: (${declared}) => ${call}${result === "bool" ? " !== 0" : ""},`;
}
