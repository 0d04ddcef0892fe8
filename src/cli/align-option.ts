import type { Option } from "commander";
import { ALIGNMENTS } from "../audio/stems/stem-file.js";
import { choiceOption } from "./options.js";

/** For every command that takes stems. Its value is `openStems`' `align`. */
export function alignOption(): Option {
  const description = "timestamps places each stem at its Broadcast WAV time reference (default: start)";
  return choiceOption("--align <start|timestamps>", description, ALIGNMENTS);
}
