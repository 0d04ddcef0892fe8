// The formats of a mix beyond stereo. The command's flags read this too, so it imports no processing.
import { checkChoice, checkNumber, type Range } from "../core/checks.js";
import { PanweaveError } from "../core/errors.js";
import { checkHead, type Head } from "./head/head.js";
import {
  channelMaskOf,
  checkSpeakers,
  LAYOUT_NAMES,
  type LayoutName,
  type Speaker,
  speakersOf,
} from "./speakers/layouts.js";

export const MIX_FORMATS = ["stereo", "binaural", "vbap", "ambix"] as const;
export const ORDER_RANGE: Range = { min: 1, max: 3, integer: true };

/** What a mix is made for. */
export interface FormatOptions {
  /** `stereo` by default; `vbap` if there is a `layout`, `ambix` if there is an `order`, and `binaural` with `hrtf`. */
  readonly format?: (typeof MIX_FORMATS)[number];
  /** The speakers for `vbap`, in channel order. */
  readonly layout?: LayoutName | readonly Speaker[];
  /** Of `ambix`, from 1 to 3. */
  readonly order?: number;
  /** The listener's own head, from `parseSofa`; KEMAR by default. */
  readonly hrtf?: Head;
  /** Gives `vbap` or `ambix` as the head hears it, in two channels. */
  readonly headphones?: boolean;
}

/** A format other than stereo, checked, and with only the keys that it needs. */
export type Format = Pick<FormatOptions, "hrtf" | "headphones"> &
  (
    | { readonly format: "binaural" }
    | { readonly format: "vbap"; readonly layout: LayoutName | readonly Speaker[] }
    | { readonly format: "ambix"; readonly order: number }
  );

const FORMATS_OF = {
  layout: ["vbap"],
  order: ["ambix"],
  hrtf: ["binaural", "vbap", "ambix"],
  headphones: ["binaural", "vbap", "ambix"],
};

/** The format that options or a plan ask for; undefined for stereo. `prefix` stands before a key in an error. */
export function formatOf(options: FormatOptions, prefix = ""): Format | undefined {
  const { layout, order, hrtf, headphones } = options;
  const implied = layout !== undefined ? "vbap" : order !== undefined ? "ambix" : hrtf ? "binaural" : "stereo";
  const format = checkChoice(`${prefix}format`, options.format ?? implied, MIX_FORMATS);
  const conflict = (problem: string) => new PanweaveError("invalid-option", `${prefix}${problem}.`);
  for (const key of ["layout", "order", "hrtf", "headphones"] as const) {
    if (options[key] === undefined || options[key] === false || FORMATS_OF[key].includes(format)) continue;
    throw conflict(`${key} is for ${prefix}format ${FORMATS_OF[key].join(" or ")}, not for ${format}`);
  }
  if (format === "stereo") return undefined;
  const head = hrtf !== undefined && { hrtf: checkHead(`${prefix}hrtf`, hrtf) };
  if (format === "binaural") return { format, ...head };
  const shared = { ...(headphones && { headphones }), ...head };
  if (format === "ambix") return { format, order: checkNumber(`${prefix}order`, order ?? 1, ORDER_RANGE), ...shared };
  if (layout === undefined) throw conflict(`format vbap needs ${prefix}layout: ${LAYOUT_NAMES.join(", ")} or your own`);
  const name = `${prefix}layout`;
  return {
    format,
    layout: Array.isArray(layout)
      ? checkSpeakers(
          name,
          layout.map((speaker, index) => checkSpeakerKeys(`speaker ${index + 1} of ${name}`, speaker)),
        )
      : checkChoice(name, layout, LAYOUT_NAMES),
    ...shared,
  };
}

const SPEAKER_KEYS: Readonly<Record<string, string>> = {
  name: "string",
  azimuth: "number",
  elevation: "number",
  silent: "boolean",
};

/** A plan's layout may be typed by hand, and a misspelled elevation would otherwise be taken for none. */
function checkSpeakerKeys(name: string, speaker: Speaker): Speaker {
  for (const [key, value] of Object.entries(speaker ?? {})) {
    if (value === undefined || typeof value === SPEAKER_KEYS[key]) continue;
    const problem = Object.hasOwn(SPEAKER_KEYS, key)
      ? `the ${key} of ${name} must be a ${SPEAKER_KEYS[key]}, not ${JSON.stringify(value)}`
      : `${name} has the unknown key "${key}"; it takes ${Object.keys(SPEAKER_KEYS).join(", ")}`;
    throw new PanweaveError("invalid-layout", `${problem}.`);
  }
  return speaker;
}

/** A format that places a track by gains alone: speakers, or Ambisonics. */
export type FieldFormat = Exclude<Format, { format: "binaural" }>;

/** Whether the output is what two ears hear. */
export function isForHeadphones(format: Format | undefined): boolean {
  return format?.format === "binaural" || format?.headphones === true;
}

/** Whether the output feeds speakers around the listener, or is Ambisonics. */
export function isSurround(format: Format | undefined): format is FieldFormat & { headphones?: false } {
  return format !== undefined && !isForHeadphones(format);
}

/** The channels of one mix or stem. Ambisonics has the mask 0, which says that they are no speakers. */
export function channelsOf(format: Format | undefined): {
  channelCount: number;
  channelMask?: number;
  ambix?: boolean;
} {
  if (!isSurround(format)) return { channelCount: 2 };
  if (format.format === "ambix") return { channelCount: (format.order + 1) ** 2, channelMask: 0, ambix: true };
  const speakers = speakersOf(format.layout);
  return { channelCount: speakers.length, channelMask: channelMaskOf(speakers) };
}

/** As it is written in a summary: `5.1`, `AmbiX, order 2`. */
export function formatInWords(format: Format): string {
  const head = `through ${format.hrtf?.name ?? "KEMAR"}, for headphones only`;
  if (format.format === "binaural") return `binaural ${head}`;
  const heard = format.headphones ? `, heard ${head}` : "";
  if (format.format === "ambix") return `AmbiX (ACN, SN3D), order ${format.order}${heard}`;
  return `${typeof format.layout === "string" ? format.layout : `${format.layout.length} channels`} by VBAP${heard}`;
}
