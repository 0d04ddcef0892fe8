// The speaker layout file. Every version that was ever released must still open.
import * as z from "zod/mini";
import { parseDecimal } from "../../core/checks.js";
import { PanweaveError } from "../../core/errors.js";
import { parseJson } from "../../core/json.js";
import { checkSpeakers, MAX_SPEAKERS, type Speaker } from "./layouts.js";

const LAYOUT_VERSION = 1;

/** Other words for the keys, once they are in lower case. Some are those of the IEM Plug-in Suite's files. */
const SYNONYMS = new Map(
  Object.entries({
    speakers: ["loudspeakers", "channels", "layout", "loudspeakerlayout"],
    azimuth: ["az", "azi", "azim", "angle"],
    elevation: ["el", "ele", "elev"],
    name: ["label", "id"],
    silent: ["lfe", "islfe"],
    imaginary: ["isimaginary"],
  }).flatMap(([key, words]) => words.map((word) => [word, key])),
);

/** Panning needs directions alone, so these are passed over. Any other unknown key may be a misspelled angle. */
const IGNORED = /^(distance|dist|radius|r|gain|delay|description|notes?|[_$]?comment)$/;

const LFE_NAME = /^(lfe|sub(woofer)?)[ _-]?\d*$/i;

const number = z.pipe(
  z.transform((value) => (typeof value === "string" ? parseDecimal(value.replace(/(°|deg(rees)?)\s*$/i, "")) : value)),
  z.number("must be a number"),
);
const flag = z.optional(z.boolean("must be true or false"));
const isChannel = (channel: number): boolean => Number.isInteger(channel) && channel >= 1 && channel <= MAX_SPEAKERS;

const entrySchema = z.strictObject(
  {
    name: z.optional(z.union([z.string().check(z.trim()), z.pipe(z.number(), z.transform(String))], "must be text")),
    azimuth: z.optional(number),
    elevation: z.optional(number),
    channel: z.optional(number.check(z.refine(isChannel, `must be a whole number from 1 to ${MAX_SPEAKERS}`))),
    silent: flag,
    imaginary: flag,
  },
  {
    error: (issue) =>
      issue.code === "unrecognized_keys"
        ? `has the unknown key "${issue.keys[0]}"; give "azimuth" and "elevation", in degrees`
        : 'must be like {"azimuth": 30, "elevation": 0}, [30, 0] or "LFE"',
  },
);

type Entry = z.infer<typeof entrySchema>;
type Invalid = (problem: string) => PanweaveError;

/** Reads the speakers of a layout file's text, in channel order. `what` names the file in an error. */
export function readLayout(text: string, what: string): readonly Speaker[] {
  const invalid: Invalid = (problem) => new PanweaveError("invalid-layout", `${what}: ${problem}.`);
  const list = listIn(parseJson(text, what, "invalid-layout"), invalid);
  // Coordinates in meters would otherwise be read as small angles, with every speaker straight ahead.
  if (
    list.length > 0 &&
    list.every((one) => Array.isArray(one) && one.length === 3 && Math.hypot(one[0], one[1]) < 10)
  ) {
    throw invalid("these look like x, y and z; give each speaker's azimuth and elevation, in degrees");
  }
  const entries = list.map((written, index) => {
    const { data, error } = entrySchema.safeParse(spellOut(written));
    if (error) {
      const [{ path, message }] = error.issues;
      throw invalid(`${path.length > 0 ? `the ${String(path[0])} of ` : ""}speaker ${index + 1} ${message}`);
    }
    return data;
  });
  const real = entries.filter((entry) => !entry.imaginary);
  return checkSpeakers(
    what,
    inChannelOrder(real, invalid).map((entry, index) => speakerOf(entry, index, invalid)),
  );
}

/** The list of speakers: the document itself or its `speakers`, which may also be an object of them by name. */
function listIn(document: unknown, invalid: Invalid, depth = 0): unknown[] {
  if (Array.isArray(document)) return document;
  const missing = 'it needs a list of speakers, such as {"speakers": [{"azimuth": 30}, {"azimuth": -30}]}';
  if (!isRecord(document) || depth > 2) throw invalid(missing);
  const { version = LAYOUT_VERSION, speakers, azimuth } = withPlainKeys(document);
  if (Number(version) > LAYOUT_VERSION) {
    throw invalid(
      `it is of version ${version}, and this panweave reads up to version ${LAYOUT_VERSION}; update panweave`,
    );
  }
  if (Number(version) !== LAYOUT_VERSION) throw invalid(`its version must be 1, not ${JSON.stringify(version)}`);
  if (speakers !== undefined) return listIn(speakers, invalid, depth + 1);
  // Keys at the top are speakers' names only if something under them is plainly a speaker.
  const isSpeaker = (value: unknown): boolean => isRecord(value) && "azimuth" in withPlainKeys(value);
  if ((depth === 0 && !Object.values(document).some(isSpeaker)) || azimuth !== undefined) throw invalid(missing);

  // JavaScript sorts keys that are whole numbers, so those can only be channel numbers.
  const named = Object.entries(document).filter(([key]) => !/^(version|name)$/i.test(key));
  return named.map(([key, written]) => {
    const entry = spellOut(written);
    return isRecord(entry) ? { [/^\d+$/.test(key) ? "channel" : "name"]: key, ...entry } : entry;
  });
}

/** Turns the short forms of a speaker into the long one: `30`, `[30, 0]`, `[30, 0, 2.5]`, `"LFE"` and `null`. */
function spellOut(written: unknown): unknown {
  if (written === null) return { silent: true };
  if (typeof written === "string" && LFE_NAME.test(written.trim())) return { name: written, silent: true };
  if (typeof written === "string" || typeof written === "number") return { azimuth: written };
  if (Array.isArray(written) && written.length <= 3) return { azimuth: written[0], elevation: written[1] };
  return isRecord(written) ? withPlainKeys(written) : written;
}

/** Channel numbers, if there are any, set the order. A number that no speaker has is a silent channel. */
function inChannelOrder(entries: readonly Entry[], invalid: Invalid): readonly Entry[] {
  const channels = entries.flatMap(({ channel }) => channel ?? []);
  if (channels.length === 0) return entries;
  if (channels.length < entries.length) throw invalid('give every speaker a "channel", or none');
  const repeated = channels.find((channel, index) => channels.indexOf(channel) < index);
  if (repeated) throw invalid(`two speakers are on channel ${repeated}`);
  return Array.from(
    { length: Math.max(...channels) },
    (_, index) => entries[channels.indexOf(index + 1)] ?? { silent: true },
  );
}

function speakerOf({ name, azimuth, elevation = 0, silent }: Entry, index: number, invalid: Invalid): Speaker {
  const named = name ? { name } : {};
  if (silent ?? LFE_NAME.test(name ?? "")) return { ...named, silent: true };
  if (azimuth === undefined) throw invalid(`speaker ${index + 1} has no "azimuth"`);
  return { ...named, azimuth, elevation };
}

function withPlainKeys(record: object): Record<string, unknown> {
  const pairs = Object.entries(record).map(([key, value]) => {
    const word = key.trim().toLowerCase();
    return [SYNONYMS.get(word) ?? word, value];
  });
  return Object.fromEntries(pairs.filter(([key, value]) => !IGNORED.test(key) && value !== null));
}

function isRecord(value: unknown): value is object {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}
