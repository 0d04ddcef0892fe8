import type { Head } from "../../src/space/head/head.js";
import { MOST_SOFA_MEGABYTES, parseSofa } from "../../src/space/head/parse-sofa.js";
import type { PickedFile } from "./open.js";

/** Of a file that is too large, only enough is read for it to be refused. */
export async function readHead({ path, blob }: PickedFile): Promise<Head> {
  return parseSofa(await blob.slice(0, MOST_SOFA_MEGABYTES * 2 ** 20 + 1).arrayBuffer(), path);
}
