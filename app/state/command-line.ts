// The command that makes the same mix as the app.

import { round } from "../../src/core/format.js";
import type { Direction } from "../../src/space/vectors.js";
import type { AudioFormat } from "../engine/exports.js";
import type { Reading } from "../engine/open.js";
import { type MixSettings, optionsOf, SWITCHES, USUAL_SETTINGS } from "./mix-settings.js";

export interface Command {
  /** The paths of the stems, and the names of the tracks. */
  readonly paths: readonly string[];
  readonly names: readonly string[];
  readonly song?: string;
  readonly reading: Reading;
  readonly settings: MixSettings;
  readonly format: AudioFormat;
  /** Where a plan from a file is saved again. */
  readonly planFile: string;
}

/** `shell` decides how names are quoted. */
export function commandLine(command: Command, shell: "sh" | "powershell"): string {
  const { paths, reading, settings, format, planFile } = command;
  const words = [
    ...["panweave", "mix", ...paths.map((path) => path.replace(/^-/, "./-")), "-o", `mix${format.extension}`],
    ...flag("bits", format.bits === 24 ? undefined : format.bits),
    ...(["include", "exclude", "mono"] as const).flatMap((name) => reading[name].flatMap((track) => flag(name, track))),
    ...flag("song", command.song),
    ...flag("align", reading.align),
    ...(needsPlan(settings) ? flag("plan", planFile) : planningFlags(command)),
    ...flag("loudness", settings.loudness),
  ];
  const quote = (word: string): string =>
    `'${shell === "sh" ? word.replaceAll("'", "'\\''") : word.replace(/['‘’‚‛]/g, "$&$&")}'`;
  return words.map((word) => (/^[\w./=-]+$/.test(word) ? word : quote(word))).join(" ");
}

/** Speakers of one's own, and surround written for headphones, come only from a plan. */
function needsPlan({ loaded, format }: MixSettings): boolean {
  return !!loaded || !!format?.headphones || (format?.format === "vbap" && typeof format.layout !== "string");
}

function formatFlags({ format, hrtf }: MixSettings): string[] {
  if (!format) return [];
  return [
    ...flag("format", format.format),
    ...(format.format === "vbap" ? flag("layout", String(format.layout)) : []),
    ...(format.format === "ambix" ? flag("order", format.order) : []),
    ...flag("hrtf", hrtf?.name),
  ];
}

function valueInWords(value: string | number | Direction): string | number {
  if (typeof value !== "object") return typeof value === "number" ? round(value, 6) : value;
  const { azimuth, elevation } = value;
  return `${azimuth < 0 ? "R" : "L"}${Math.abs(azimuth)}deg${elevation ? `,${elevation}deg` : ""}`;
}

function planningFlags({ settings, names }: Command): string[] {
  const options = optionsOf(settings, names);
  const changed = (name: "method" | "width" | "seed"): string[] =>
    options[name] === USUAL_SETTINGS[name] ? [] : flag(name, options[name]);
  const byTrack = (name: "instrument" | "pan" | "gain" | "far"): string[] =>
    Object.entries<string | number | Direction>(options[name] ?? {}).flatMap(([track, value]) =>
      flag(name, `${track}=${valueInWords(value)}`),
    );
  return [
    ...formatFlags(settings),
    ...(["method", "width", "seed"] as const).flatMap(changed),
    ...(["window", "hop"] as const).flatMap((name) => flag(name, options[name])),
    ...(options.autoLevel ? ["--auto-level"] : []),
    ...SWITCHES.flatMap((name) =>
      options[name] ? `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}` : [],
    ),
    ...(options.unmask === true ? ["--unmask"] : flag("unmask", options.unmask || undefined)),
    ...flag("unmask-depth", options.unmaskDepth),
    ...options.part.flatMap((part) => flag("part", part.join(","))),
    ...(["center", "free"] as const).flatMap((name) => options[name].flatMap((track) => flag(name, track))),
    ...(["instrument", "pan", "gain", "far"] as const).flatMap(byTrack),
  ];
}

/** A value that starts with a dash is joined to its flag with `=`, or it would be read as a flag itself. */
function flag(name: string, value: string | number | undefined): string[] {
  if (value === undefined) return [];
  return typeof value === "string" && value.startsWith("-") ? [`--${name}=${value}`] : [`--${name}`, String(value)];
}
