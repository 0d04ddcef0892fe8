// AIFF's `CHAN` chunk, which is Core Audio's AudioChannelLayout.
import { viewOf } from "../../bytes.js";
import type { PcmFormat } from "../../read/pcm.js";
import { SPEAKERS } from "../../read/surround.js";

const [DESCRIPTIONS, BITMAP] = [0, 1];
const DESCRIPTION_SIZE = 20;

/** Core Audio's labels 1 to 18 follow `SPEAKERS`, except for the surrounds. These are its labels beyond 18. */
const OTHER_LABELS: Readonly<Record<number, string>> = { 33: "Rls", 34: "Rrs", 38: "L", 39: "R" };

const LAYOUTS: Readonly<Record<number, string>> = {
  108: "L R Rls Rrs",
  109: "L R Rls Rrs C",
  110: "L R Rls Rrs C Cs",
  111: "L R Rls Rrs C Cs Ls Rs",
  112: "L R Rls Rrs Vhl Vhr Tbl Tbr",
  113: "L R C",
  114: "C L R",
  115: "L R C Cs",
  116: "C L R Cs",
  117: "L R C Ls Rs",
  118: "L R Ls Rs C",
  119: "L C R Ls Rs",
  120: "C L R Ls Rs",
  121: "L R C LFE Ls Rs",
  122: "L R Ls Rs C LFE",
  123: "L C R Ls Rs LFE",
  124: "C L R Ls Rs LFE",
  125: "L R C LFE Ls Rs Cs",
  126: "L R C LFE Ls Rs Lc Rc",
  127: "C Lc Rc L R Ls Rs LFE",
  128: "L R C LFE Ls Rs Rls Rrs",
  129: "L R Ls Rs C LFE Lc Rc",
  131: "L R Cs",
  132: "L R Ls Rs",
  133: "L R LFE",
  134: "L R LFE Cs",
  135: "L R LFE Ls Rs",
  136: "L R C LFE",
  137: "L R C LFE Cs",
  138: "L R Ls Rs LFE",
  139: "L R Ls Rs C Cs",
  140: "L R Ls Rs C Rls Rrs",
  141: "C L R Ls Rs Cs",
  142: "C L R Ls Rs Cs LFE",
  143: "C L R Ls Rs Rls Rrs",
  144: "C L R Ls Rs Rls Rrs Cs",
  148: "L R Ls Rs C Lc Rc",
  150: "L C R",
  151: "L C R Cs",
  152: "L C R LFE",
  153: "L R Cs LFE",
  154: "L C R Cs LFE",
};

/** Empty where there is no layout. The mask is 0 for one that does not give each channel a speaker of its own. */
export function layoutIn(chunk: Uint8Array, channelCount: number): Pick<PcmFormat, "channelMask" | "channelOrder"> {
  if (chunk.length < 8) return {};
  const fields = viewOf(chunk);
  const tag = fields.getUint16(0);
  if (tag === BITMAP) return { channelMask: fields.getUint32(4) };
  if (channelCount <= 2) return {};
  const names = tag === DESCRIPTIONS ? described(fields) : (LAYOUTS[tag]?.split(" ") ?? []);
  const bits = names.map((name) => SPEAKERS.indexOf(name));
  if (bits.includes(-1) || bits.length !== channelCount || new Set(bits).size < channelCount) return { channelMask: 0 };
  return {
    channelMask: bits.reduce((mask, bit) => mask | (1 << bit), 0),
    channelOrder: [...bits.keys()].sort((a, b) => bits[a] - bits[b]),
  };
}

function described(fields: DataView): string[] {
  const count = Math.floor((fields.byteLength - 12) / DESCRIPTION_SIZE);
  const labels = Array.from({ length: count }, (_, index) => fields.getUint32(12 + index * DESCRIPTION_SIZE));
  // Labels 5 and 6 are the surrounds, unless 10 and 11 stand at the sides and leave them the rear.
  const surrounds: Record<number, string> = labels.includes(10) ? {} : { 5: "Ls", 6: "Rs" };
  return labels.map((label) => surrounds[label] ?? OTHER_LABELS[label] ?? SPEAKERS[label - 1]);
}
