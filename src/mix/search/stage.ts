// The rules of the stage: where an engineer would accept each group. The search moves only inside them.
import { STAGE_LIMITS } from "../../core/rules.js";
import type { Position } from "../../core/units.js";
import { clamp, sum } from "../../dsp/math.js";
import { seatedIn } from "../../lineup/ensemble/ensemble.js";
import type { Instrument } from "../../lineup/instruments.js";
import type { Pair } from "../../lineup/pairs.js";
import type { PanRange } from "../plan/plan.js";
import { DEFAULT_WIDTH } from "../plan/settings.js";
import { ensembleZones } from "./ensemble-zones.js";
import { positionInOverheads } from "./overheads.js";
import { ownPositionOf } from "./pan-range.js";
import type { PanSetup } from "./setup.js";
import { GAP, type Zone, type Zones } from "./zone.js";

// These positions are for the default width. A narrower mix scales them all, and a wider one only those at the edge.
/** A track is not heard exactly where it is put, so its span ends this far inside a rule. */
const MARGIN: Position = 0.05;
/** Engineers put toms and hi-hat about 0.35 out, and nine in ten toms within 0.68. */
const KIT_EDGE: Position = STAGE_LIMITS.kitWidth - MARGIN;
const OUTER_TOM: Position = 0.42;
/** A drum that the overheads have this near their middle is on neither side. */
const MIDDLE_OF_KIT: Position = 0.05;
/** How far a tom may stray from its even share of the row. */
const TOM_PLAY: Position = 0.1;
const NEAREST_DOUBLE: Position = STAGE_LIMITS.pairApart + MARGIN;
const NEAREST_SIDE: Position = 0.6;
/** More pairs than this in a stack share their places. */
const MOST_RANKS = 3;
/** A pin, or a stem's own position, nearer to the center than this takes no side. */
export const OFF_CENTER: Position = 0.15;

/** A zone for each of the setup's groups. */
export function stageOf(setup: PanSetup): Zone[] {
  const { groups, tracks, width, lineup } = setup;
  const zones = new Map([...kitZones(setup), ...percussionZones(setup), ...ensembleZones(lineup, width)]);
  const seated = seatedIn(lineup.ensemble);
  for (const [track, zone] of pairZones(setup)) if (!seated.includes(track)) zones.set(track, zone);
  // A track that is pinned, or was panned in its file, decides which way its axis faces.
  const facings = new Map<number, number>();
  const turnable = [...zones].filter(([track]) => !lineup.ensemble.spots.some((spot) => spot.track === track));
  const own = setup.analysis.tracks.map(ownPositionOf);
  for (const pinned of [false, true]) {
    // Of two that were panned to one side, the outer one stays there.
    const inOrder = pinned ? turnable : turnable.toSorted(([a], [b]) => Math.abs(own[a]) - Math.abs(own[b]));
    for (const [track, { axis, span = [0, 0] }] of inOrder) {
      const at = pinned ? (tracks[track].fixed ?? 0) : own[track];
      if (Math.abs(at) >= OFF_CENTER && span[0] + span[1] !== 0) facings.set(axis, Math.sign(at * (span[0] + span[1])));
    }
  }
  const scaled = (edge: Position): Position =>
    edge * (Math.abs(edge) === DEFAULT_WIDTH ? width / DEFAULT_WIDTH : Math.min(1, width / DEFAULT_WIDTH));
  return groups.map(({ tracks: members }) => {
    const zone = members.some((track) => tracks[track].isFree)
      ? undefined
      : members.map((track) => zones.get(track)).find(Boolean);
    if (!zone?.span) return { axis: -1 - members[0], facing: 0 };
    return {
      ...zone,
      span: [scaled(zone.span[0]), scaled(zone.span[1])],
      facing: facings.get(zone.axis) ?? zone.facing,
    };
  });
}

/** Toms run across the center from high to low, with the hi-hat beside the highest, as the overheads have them. */
function kitZones({ analysis, lineup }: PanSetup): Zones {
  const { toms, tracks, sources } = lineup;
  const zones: Zones = new Map();
  const heardAt = (track: number): Position => positionInOverheads(analysis, lineup, track);
  const firstsOf = (kind: Instrument): number[] =>
    sources.map(([track]) => track).filter((track) => tracks[track].instrument === kind);
  const hats = firstsOf("hi-hat");
  const axis = toms[0] ?? hats[0];
  const [high = 0, ...lower] = toms.map(heardAt);
  const run = sideOf((lower.at(-1) ?? 0) - high, MIDDLE_OF_KIT);
  const facing = run || (hats.length > 0 ? -sideOf(heardAt(hats[0]), MIDDLE_OF_KIT) : 0);
  const agreeing = facing === 0 ? "" : ", as the overheads have it";

  const step = (2 * OUTER_TOM) / (toms.length - 1);
  const play = clamp((step - GAP) / 2, 0, TOM_PLAY);
  for (const [rank, tom] of toms.entries()) {
    const middle = rank * step - OUTER_TOM;
    const span: PanRange = toms.length > 1 ? [middle - play, middle + play] : [-OUTER_TOM, 0];
    const reason = toms.length > 1 ? `toms run across the kit${agreeing}` : `inside the kit${agreeing}`;
    zones.set(tom, { span, axis, facing, isFlat: true, reason });
  }
  for (const track of [...hats, ...firstsOf("cymbal")]) {
    const side = sideOf(heardAt(track), MIDDLE_OF_KIT);
    const isMiked = lineup.parts.some((part) => part.tracks.length > 1 && part.tracks.includes(track));
    const own = {
      span: [0, KIT_EDGE],
      axis: track + tracks.length,
      facing: side,
      isFlat: true,
      reason: "inside the kit",
    } as const;
    if (side !== 0) zones.set(track, { ...own, heardAt: heardAt(track), reason: "toward its side in the overheads" });
    else if (track === hats[0] && toms.length > 1)
      zones.set(track, { ...own, span: [-KIT_EDGE, 0], axis, facing, reason: "beside the high tom" });
    else zones.set(track, isMiked ? own : { ...own, span: [-KIT_EDGE, KIT_EDGE], isFlat: false });
  }
  return zones;
}

