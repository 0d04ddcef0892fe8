// The options that turn a rough mix into one that can be sent, and what `finish` stands for.
import type { PerTrack } from "../../audio/tracks/per-track.js";
import { checkNumber, invalidOption } from "../../core/checks.js";
import { PanweaveError } from "../../core/errors.js";
import type { Decibels } from "../../core/units.js";
import type { UnmaskOptions } from "../methods/plan-unmask.js";
import { LOUDNESS_RANGE, REVERB_RANGE } from "../plan/settings.js";

/** Each step is off by default. */
export interface FinishOptions {
  /** Turns on every step below, and `unmask` where there is a lead. An option that is given beside it wins. */
  readonly finish?: boolean;
  /** Sets a rough balance first, for raw multitracks. `gain` adds to it. */
  readonly autoLevel?: boolean;
  /** Brings the microphones on one source into time and polarity. */
  readonly alignMics?: boolean;
  /** Keeps the lead at an even level against the band. */
  readonly ride?: boolean;
  /** One room for all. A number is its loudness against the mix in LU; `true` is -16, less for tracks that are wet. */
  readonly reverb?: boolean | Decibels;
  /** How far back a part stands in the room, from 0 to 1, by its name or that of one of its tracks. */
  readonly far?: PerTrack<number>;
  /** Limits true peaks to -1 dBTP, so that `loudness` can be reached. */
  readonly limit?: boolean;
  /** A target in LUFS, to be reached as far as the peaks allow. It takes the place of a plan's own. */
  readonly loudness?: Decibels | false;
}

/** What streaming services play at. */
const FINISHED_LOUDNESS: Decibels = -14;

/** What `finish` needs to know of a song. */
export interface SongTraits {
  readonly hasLead: boolean;
  /** `mixed` tracks are stems from a mix. A `hall` was recorded with main microphones. `talk` has no music but a bed. */
  readonly kind: "raw" | "mixed" | "hall" | "talk";
}

/** The steps of `finish`. Stems from a mix and a hall's main microphones keep their balance and their space. */
export function finishingSteps({ hasLead, kind }: SongTraits) {
  const [isRaw, isClose] = [kind === "raw", kind === "raw" || kind === "talk"];
  const always = { limit: true, loudness: FINISHED_LOUDNESS };
  return { autoLevel: isClose, alignMics: isClose, ride: isRaw, unmask: hasLead && isRaw, reverb: isRaw, ...always };
}

/** The options with the steps of `finish` filled in, where they are not given. */
export function spelledOut<Options extends FinishOptions & UnmaskOptions>(
  options: Options,
  traits: SongTraits,
): Options {
  if (!options.finish) return options;
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  // A setting of a step asks for the step too.
  const implied = { ...(options.far && { reverb: true }), ...(options.unmaskDepth !== undefined && { unmask: true }) };
  return { ...options, ...finishingSteps(traits), ...implied, ...Object.fromEntries(given) };
}

/** Refuses what it can before the analysis, and reads numbers that came as text. */
export function checkFinish<Options extends FinishOptions>(options: Options): Options {
  const { finish, reverb, far, loudness } = options;
  for (const name of ["finish", "alignMics", "ride", "limit"] as const) {
    if (typeof (options[name] ?? false) !== "boolean") throw invalidOption(name, "true or false", options[name]);
  }
  if (far !== undefined && (reverb ?? finish ?? false) === false) {
    throw new PanweaveError("invalid-option", "How far back a part stands is heard only in a room: add --reverb.");
  }
  return {
    ...options,
    reverb: reverb === undefined || typeof reverb === "boolean" ? reverb : checkNumber("reverb", reverb, REVERB_RANGE),
    loudness:
      loudness === undefined || loudness === false ? loudness : checkNumber("loudness", loudness, LOUDNESS_RANGE),
  };
}
