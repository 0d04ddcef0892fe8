// A move in words, for the command's summary and the report.
import type { Notice } from "../core/errors.js";
import { formatCount, formatDecibels, formatHertz, formatPercent, round } from "../core/format.js";
import type { Milliseconds } from "../core/units.js";
import type { MovePath } from "./path.js";
import type { MoveOptions } from "./settings/options.js";
import { formatPoint, largestDoppler, pointAlong } from "./settings/route.js";
import type { MoveSettings, OptionNamer } from "./settings/settings.js";

/** Quicker than this, one sound may be heard as several (Morrell and Reiss 2009, 11.2). */
const QUICK: Milliseconds = 100;

/** The detector's values where the move begins and ends. */
export function detectorEnds(settings: MoveSettings): [begin: number, end: number] {
  const { by, threshold } = settings;
  return by === "level" ? [threshold, threshold + settings.sensitivity] : [settings.low, settings.high];
}

export function formatDetectorValue({ by }: MoveSettings, value: number): string {
  return by === "level" ? formatDecibels(value) : formatHertz(value);
}

export function formatHysteresis({ by, hysteresis }: Pick<MoveSettings, "by" | "hysteresis">): string {
  return by === "level" ? `${hysteresis} dB` : formatCount(hysteresis, "semitone");
}

/** What happened, in a sentence. */
export function describeMove(settings: MoveSettings, { reach }: MovePath): string {
  const [from, to, farthest] = [0, 1, reach].map((amount) => formatPoint(pointAlong(settings, amount)));
  if (reach === 0 || settings.travel === 0) return `The sound stayed at ${from}.`;
  if (reach >= 0.995) return `The sound moved by ${settings.by} from ${from} all the way to ${to}.`;
  return `The sound moved by ${settings.by} from ${from} as far as ${farthest}: ${formatPercent(reach)} of the way to ${to}.`;
}

/** The settings, as rows of a name and a text. */
export function describeSettings(settings: MoveSettings, { detector }: MovePath): [name: string, text: string][] {
  const [begin, end] = detectorEnds(settings).map((value) => formatDetectorValue(settings, value));
  const [lowest, highest] = [detector?.min, detector?.max].map((value) => formatDetectorValue(settings, value ?? 0));
  const heard = settings.by === "level" ? `the loudest was ${highest}` : `it ran from ${lowest} to ${highest}`;
  const hysteresis = settings.hysteresis > 0 && `, hysteresis ${formatHysteresis(settings)}`;
  const ramp = `${begin === end ? `jumps at ${begin}` : `moves from ${begin} to ${end}`}${hysteresis || ""}`;
  const { attack, hold, release, lookAhead, step, radius } = settings;
  const times = Object.entries({ attack, hold, release, "look-ahead": lookAhead, step })
    .filter(([name, time]) => time > 0 || name === "attack" || name === "release")
    .map(([name, time]) => `${name} ${round(time, 1)} ms`);
  const { speed, ratio, cents } = largestDoppler(settings);
  const shift = `${round(100 * (ratio - 1), 1)}% (${round(cents, 0)} cents)`;
  return [
    [settings.by === "level" ? "Level" : "Brightness", `${ramp}; ${detector ? heard : "there was only silence"}`],
    ["Times", times.join(", ")],
    ["Doppler", `at most ${shift} for a real source at ${round(speed, 1)} m/s, with speakers ${radius} m away`],
    ["Format", describeFormat(settings)],
  ];
}

function describeFormat(settings: MoveSettings): string {
  if (settings.format === "stereo") return "stereo";
  if (settings.format === "binaural") return `binaural, for headphones only, through ${settings.hrtf.name}`;
  if (settings.format === "vbap") {
    return `VBAP: ${settings.layout.map(({ name }, channel) => name ?? channel + 1).join(" ")}`;
  }
  return settings.format === "fuma" ? "B-format (W X Y Z)" : `AmbiX (ACN, SN3D), order ${settings.order}`;
}

/** Warns of a move that is too quick, of options that have no effect, and of a sound that never moved. */
export function moveNotices(
  options: MoveOptions,
  settings: MoveSettings,
  path: MovePath,
  nameOf: OptionNamer = String,
): Notice[] {
  const quick = (["attack", "release"] as const)
    .filter((key) => settings[key] < QUICK && settings.travel > 0)
    .map((key) => ({
      code: "quick-move",
      message: `The ${key} of ${round(settings[key], 1)} ms is under ${QUICK} ms: one sound may be heard as several, in different places.`,
    }));
  const unused = unusedOptions(settings)
    .filter((key) => options[key] !== undefined)
    .map((key) => ({
      code: "unused-option",
      message: `${nameOf(key)} has no effect on a move by ${settings.by} in ${settings.format}.`,
    }));
  if (path.reach > 0 || settings.travel === 0) return [...quick, ...unused];

  const key = settings.by === "level" || !path.detector ? "threshold" : "low";
  const cause = path.detector
    ? `the ${settings.by} reached only ${formatDetectorValue(settings, path.detector.max)}`
    : "the detector heard only silence";
  const passed = path.detector && path.detector.max > detectorEnds(settings)[0];
  const remedy = passed ? `no step fell on a moment past ${nameOf(key)}` : `${cause}. Try a lower ${nameOf(key)}`;
  return [...quick, ...unused, { code: "no-move", message: `The sound never moved: ${remedy}.` }];
}

function unusedOptions({ by, format }: MoveSettings): (keyof MoveOptions)[] {
  const byFormat = {
    stereo: ["order", "distance", "layout", "spread", "hrtf"],
    ambix: ["aperture", "layout", "hrtf"],
    fuma: ["aperture", "layout", "hrtf"],
    vbap: ["aperture", "order", "distance", "hrtf"],
    binaural: ["aperture", "order", "distance", "layout", "spread"],
  } as const;
  return [...(by === "level" ? (["low", "high"] as const) : (["sensitivity"] as const)), ...byFormat[format]];
}