/** A tambourine sounds in all its bands at once, so a curve across the center would put it in two places. */
function percussionZones({ lineup }: PanSetup): Zones {
  const zones: Zones = new Map();
  for (const [track, { instrument, sure }] of lineup.tracks.entries()) {
    // By its sound alone, it may be the hi-hat.
    if (instrument === "percussion")
      zones.set(track, { span: [0, sure ? DEFAULT_WIDTH : KIT_EDGE], axis: track, facing: 0 });
  }
  return zones;
}

/** Two of a kind stand opposite. Several pairs of a kind each have a distance of their own, the higher outside. */
function pairZones({ analysis, lineup, tracks }: PanSetup): Zones {
  const zones: Zones = new Map();
  const nameOf = (track: number): string => lineup.tracks[track].name;
  const setPair = ({ tracks: [a, b], kind }: Pair, [near, far]: PanRange, stack = ""): void => {
    // Once one of the two is held in the center, the other has nothing to stand opposite.
    if ([a, b].some((track) => Math.abs(tracks[track].fixed ?? 1) < OFF_CENTER)) return;
    const reasonOf = (other: number, side: string): string =>
      kind === "sides"
        ? `the ${side} of a pair`
        : `${stack}opposite ${kind === "doubles" ? "its double " : ""}${nameOf(other)}`;
    const shared = { axis: a, facing: Number(kind === "sides"), isFlat: kind === "sides", canYield: true };
    zones.set(a, { ...shared, span: [-far, -near], reason: reasonOf(b, "left") });
    zones.set(b, { ...shared, span: [near, far], reason: reasonOf(a, "right") });
  };
  const peakOf = (pair: Pair): number => sum(pair.tracks.map((track) => analysis.evidence.tracks[track].peak));
  const kindOf = ({ tracks: [track] }: Pair): Instrument | null => lineup.tracks[track].instrument;
  const fromLowToHigh = lineup.pairs.toSorted((a, b) => peakOf(a) - peakOf(b));
  for (const [index, pair] of fromLowToHigh.entries()) {
    const outside = fromLowToHigh.slice(index + 1).filter((other) => kindOf(other) === kindOf(pair));
    const far = DEFAULT_WIDTH - GAP * (outside.length % MOST_RANKS);
    setPair(pair, pair.kind === "sides" ? [NEAREST_SIDE, DEFAULT_WIDTH] : [NEAREST_DOUBLE, far]);
  }

  for (const stack of lineup.stacks.filter((voices) => voices.length > 2)) {
    const pairs = fromLowToHigh.filter((pair) => stack.includes(pair.tracks[0]));
    // A voice with no partner would lean the mix by itself, so those fan out from the center. Two pairs are a fan already.
    const singles = pairs.length > 1 ? [] : stack.filter((track) => !pairs[0]?.tracks.includes(track));
    const spacing = Math.min(2 * GAP, DEFAULT_WIDTH / singles.length);
    const play = singles.length === 1 ? NEAREST_DOUBLE - GAP : Math.max(0, (spacing - GAP) / 2);
    for (const [index, track] of singles.entries()) {
      const middle = (index - (singles.length - 1) / 2) * spacing;
      zones.set(track, { span: [middle - play, middle + play], axis: singles[0], facing: 0, reason: "in a fan" });
    }
    const inner = Math.max(NEAREST_DOUBLE, ((singles.length - 1) / 2) * spacing + play + GAP);
    const ranks = Math.min(pairs.length, MOST_RANKS);
    const depth = (DEFAULT_WIDTH - inner - (ranks - 1) * GAP) / ranks;
    for (const [index, pair] of pairs.entries()) {
      const rank = Math.floor((index * ranks) / pairs.length);
      const near = inner + rank * (depth + GAP);
      setPair(pair, [near, rank === ranks - 1 ? DEFAULT_WIDTH : near + depth], "in a fan, ");
    }
  }
  return zones;
}

/** -1 for the left, 1 for the right, and 0 within `margin` of the center. */
export function sideOf(position: Position, margin = OFF_CENTER): number {
  return Math.abs(position) < margin ? 0 : Math.sign(position);
}
