// From options, as people give them, to the checked and complete settings that the processor runs on.
import { checkChoice, checkNumber, invalidOption } from "../../core/checks.js";
import { PanweaveError } from "../../core/errors.js";
import type { Decibels, Degrees, Hertz, Milliseconds, Position } from "../../core/units.js";
import { clamp } from "../../dsp/math.js";
import { checkHead, type Head } from "../../space/head/head.js";
import { KEMAR } from "../../space/head/kemar.js";
import { checkSpeakers, LAYOUT_NAMES, type Speaker, speakersOf } from "../../space/speakers/layouts.js";
import {
  DETECTOR_WINDOW,
  DETECTORS,
  DISTANCE_LAWS,
  FORMATS,
  MOVE_DEFAULTS,
  MOVE_RANGES,
  type MoveOptions,
  type Place,
  SILENCE,
} from "./options.js";
import { MOVE_PRESETS, PRESET_NAMES } from "./presets.js";
import { checkPlace, checkStereoEnd, isPlace, routeLength } from "./route.js";

/** The hysteresis is in dB by level, and in semitones by brightness. */
export type DetectorSettings = { readonly threshold: Decibels; readonly hysteresis: number } & (
  | { readonly by: "level"; readonly sensitivity: Decibels }
  | { readonly by: "brightness"; readonly low: Hertz; readonly high: Hertz }
);

export type EnvelopeSettings = Readonly<Record<"attack" | "hold" | "release" | "lookAhead" | "step", Milliseconds>>;

export type SpaceSettings = { readonly from: Place; readonly to: Place; readonly spread: Degrees } & (
  | { readonly format: "ambix" | "fuma"; readonly order: number; readonly distance: (typeof DISTANCE_LAWS)[number] }
  | { readonly format: "vbap"; readonly layout: readonly Speaker[] }
  | { readonly format: "binaural"; readonly hrtf: Head }
);

export type PannerSettings =
  SpaceSettings | { readonly format: "stereo"; readonly from: Position; readonly to: Position };

/** Every setting of a move, with the preset, the defaults, the tempo and the speed worked in. */
export type MoveSettings = DetectorSettings &
  EnvelopeSettings &
  PannerSettings & {
    /** From the listener to the speakers, and from one end of the move to the other, in meters. */
    readonly radius: number;
    readonly travel: number;
  };

/** What a message calls an option: its key in the library, its flag in the command. */
export type OptionNamer = (key: keyof MoveOptions) => string;

const STEREO_ENDS = { from: -0.8, to: 0.8 };
const SPACE_ENDS = { from: { azimuth: 90 }, to: { azimuth: -90 } };
/** How much longer a dotted note is, and how much shorter a triplet. */
const NOTE_STRETCH: Readonly<Record<string, number>> = { "": 1, ".": 3 / 2, d: 3 / 2, t: 2 / 3 };

/** Checks `options` and fills in the rest. */
export function resolveMove(options: MoveOptions = {}, nameOf: OptionNamer = String): MoveSettings {
  const reader = new OptionReader(options, nameOf);
  const panner = readPanner(reader);
  const radius = reader.number("radius");
  const travel = radius * routeLength(panner, reader.number("aperture"));
  return { ...readDetector(reader), ...readEnvelope(reader, travel), ...panner, radius, travel };
}

/** Looks an option up in what was given, then in the preset, then in the defaults. */
class OptionReader {
  readonly preset: MoveOptions;

  constructor(
    readonly given: MoveOptions,
    readonly nameOf: OptionNamer,
  ) {
    const name = given.preset === undefined ? undefined : checkChoice(nameOf("preset"), given.preset, PRESET_NAMES);
    this.preset = name ? MOVE_PRESETS[name].options : {};
  }

  get<Key extends keyof MoveOptions>(key: Key): MoveOptions[Key] {
    return this.given[key] ?? this.preset[key];
  }

  has(...keys: (keyof MoveOptions)[]): boolean {
    return keys.some((key) => this.given[key] !== undefined);
  }

  number(key: keyof typeof MOVE_RANGES, fallback?: number): number {
    const defaults: MoveOptions = MOVE_DEFAULTS;
    return checkNumber(this.nameOf(key), this.get(key) ?? fallback ?? defaults[key], MOVE_RANGES[key]);
  }

  choice<Choice extends string>(key: keyof MoveOptions, choices: readonly Choice[], fallback?: Choice): Choice {
    return checkChoice(this.nameOf(key), this.get(key) ?? fallback, choices);
  }

  conflict(key: keyof MoveOptions, problem: string): PanweaveError {
    return new PanweaveError("invalid-option", `${this.nameOf(key)} ${problem}.`);
  }
}

