// What can be set, and within what limits. The command's flags read this too, so it imports no processing.
import type { Range } from "../../core/checks.js";
import type { Decibels, Degrees, Hertz, Milliseconds, Position } from "../../core/units.js";
import type { Head } from "../../space/head/head.js";
import type { LayoutName, Speaker } from "../../space/speakers/layouts.js";

export const DETECTORS = ["level", "brightness"] as const;
export const FORMATS = ["stereo", "ambix", "fuma", "vbap", "binaural"] as const;
export const DISTANCE_LAWS = ["opposite", "plain"] as const;

export type MovePreset = "swell" | "step-forward" | "step-aside" | "approach" | "leap" | "sweep" | "scatter";

/** A point around the listener. */
export interface Place {
  /** 0 is ahead and 90 is to the left. */
  readonly azimuth: Degrees;
  /** 90 is overhead. */
  readonly elevation: Degrees;
  /** From 1, at the speakers, to 0, at the listener. */
  readonly inside: number;
}

/** How a sound moves. Plain data, so it can be saved or sent to a worklet. */
export interface MoveOptions {
  /** Settings to start from. Every other option overrides them. */
  readonly preset?: MovePreset;
  /** What drives the move: `level` by default, `brightness` if `low` or `high` is given. */
  readonly by?: (typeof DETECTORS)[number];
  /** The RMS level where the move begins. By brightness, anything quieter counts as silence. */
  readonly threshold?: Decibels;
  /** How far the level must fall, in dB, or the brightness, in semitones, before the sound turns back. */
  readonly hysteresis?: number;
  /** How far above the threshold the move ends. `auto` ends it at 0 dB, and 0 jumps. */
  readonly sensitivity?: Decibels | "auto";
  /** The spectral centroids where the move begins and ends. */
  readonly low?: Hertz;
  readonly high?: Hertz;
  /** The time for the whole way out. */
  readonly attack?: Milliseconds;
  /** The wait before any move back. */
  readonly hold?: Milliseconds;
  /** The time for the whole way back. */
  readonly release?: Milliseconds;
  /** Moves ahead of the sound: by the given time, or, if `true`, so as to have arrived at its onset. */
  readonly lookAhead?: boolean | Milliseconds;
  /** How often the position changes: a time, or with `bpm` a note such as `1/8`, `1/8.` or `1/8t`. */
  readonly step?: Milliseconds | string;
  readonly bpm?: number;
  /** Where the sound rests: a position in stereo, a place in 3D, or either as text (`L35`, `90,0,1`). */
  readonly from?: Position | Partial<Place> | string;
  /** Where it goes. */
  readonly to?: Position | Partial<Place> | string;
  /** The angle between stereo speakers. With it, `from` and `to` are in degrees, negative to the left. */
  readonly aperture?: Degrees;
  /** `stereo` by default; `vbap` if there is a `layout`; `binaural` with `hrtf`; `ambix` if there is an `order` or a place. */
  readonly format?: (typeof FORMATS)[number];
  readonly order?: number;
  /** How Ambisonics brings a sound inside: by adding its `opposite` point, or by fading its direction (`plain`). */
  readonly distance?: (typeof DISTANCE_LAWS)[number];
  /** The speakers for `vbap`, in channel order. */
  readonly layout?: LayoutName | readonly Speaker[];
  /** The listener's own head for `binaural`, from `parseSofa`; KEMAR by default. */
  readonly hrtf?: Head;
  /** In 3D, the angle between the two channels of a stereo input. */
  readonly spread?: Degrees;
  /** In meters a second. It replaces `attack` and `release`. */
  readonly speed?: number;
  /** From the listener to the speakers, in meters. */
  readonly radius?: number;
}

/** The limits of each number; those of Morrell and Reiss 2009 where it gives any. */
export const MOVE_RANGES = {
  threshold: { min: -120, max: 0, unit: "dB" },
  hysteresis: { min: 0, max: 70, unit: "dB or semitones" },
  sensitivity: { min: 0, max: 70, unit: "dB" },
  low: { min: 1, max: 20000, unit: "Hz" },
  high: { min: 1, max: 20000, unit: "Hz" },
  attack: { min: 0, max: 2000, unit: "ms" },
  hold: { min: 0, max: 1500, unit: "ms" },
  release: { min: 0, max: 4000, unit: "ms" },
  lookAhead: { min: 0, max: 2000, unit: "ms" },
  step: { min: 2, max: 1000, unit: "ms" },
  bpm: { min: 10, max: 999 },
  aperture: { min: 1, max: 180, unit: "°" },
  order: { min: 1, max: 3, integer: true },
  spread: { min: 0, max: 180, unit: "°" },
  speed: { min: 0.01, max: 340, unit: "m/s" },
  radius: { min: 0.1, max: 100, unit: "m" },
} as const satisfies Partial<Record<keyof MoveOptions, Range>>;

/** Times and sensitivity follow section 11.1 of the paper. */
export const MOVE_DEFAULTS = {
  threshold: -40,
  hysteresis: 0,
  sensitivity: 25,
  low: 250,
  high: 4000,
  attack: 300,
  hold: 0,
  release: 800,
  step: 2,
  aperture: 60,
  order: 1,
  spread: 60,
  radius: 2,
} as const;

/** The default threshold by brightness. */
export const SILENCE: Decibels = -70;

/** The length of sound that a detector averages over. */
export const DETECTOR_WINDOW: Milliseconds = 130;

/** The least time that any change of gain takes, so that a jump does not click. */
export const GLIDE: Milliseconds = 10;
