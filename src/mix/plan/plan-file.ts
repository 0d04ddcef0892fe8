// The plan as a file: written to be pleasant to edit, and checked by one schema wherever it comes from outside.

import * as z from "zod/mini";
import { LIMITS } from "../../audio/limits.js";
import { GAIN_RANGE } from "../../audio/tracks/per-track.js";
import { ALIGNMENTS, MONO_SOURCES } from "../../audio/tracks/song.js";
import { checkChoice } from "../../core/checks.js";
import { PanweaveError } from "../../core/errors.js";
import {
  byShape,
  checkedBy,
  mustBe,
  nameSchema,
  numberIn,
  parseWith,
  risingPoints,
  strictObject,
} from "../../core/schema.js";
import { checkPosition } from "../../dsp/pan.js";
import { SEED_RANGE } from "../../dsp/random.js";
import { AZIMUTH_RANGE, ELEVATION_RANGE } from "../../space/direction.js";
import { type FormatOptions, formatOf } from "../../space/format.js";
import { checkFraming } from "./framing.js";
import { PLAN_VERSIONS, type PlanOf, type TrackPlan } from "./plan.js";
import { DEFAULT_SEED, DEFAULT_WIDTH, FREQUENCY_RANGE, LOUDNESS_RANGE, WIDTH_RANGE } from "./settings.js";
import { checkSpot } from "./spots.js";

const MOST_POINTS = 4096;

/** A plan as JSON text, with each point of a curve on a line of its own. */
export function formatPlan(plan: PlanOf): string {
  return `${JSON.stringify(plan, null, 2).replace(/\[\n\s+([-\d.e]+),\n\s+([-\d.e]+)\n\s+\]/g, "[$1, $2]")}\n`;
}

const text = z.string(mustBe("text"));
const position = checkedBy(checkPosition);

const curve = risingPoints(
  z.tuple([numberIn(FREQUENCY_RANGE), position], mustBe("[frequency, position]")),
  MOST_POINTS,
  "Hz",
);

const room = z
  .tuple([position, position], mustBe("[leftmost, rightmost]"))
  .check(z.refine(([left, right]) => left <= 0 && right >= 0, "must include the center, as [-0.3, 0.5] does."));

const track = strictObject({
  name: text,
  mono: z.optional(checkedBy((name, value) => checkChoice(name, value, MONO_SOURCES))),
  start: z.optional(numberIn({ min: 0, max: 3600 * LIMITS.hours, unit: "s" })),
  midSide: z.optional(z.tuple([text, text], mustBe("[mid, side]"))),
  gain: z._default(numberIn(GAIN_RANGE), 0),
  pan: z._default(
    byShape<TrackPlan["pan"]>((pan) => (Array.isArray(pan) ? curve : pan === "auto" ? z.literal("auto") : position)),
    0,
  ),
  azimuth: z.optional(numberIn(AZIMUTH_RANGE)),
  elevation: z.optional(numberIn(ELEVATION_RANGE)),
  centerSpeaker: z.optional(numberIn({ min: 0, max: 1 })),
  keepLevel: z.optional(z.boolean(mustBe("true or false"))),
  diffuse: z.optional(z.boolean(mustBe("true or false"))),
  room: z.optional(room),
  follows: z.optional(nameSchema),
  centerLows: z.optional(z.boolean(mustBe("true or false"))),
  reason: z.optional(text),
});

const KEYS = {
  version: checkedBy((name, value) => checkChoice(name, value, PLAN_VERSIONS)),
  method: z.optional(z.unknown()),
  width: z.nullish(numberIn(WIDTH_RANGE)),
  seed: z.nullish(numberIn(SEED_RANGE)),
  window: z.optional(z.unknown()),
  hop: z.optional(z.unknown()),
  song: z.optional(text),
  // `formatOf` checks these four together.
  format: z.optional(z.custom<FormatOptions["format"]>()),
  layout: z.optional(z.custom<FormatOptions["layout"]>()),
  order: z.optional(z.custom<FormatOptions["order"]>()),
  hrtf: z.optional(z.custom<FormatOptions["hrtf"]>()),
  headphones: z.optional(z.boolean(mustBe("true or false"))),
  tracks: z.array(track, mustBe("a list")),
  exclude: z.optional(z.array(text, mustBe("a list of names"))),
  align: z.optional(checkedBy((name, value) => checkChoice(name, value, ALIGNMENTS))),
  loudness: z.optional(numberIn(LOUDNESS_RANGE)),
  costs: z.optional(
    z
      .array(numberIn({ min: 0, max: 1e6 }), mustBe("a short list"))
      .check(z.maxLength(MOST_POINTS, mustBe("a short list"))),
  ),
};

