import type { Speaker } from "./layouts.js";

/**
 * Reads the text of a speaker layout file, for the `layout` option. `what` names the file in an error.
 * The validator is loaded only now.
 */
export async function parseLayout(text: string, what = "The layout"): Promise<readonly Speaker[]> {
  return (await import("./layout-file.js")).readLayout(text, what);
}
