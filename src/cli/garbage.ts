import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";

export function collectGarbage(): void {
  setFlagsFromString("--expose-gc");
  runInNewContext("gc()");
}

/** V8 gives a process that runs for long ever more room for new objects, 30 MB in all. This keeps it as it is. */
export function stopHeapGrowing(): void {
  setFlagsFromString("--semi-space-growth-factor=1");
}
