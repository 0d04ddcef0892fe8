// The files behind `--layout` and `--hrtf`, which `mix` and `move` share.
import { existsSync } from "node:fs";
import { invalidOption } from "../../core/checks.js";
import { readSmallFile, readTextFile } from "../../node/files/text-file.js";
import type { Outputs } from "../../node/output/outputs.js";
import type { Head } from "../../space/head/head.js";
import { MOST_SOFA_MEGABYTES, parseSofa } from "../../space/head/parse-sofa.js";
import { LAYOUT_NAMES, type LayoutName, type Speaker } from "../../space/speakers/layouts.js";
import { parseLayout } from "../../space/speakers/parse-layout.js";

export interface SpaceFlags {
  readonly layout?: string;
  readonly hrtf?: string;
}

/** The library's options for these flags. The files are inputs, and so are kept from being overwritten. */
export async function readSpaceFiles(
  { layout, hrtf }: SpaceFlags,
  outputs: Pick<Outputs, "protect">,
): Promise<{ layout: LayoutName | readonly Speaker[] | undefined; hrtf: Head | undefined }> {
  const readLayout = (text: string) => {
    const name = LAYOUT_NAMES.find((one) => one === text.toLowerCase());
    if (name) return name;
    if (!existsSync(text) && !/\.json$/i.test(text)) {
      throw invalidOption("--layout", `${LAYOUT_NAMES.join(", ")} or a JSON file of speakers`, text);
    }
    outputs.protect(text);
    return parseLayout(readTextFile(text, "invalid-layout"), text);
  };
  const readHead = (path: string) => {
    outputs.protect(path);
    return parseSofa(readSmallFile(path, "a head", MOST_SOFA_MEGABYTES), path);
  };
  return {
    layout: layout === undefined ? undefined : await readLayout(layout),
    hrtf: hrtf === undefined ? undefined : await readHead(hrtf),
  };
}
