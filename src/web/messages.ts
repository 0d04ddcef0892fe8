// What the nodes on the page and their processors in the AudioWorklet say to each other.
import type { Position } from "../core/units.js";
import type { Plan } from "../mix/methods/plans.js";
import type { Bus } from "../mix/plan/plan.js";
import type { MoveOptions, Place } from "../motion/settings/options.js";

export const PANNER_NAME = "panweave-dynamic-panner";
export const MIXER_NAME = "panweave-mixer";

/** Ends a processor, which would otherwise run for as long as its context. */
export const DISPOSE = "dispose";

/** Where a moving sound is. */
export interface PannerState {
  /** How far it is from `from` (0) toward `to` (1). */
  readonly amount: number;
  /** A number in stereo, a place in 3D. */
  readonly position: Position | Place;
  /** The level in dB or the brightness in Hz; null while there is nothing to measure. */
  readonly detectorValue: number | null;
}

export interface PannerSetup {
  readonly options: MoveOptions;
}

export interface MixerSetup {
  /** Its tracks are in the order of the inputs. */
  readonly plan: Plan;
  /** One for each output. */
  readonly buses: readonly Bus[];
}
