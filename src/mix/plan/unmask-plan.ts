// The part of a plan that has the other tracks make room for the lead.
import * as z from "zod/mini";
import type { Range } from "../../core/checks.js";
import { mustBe, nameSchema, namesSchema, numberIn, strictObject } from "../../core/schema.js";
import type { Decibels, Hertz } from "../../core/units.js";
import { DEFAULT_UNMASK_DEPTH, FREQUENCY_RANGE, UNMASK_DEPTH_RANGE } from "./settings.js";

/** Who makes room for whom. The cut itself is found from the audio while it is rendered. */
export interface UnmaskPlan {
  /** The names of the tracks to make room for. */
  readonly lead: readonly string[];
  /** The deepest cut. */
  readonly depth: Decibels;
  /** The lead counts as silent under this level: its mean square within `key`, before its gain. */
  readonly threshold: Decibels;
  /** The frequencies that the gate listens to, as a side chain's key filter would pass them. */
  readonly key: readonly [low: Hertz, high: Hertz];
  /** How loud each drum can be in the lead's microphone, against its own level and within `key`. */
  readonly spill?: readonly { readonly name: string; readonly level: Decibels }[];
  /** The tracks that give way. Those in one list are cut alike, and one that is in none is left alone. */
  readonly parts: readonly (readonly string[])[];
}

export const LEVEL_RANGE: Range = { min: -200, max: 100, unit: "dB" };

export const unmaskSchema = strictObject({
  lead: namesSchema,
  depth: z._default(numberIn(UNMASK_DEPTH_RANGE), DEFAULT_UNMASK_DEPTH),
  threshold: numberIn(LEVEL_RANGE),
  key: z
    .tuple([numberIn(FREQUENCY_RANGE), numberIn(FREQUENCY_RANGE)], mustBe("[lowest, highest]"))
    .check(z.refine(([low, high]) => low < high, "must rise, as [200, 1500] does.")),
  spill: z.optional(z.array(strictObject({ name: nameSchema, level: numberIn(LEVEL_RANGE) }), mustBe("a list"))),
  parts: z.array(namesSchema, mustBe("a list")),
});
