// What a step on the signal path declares about itself. Every renderer, player and DAW writer works from this alone.
import type * as z from "zod/mini";
import type { Song, Track } from "../../audio/tracks/song.js";
import type { Hertz, Samples } from "../../core/units.js";
import type { PlanVersion, TrackPlan } from "../plan/plan.js";

/** One key of a plan, and the step that its settings describe. */
export interface StepKind<Settings> {
  /** The first version of the plan that has the key. */
  readonly since: PlanVersion;
  readonly schema: z.ZodMiniType<Settings>;
  create(settings: Settings): Step;
}

/** A step that changes tracks before their faders and their panning. */
export interface Step {
  /** The names in its settings. Each must be a track of the plan, and may stand once in each list. */
  readonly named: readonly (readonly string[])[];
  /** The names of the tracks whose audio it changes. */
  readonly changed: readonly string[];
  /** How far away, before or after, a sample of the input can still have an effect on the output. */
  memory(sampleRate: Hertz): Samples;
  /**
   * The song's tracks after the step. They can be read from anywhere, always with the same samples. `entries` are the
   * plan's tracks, in the song's order.
   */
  apply(song: Song, entries: readonly TrackPlan[]): Track[];
  /** Why a DAW cannot do this itself, so that a project holds the changed tracks as rendered stems. */
  readonly inDaw: { readonly isRendered: string };
}
