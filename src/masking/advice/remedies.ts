// An engineer has three ways to undo a clash: level, position and equalization (Vega and Janer 2010, section 1.1).
import { round } from "../../core/format.js";
import type { Position } from "../../core/units.js";
import { sum } from "../../dsp/math.js";
import { panAngle } from "../../dsp/pan.js";
import { LARGEST_CHANGE } from "../pairs/cut.js";
import type { Advice, Change, Clash } from "../result.js";
import type { Role } from "../roles.js";
import type { MaskingSettings } from "../settings.js";

/** A smaller turn of a pan pot is not worth a mention. */
const LEAST_TURN: Position = 0.1;
/** The share of the mix's power by which one side may gain on the other: a balance of about 0.45 to 0.55. */
const MOST_LEAN = 0.15;

export interface AdviceTrack extends Role {
  readonly name: string;
  /** After its gain, in any unit. */
  readonly power: number;
  /** Where it would stand on a stage; 0 if it is to stay. */
  readonly position: Position;
}

type Remedy = Pick<Advice, "kind" | "changes">;

/** Every safe way to help the maskee of a clash. */
export function remediesFor(clash: Clash, tracks: readonly AdviceTrack[], { target }: MaskingSettings): Remedy[] {
  const [above, below] = [clash.masker, clash.maskee].map((name) => tracks.findIndex((track) => track.name === name));
  const [masker, maskee] = [tracks[above], tracks[below]];
  if (masker.part === maskee.part) return [];
  const onGroup = ({ group }: Role, change: Omit<Change, "track">): Change[] =>
    group.map((track) => ({ track: tracks[track].name, ...change }));

  // A track takes its partners along, each to its own place, so that the stage stays even.
  const staged = new Set([...masker.stagedWith, ...maskee.stagedWith]);
  const turned = tracks.filter(({ position }, track) => staged.has(track) && Math.abs(position) >= LEAST_TURN);
  const lean = sum(turned.map(({ power, position }) => power * Math.sin(2 * panAngle(position))));
  const isEven = Math.abs(lean) <= MOST_LEAN * sum(tracks.map((track) => track.power));
  const turns = turned.map(({ name, position }) => ({ track: name, pan: round(position, 2) }));
  const remedies: Remedy[] = turns.length > 0 && isEven ? [{ kind: "position", changes: turns }] : [];
  if (maskee.blendsWith.includes(above)) return remedies;

  const gain = Math.min(LARGEST_CHANGE, Math.round(target - clash.smr));
  if (gain > 0) remedies.push({ kind: "fader", changes: onGroup(maskee, { gain }) });
  if (masker.isLead) return remedies;
  if (gain > 0) remedies.push({ kind: "fader", changes: onGroup(masker, { gain: -gain }) });
  if (clash.cut) remedies.push({ kind: "cut", changes: onGroup(masker, { cut: clash.cut }) });
  return remedies;
}
