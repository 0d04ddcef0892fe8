import type { MoveOptions, MovePreset } from "./options.js";

/** The settings of Tables 1 to 3 in Morrell and Reiss 2009, whose ±45° in stereo are ±1 here. */
export const MOVE_PRESETS = {
  swell: {
    description: "crosses from left to right as it grows louder",
    options: { threshold: -70, sensitivity: "auto", attack: 300, release: 300, from: -1, to: 1 },
  },
  "step-forward": {
    description: "comes from the left to the center when it is loud",
    options: { threshold: -50.75, sensitivity: 14.07, attack: 150, release: 400, lookAhead: true, from: -1, to: 0 },
  },
  "step-aside": {
    description: "leaves the center for the left, in steps, when it is loud",
    options: { threshold: -43.68, sensitivity: 18.02, attack: 284, release: 632, step: 170, from: -5 / 45, to: -1 },
  },
  approach: {
    description: "rises toward the listener when it is loud (3D)",
    options: {
      threshold: -29.12,
      sensitivity: 18.7,
      attack: 300,
      release: 800,
      lookAhead: true,
      from: { azimuth: -31, elevation: -40, inside: 1 },
      to: { azimuth: 0, elevation: 0, inside: 0.344 },
    },
  },
  leap: {
    description: "jumps from behind to the front and up as it grows louder (3D)",
    options: {
      threshold: -59.92,
      sensitivity: 35,
      attack: 435,
      release: 435,
      lookAhead: true,
      step: 150,
      from: { azimuth: -120, elevation: 0, inside: 1 },
      to: { azimuth: 25, elevation: 30, inside: 1 },
    },
  },
  sweep: {
    description: "crosses from left to right as it grows brighter",
    options: { by: "brightness", low: 1, high: 20000, attack: 200, release: 200, lookAhead: true, from: -1, to: 1 },
  },
  scatter: {
    description: "throws low notes left and high notes right, in steps",
    options: {
      by: "brightness",
      low: 219.2,
      high: 796.32,
      attack: 100,
      release: 200,
      step: 300,
      from: -40 / 45,
      to: 40 / 45,
    },
  },
} as const satisfies Record<string, { description: string; options: Omit<MoveOptions, "preset"> }>;

export const PRESET_NAMES: readonly MovePreset[] = Object.keys(MOVE_PRESETS) as (keyof typeof MOVE_PRESETS)[];