/** What a plan may hold beside the keys that all have. */
export interface Dialect<Method extends string> {
  /** The first is the default. */
  readonly methods: readonly Method[];
  /** Only these may leave a track to `auto`. */
  readonly frameMethods: readonly Method[];
  /** The schema of each step's settings, by its key. */
  readonly steps: Readonly<Record<string, z.ZodMiniType>>;
}

/**
 * Checks a plan, fills in its defaults, and turns positions such as `L35` into numbers. An error's message calls the
 * plan "it".
 */
export function readPlan<Method extends string>(value: unknown, dialect: Dialect<Method>): PlanOf<Method> {
  const { methods, frameMethods, steps } = dialect;
  checkVersion(value);
  const stepKeys: object = Object.fromEntries(Object.entries(steps).map(([key, schema]) => [key, z.optional(schema)]));
  const plan = parseWith(strictObject({ ...KEYS, ...stepKeys }), value, (path) => subjectOf(path, value));
  const method = checkChoice("method", plan.method ?? methods[0], methods);
  const tracks = plan.tracks.map(({ centerLows, reason, ...entry }) => ({
    ...entry,
    centerLows: centerLows ?? typeof entry.pan !== "number",
    ...(reason !== undefined && { reason }),
  }));
  const names = tracks.map((entry) => entry.name);
  for (const [index, { name, pan, follows }] of tracks.entries()) {
    if (names.indexOf(name) < index) throw fault(`"${name}" is listed twice.`);
    if (follows !== undefined && !names.includes(follows))
      throw fault(`"${name}" follows "${follows}", which is not listed.`);
    if (pan === "auto" && !frameMethods.includes(method)) {
      throw fault(`the pan of "${name}" is "auto", which needs the method ${frameMethods.join(" or ")}.`);
    }
  }
  const { version, method: _, width, seed, window, hop, tracks: __, costs, ...rest } = plan;
  const { format, layout, order, hrtf, headphones, ...optional } = rest;
  const space = formatOf({ format, layout, order, hrtf, headphones });
  for (const entry of tracks) checkSpot(space, entry);
  return {
    version,
    method,
    width: width ?? DEFAULT_WIDTH,
    seed: seed ?? DEFAULT_SEED,
    ...checkFraming({ window, hop }),
    ...space,
    tracks,
    ...Object.fromEntries(Object.entries(optional).filter(([, setting]) => setting !== undefined)),
    ...(costs && { costs }),
  };
}

/** A file from a newer release may hold anything, so its version is looked at before all else. */
function checkVersion(plan: unknown): void {
  const { version } = parseWith(z.object({ version: z.optional(z.unknown()) }, mustBe("an object")), plan, () => "it");
  if (version === undefined) throw fault('it has no "version", so it is not a plan. Make one with --save-plan.');
  const newest = Math.max(...PLAN_VERSIONS);
  if (typeof version === "number" && version > newest) {
    throw fault(`it has version ${version}, from a newer panweave. This one reads up to version ${newest}; update it.`);
  }
}

/** A place in a plan as a person would name it, such as `point 2 in the pan of "Keys"`. */
function subjectOf([key, index, field, point, axis]: readonly PropertyKey[], plan: unknown): string {
  if (index === undefined) return String(key ?? "it");
  if (typeof index === "string") {
    const entry =
      field === undefined ? "" : `${typeof point === "string" ? `the ${point} of ` : ""}entry ${Number(field) + 1} in `;
    return `${entry}the ${index} of ${String(key)}`;
  }
  if (key !== "tracks") return `${field === undefined ? "" : `the ${String(field)} of `}each of the ${String(key)}`;
  const name = (plan as { tracks: ({ name?: unknown } | null)[] }).tracks[Number(index)]?.name;
  const owner = typeof name === "string" ? `"${name}"` : `track ${Number(index) + 1}`;
  const place = field === undefined ? owner : `the ${String(field)} of ${owner}`;
  if (field !== "pan" || point === undefined) return place;
  return `${axis === 0 ? "the frequency of " : ""}point ${Number(point) + 1} in ${place}`;
}

function fault(message: string): PanweaveError {
  return new PanweaveError("invalid-plan", message);
}