function readDetector(read: OptionReader): DetectorSettings {
  const by = read.choice("by", DETECTORS, read.has("low", "high") ? "brightness" : "level");
  const [low, high, hysteresis] = [read.number("low"), read.number("high"), read.number("hysteresis")];
  const threshold = read.number("threshold", by === "level" ? undefined : SILENCE);
  const sensitivity = readSensitivity(read, threshold);
  if (by === "level") return { by, threshold, hysteresis, sensitivity };
  if (low >= high) throw read.conflict("low", `(${low} Hz) must be under ${read.nameOf("high")} (${high} Hz)`);
  return { by, threshold, hysteresis, low, high };
}

function readSensitivity(read: OptionReader, threshold: Decibels): Decibels {
  const value = read.get("sensitivity");
  if (String(value).toLowerCase() === "auto") return Math.abs(threshold);
  try {
    return read.number("sensitivity");
  } catch {
    const { min, max } = MOVE_RANGES.sensitivity;
    throw invalidOption(read.nameOf("sensitivity"), `auto or a number from ${min} to ${max} dB`, value);
  }
}

function readEnvelope(read: OptionReader, travel: number): EnvelopeSettings {
  if (read.has("speed") && read.has("attack", "release")) {
    throw read.conflict("speed", `replaces ${read.nameOf("attack")} and ${read.nameOf("release")}: give it or them`);
  }
  const time = read.has("speed") ? (1000 * travel) / read.number("speed") : undefined;
  const attack = time ?? read.number("attack");
  // However short the attack, a detector needs its whole window to take in an onset.
  const toArrive = clamp(attack, DETECTOR_WINDOW, MOVE_RANGES.lookAhead.max);
  const ahead = read.get("lookAhead") ?? false;
  const lookAhead = typeof ahead === "boolean" ? Number(ahead) * toArrive : read.number("lookAhead");
  return {
    attack,
    hold: read.number("hold"),
    release: time ?? read.number("release"),
    lookAhead,
    step: readStep(read),
  };
}

function readStep(read: OptionReader): Milliseconds {
  const step = String(read.given.step ?? (read.has("bpm") ? "1/4" : ""));
  if (!read.has("bpm")) {
    if (step.includes("/")) throw read.conflict("step", `${step} is a note, so it needs ${read.nameOf("bpm")}`);
    return read.number("step");
  }
  const [, count, division, mark] = /^([1-9]\d?)\/([1-9]\d*)([.dt]?)$/.exec(step.trim().toLowerCase()) ?? [];
  if (!(Number(division) <= 128)) {
    const expected = `a note from 1/1 to 1/128, such as 1/8, 1/8. or 1/8t, when ${read.nameOf("bpm")} is given`;
    throw invalidOption(read.nameOf("step"), expected, step);
  }
  return (240000 * Number(count) * NOTE_STRETCH[mark]) / (read.number("bpm") * Number(division));
}

function readPanner(read: OptionReader): PannerSettings {
  const spatial = read.has("order", "distance") || isPlace(read.get("from")) || isPlace(read.get("to"));
  const implied = read.has("layout") ? "vbap" : read.has("hrtf") ? "binaural" : spatial ? "ambix" : "stereo";
  const format = read.choice("format", FORMATS, implied);
  const [order, spread] = [read.number("order"), read.number("spread")];
  const distance = read.choice("distance", DISTANCE_LAWS, "opposite");
  const end = (key: "from" | "to"): unknown => {
    if (!read.has(key) && read.has("preset") && isPlace(read.preset[key]) === (format === "stereo")) {
      const ends = `${read.nameOf("from")} and ${read.nameOf("to")}`;
      throw read.conflict("preset", `${read.given.preset} has no positions for ${format}: give ${ends} too`);
    }
    return read.get(key) ?? (format === "stereo" ? STEREO_ENDS : SPACE_ENDS)[key];
  };

  if (format === "stereo") {
    const position = (key: "from" | "to"): Position =>
      checkStereoEnd(
        read.nameOf(key),
        end(key),
        read.has(key) && read.has("aperture") ? read.number("aperture") : undefined,
      );
    return { format, from: position("from"), to: position("to") };
  }
  const ends = { from: checkPlace(read.nameOf("from"), end("from")), to: checkPlace(read.nameOf("to"), end("to")) };
  if (format === "vbap") return { format, ...ends, spread, layout: readLayout(read) };
  if (format === "binaural") {
    return { format, ...ends, spread, hrtf: checkHead(read.nameOf("hrtf"), read.given.hrtf ?? KEMAR) };
  }
  if (format === "fuma" && order > 1) throw read.conflict("order", `${order} needs ambix: fuma is first order`);
  return { format, ...ends, spread, order, distance };
}

function readLayout(read: OptionReader): readonly Speaker[] {
  const { layout } = read.given;
  if (layout === undefined) {
    throw read.conflict("format", `vbap needs ${read.nameOf("layout")}: ${LAYOUT_NAMES.join(", ")} or your own`);
  }
  if (Array.isArray(layout)) return checkSpeakers(read.nameOf("layout"), layout);
  return speakersOf(read.choice("layout", LAYOUT_NAMES));
}
