// The search of `weave` and `static`. Its cost has many local minima, and half a dB on a fader can change which is
// lowest. So one is chosen first, without the user's faders, width and pins: the reference. The search then refines
// the reference with them, and a small edit makes a small change.
import { LastResults } from "../../core/memo.js";
import type { Hertz, Position } from "../../core/units.js";
import { lerp } from "../../dsp/math.js";
import { seededRandom } from "../../dsp/random.js";
import type { Analysis } from "../analyze/analyze.js";
import { onArcs, withBestArcs } from "./ears/choose-arcs.js";
import { hasPins, type PanSetup, setUpPanning } from "./setup.js";
import { OFF_CENTER, sideOf } from "./stage.js";
import { StageCost } from "./stage-cost.js";
import { type Draft, type Effort, mirror, StageSearch } from "./stage-search.js";

const POSITION_STARTS = 6;
const CURVE_STARTS = 3;
/** Random starts lie near the center, from where the cost itself shows which tracks should part. */
const START_SPREAD = 0.3;
const GLANCE: Effort = { share: 1 / 16, iterations: 10 };
const SURVEY: Effort = { share: 1 / 8, iterations: 30 };
/** The share of the song's moments on which the results of two starts are compared. */
const JUDGING = 1 / 4;
/** For the reference, a track pinned across the center stands here, so that dragging it further changes no sides. */
const FAR_SIDE: Position = 0.6;
/** After such a pin, another group changes sides only if that lowers the cost by this much. */
const WORTH_CROSSING = 0.005;

interface Reference {
  readonly search: StageSearch;
  readonly draft: Draft;
}

const references = new LastResults<Analysis, Reference>();

/** Each group's position at each of `frequencies`, or its one position if it is flat, and why it stands there. */
export function findStage(
  given: PanSetup,
  frequencies: readonly Hertz[],
): { curves: Position[][]; reasons: (string | undefined)[]; arcs: PanSetup["arcs"] } {
  const unpinned = referenceFor(given, frequencies);
  const setup = onArcs(given, unpinned.search.cost.setup.arcs);
  const reference = withPins(unpinned, setup, frequencies);
  const attempt = (pairsYield: boolean) => {
    const search = new StageSearch(new StageCost(setup), frequencies, pairsYield);
    return { search, ...search.refine(carryOver(reference, search)) };
  };
  const strict = attempt(false);
  // A mix that leans is worse than a pair whose louder half stands near the center. A pin's lean is the user's choice.
  const mayYield = strict.faults > 0 && !hasPins(setup) && strict.search.zones.some((zone) => zone.canYield);
  const yielded = mayYield ? attempt(true) : strict;
  const { search, ...best } = yielded.faults < strict.faults ? yielded : strict;
  return { curves: search.finish(best), reasons: search.zones.map((zone) => zone.reason), arcs: setup.arcs };
}

/** The app plans again at every edit, so the last reference is kept. */
function referenceFor({ analysis, options, seed, format }: PanSetup, frequencies: readonly Hertz[]): Reference {
  const { free, autoCenter, instrument, part, baseGains = [] } = options;
  const gain = new Map(baseGains.map((level, track) => [analysis.tracks[track].name, level]));
  const setup = setUpPanning(analysis, { free, autoCenter, instrument, part, gain, seed, ...format }, true);
  const inputs = [frequencies, seed, setup.tracks, setup.groups, setup.lineup, format];
  return references.get(analysis, inputs, () => withBestArcs(explore(onArcs(setup), frequencies), frequencies));
}

/** Tries several stages of pan pots on a small sample of the song, and then several curves from the best of them. */
function explore(setup: PanSetup, frequencies: readonly Hertz[]): Reference {
  const cost = new StageCost(setup);
  const [pots, search] = [[1000], frequencies].map((knots) => new StageSearch(cost, knots));
  const random = seededRandom(setup.seed);
  const bestOf = (by: StageSearch, drafts: readonly Draft[]): Draft =>
    drafts
      .map((draft) => ({ draft, cost: by.costOf(draft, JUDGING) }))
      .reduce((best, one) => (one.cost < best.cost ? one : best)).draft;

  const stages = Array.from({ length: POSITION_STARTS }, () => {
    const tosses = new Map(pots.zones.map(({ axis }) => [axis, random() < 0.5 ? -1 : 1]));
    const facings = pots.zones.map(({ axis, facing }) => facing || (tosses.get(axis) ?? 1));
    const start = pots.draft(
      facings,
      (range, group) => (pots.zones[group].span ? 1 : START_SPREAD) * lerp(...range, random()),
    );
    return pots.descend(pots.mirrorWhereBetter(pots.descend(start, GLANCE), GLANCE.share), GLANCE);
  });
  const level = bestOf(pots, stages);
  if (frequencies.length === 1) return { search, draft: level };
  const bent = Array.from({ length: CURVE_STARTS }, () =>
    search.draft(
      level.facings,
      (range, group) =>
        (search.zones[group].span ? level.curves[group][0] : 0) + START_SPREAD * lerp(...range, random()),
    ),
  );
  const surveyed = [level, ...bent].map((start) => search.descend(start, SURVEY));
  return { search, draft: bestOf(search, surveyed) };
}

/** Where the user has put a track on another side than the reference has it, others may change sides to make room. */
function withPins(reference: Reference, setup: PanSetup, frequencies: readonly Hertz[]): Reference {
  const { groups, options, analysis } = reference.search.cost.setup;
  const places = reference.search.placesOf(reference.draft);
  const pins = setup.tracks.flatMap(({ fixed }, track) => {
    if (fixed === undefined || setup.tracks[track].isMain) return [];
    const home = places[groups.findIndex((group) => group.tracks.includes(track))] ?? 0;
    const hasCrossed = sideOf(fixed) !== sideOf(home) && Math.abs(fixed - home) > OFF_CENTER;
    return [{ name: analysis.tracks[track].name, at: hasCrossed ? FAR_SIDE * sideOf(fixed) : home, hasCrossed }];
  });
  if (!pins.some((pin) => pin.hasCrossed)) return reference;
  const pan = new Map(pins.map(({ name, at }) => [name, at]));
  const pinned = onArcs(setUpPanning(analysis, { ...options, pan }, true), setup.arcs);
  const search = new StageSearch(new StageCost(pinned), frequencies);
  const turned = search.mirrorWhereBetter(carryOver(reference, search), JUDGING, WORTH_CROSSING);
  return { search, draft: search.descend(turned, SURVEY) };
}

/** Turns a reference into the starting point of another search, whose groups, width and facings may differ. */
function carryOver({ search: from, draft }: Reference, to: StageSearch): Draft {
  const [before, after] = [from.cost.setup, to.cost.setup];
  const origins = after.groups.map(({ tracks }) =>
    before.groups.findIndex((group) => group.tracks.includes(tracks[0])),
  );
  const facings = origins.map((origin) => draft.facings[origin] ?? 1);
  const curves = origins.map((origin) =>
    (draft.curves[origin] ?? [0]).map((position) => (position * after.width) / before.width),
  );
  return mirror({ facings, curves }, (group) => to.zones[group].facing === -facings[group]);
}
