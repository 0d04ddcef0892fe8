// The plan as a file: written to be pleasant to edit, and checked when it is read.
import { checkChoice, checkNumber, invalidOption, type Range } from "../core/checks.js";
import { PanweaveError } from "../core/errors.js";
import { parseJson } from "../core/json.js";
import { checkPosition } from "../dsp/pan.js";
import { SEED_RANGE } from "../dsp/random.js";
import { checkFraming } from "./frames/framing.js";
import { type Curve, PLAN_VERSION, type Plan, type TrackPlan } from "./plan.js";
import type { Room } from "./room.js";
import {
  DEFAULT_SEED,
  DEFAULT_WIDTH,
  FRAME_METHODS,
  GAIN_RANGE,
  isFrameMethod,
  METHOD_NAMES,
  WIDTH_RANGE,
} from "./settings.js";

const FREQUENCY_RANGE: Range = { min: 0, max: 1e6, unit: "Hz" };
const MOST_POINTS = 4096;

/** A plan as JSON text, with each point of a curve on a line of its own. */
export function formatPlan(plan: Plan): string {
  return `${JSON.stringify(plan, null, 2).replace(/\[\n\s+([-\d.e]+),\n\s+([-\d.e]+)\n\s+\]/g, "[$1, $2]")}\n`;
}

/** Reads a plan's JSON text, as `formatPlan` wrote it or as a person edited it. `name` is what errors call it. */
export function parsePlan(text: string, name = "The plan"): Plan {
  return checkPlan(parseJson(text, name, "invalid-plan"), name);
}

/** Checks a plan from outside, fills in its defaults, and turns positions such as `L35` into numbers. */
export function checkPlan(value: unknown, name = "The plan"): Plan {
  try {
    return readPlan(value);
  } catch (cause) {
    if (!(cause instanceof PanweaveError)) throw cause;
    throw new PanweaveError("invalid-plan", `${name} cannot be used: ${cause.message}`, { cause });
  }
}

function readPlan(value: unknown): Plan {
  const { version } = readObject("it", value);
  if (typeof version === "number" && version > PLAN_VERSION) {
    throw fault(`it has version ${version}, from a newer panweave. This one reads version ${PLAN_VERSION}; update it.`);
  }
  if (version === undefined) throw fault('it has no "version", so it is not a plan. Make one with --save-plan.');
  const plan = readObject("it", value, ["version", "method", "width", "seed", "window", "hop", "tracks", "costs"]);
  const method = checkChoice("method", plan.method ?? METHOD_NAMES[0], METHOD_NAMES);
  const tracks = readTracks(plan.tracks);
  const auto = tracks.find((track) => track.pan === "auto");
  if (auto && !isFrameMethod(method)) {
    throw fault(`the pan of "${auto.name}" is "auto", which needs the method ${FRAME_METHODS.join(" or ")}.`);
  }
  return {
    version: checkChoice("version", version, [PLAN_VERSION] as const),
    method,
    width: checkNumber("width", plan.width ?? DEFAULT_WIDTH, WIDTH_RANGE),
    seed: checkNumber("seed", plan.seed ?? DEFAULT_SEED, SEED_RANGE),
    ...checkFraming(plan),
    tracks,
    ...(plan.costs === undefined ? {} : { costs: readCosts(plan.costs) }),
  };
}

function readCosts(value: unknown): number[] {
  if (!Array.isArray(value) || value.length > MOST_POINTS) throw invalidOption("costs", "a short list", value);
  return value.map((cost) => checkNumber("each of the costs", cost, { min: 0, max: 1e6 }));
}

function readTracks(value: unknown): TrackPlan[] {
  if (!Array.isArray(value)) throw invalidOption("tracks", "a list", value);
  const names = new Set<string>();
  const tracks = value.map((entry, index) => {
    const { name } = readObject(`track ${index + 1}`, entry);
    if (typeof name !== "string") throw invalidOption(`the name of track ${index + 1}`, "text", name);
    if (names.has(name)) throw fault(`"${name}" is listed twice.`);
    names.add(name);
    return readTrack(name, entry);
  });
  for (const { name, follows } of tracks) {
    if (follows !== undefined && !names.has(follows))
      throw fault(`"${name}" follows "${follows}", which is not listed.`);
  }
  return tracks;
}

function readTrack(name: string, value: unknown): TrackPlan {
  const track = readObject(`"${name}"`, value, ["name", "gain", "pan", "room", "follows", "centerLows", "reason"]);
  const { gain = 0, pan = 0, room, follows, reason } = track;
  const { centerLows = Array.isArray(pan) || pan === "auto" } = track;
  const field = (key: string): string => `the ${key} of "${name}"`;
  if (typeof centerLows !== "boolean") throw invalidOption(field("centerLows"), "true or false", centerLows);
  if (reason !== undefined && typeof reason !== "string") throw invalidOption(field("reason"), "text", reason);
  if (follows !== undefined && typeof follows !== "string") throw invalidOption(field("follows"), "a name", follows);
  return {
    name,
    gain: checkNumber(field("gain"), gain, GAIN_RANGE),
    pan: Array.isArray(pan) ? readCurve(field("pan"), pan) : pan === "auto" ? pan : checkPosition(field("pan"), pan),
    ...(room === undefined ? {} : { room: readRoom(field("room"), room) }),
    ...(follows === undefined ? {} : { follows }),
    centerLows,
    ...(reason === undefined ? {} : { reason }),
  };
}

function readRoom(name: string, value: unknown): Room {
  if (!Array.isArray(value) || value.length !== 2) throw invalidOption(name, "[leftmost, rightmost]", value);
  const [left, right] = value.map((edge) => checkPosition(name, edge));
  if (left > 0 || right < 0) throw fault(`${name} must include the center, as [-0.3, 0.5] does.`);
  return [left, right];
}

function readCurve(name: string, points: readonly unknown[]): Curve {
  if (points.length < 1 || points.length > MOST_POINTS) throw fault(`${name} must have 1 to ${MOST_POINTS} points.`);
  let previous = -1;
  return points.map((point, index) => {
    const place = `point ${index + 1} in ${name}`;
    if (!Array.isArray(point) || point.length !== 2) throw invalidOption(place, "[frequency, position]", point);
    const frequency = checkNumber(`the frequency of ${place}`, point[0], FREQUENCY_RANGE);
    if (frequency <= previous) throw invalidOption(`the frequency of ${place}`, `above ${previous} Hz`, frequency);
    previous = frequency;
    return [frequency, checkPosition(place, point[1])];
  });
}

/** A misspelled key is an error: passing over it would lose the edit in silence. */
function readObject(name: string, value: unknown, keys?: readonly string[]): Record<string, unknown> {
  if (typeof value !== "object" || value === null || Array.isArray(value))
    throw invalidOption(name, "an object", value);
  const unknown = keys && Object.keys(value).find((key) => !keys.includes(key));
  if (unknown !== undefined) throw fault(`${name} has the unknown key "${unknown}". The keys are ${keys?.join(", ")}.`);
  return { ...value };
}

function fault(message: string): PanweaveError {
  return new PanweaveError("invalid-plan", message);
}
