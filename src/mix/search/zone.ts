import { round } from "../../core/format.js";
import { STAGE_LIMITS } from "../../core/rules.js";
import type { Position } from "../../core/units.js";
import type { PanRange } from "../plan/plan.js";

/** The part of the stereo field in which one group may stand. */
export interface Zone {
  /** The positions open to it, before any mirroring. Without them it may go anywhere. */
  readonly span?: PanRange;
  /** An id. Groups that share it swap left and right together, as the toms of a kit do. */
  readonly axis: number;
  /** 1 where the axis must stay as it is, -1 where it must be mirrored, and 0 where the search may choose. */
  readonly facing: number;
  /** Whether it has one position and no curve, as a microphone in a kit must. */
  readonly isFlat?: boolean;
  /** Where the overheads or the main microphones hear it. The search pays for standing elsewhere. */
  readonly heardAt?: Position;
  /** The share of its position that it keeps, at least, where the mix is narrowed to stay even. It may then leave `span`. */
  readonly narrowest?: number;
  /** Whether it is one of a pair, and may come in toward the center where the mix would otherwise lean. */
  readonly canYield?: boolean;
  /** Once it yields: the search pays for a place nearer to the center than `distance`. `own` is its file's own pan. */
  readonly apart?: { readonly distance: Position; readonly own: Position };
  readonly reason?: string;
}

/** By the first track of each source. */
export type Zones = Map<number, Zone>;

/** Neighbors in a row or in a stack keep this far apart. */
export const GAP: Position = round(STAGE_LIMITS.neighborsApart + 0.02, 2);

/** One of a pair stays on its own side by this much. */
const LEAST_APART: Position = 0.04;

/** The zone opened up to the center. Its curve can then come in just where the mix leans, and its place stay out. */
export function yielding(zone: Zone, own: Position): Zone {
  if (!zone.canYield || !zone.span) return zone;
  const [left, right] = zone.span;
  const distance = Math.min(Math.abs(left), Math.abs(right));
  const least = Math.min(LEAST_APART, distance);
  return { ...zone, span: right < 0 ? [left, -least] : [least, right], apart: { distance, own } };
}
