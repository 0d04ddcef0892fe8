// The discrete part of a surround search: which arc each part stands on.
import type { Hertz } from "../../../core/units.js";
import type { ArcName } from "../../../space/arcs.js";
import type { PanSetup } from "../setup.js";
import { StageCost } from "../stage-cost.js";
import { type Draft, type Effort, StageSearch } from "../stage-search.js";
import { arcsFor } from "./seats.js";

interface Stage {
  readonly search: StageSearch;
  readonly draft: Draft;
}

const TRIAL: Effort = { share: 1 / 8, iterations: 6 };
const JUDGING = 1 / 4;
/** A part leaves the arc that practice gives it only for this much: half a point of release. */
const WORTH_LEAVING = 0.005;

/** The setup with each track on the arc that it has in `chosen`, if that is open to it, or else on its usual one. */
export function onArcs(setup: PanSetup, chosen?: PanSetup["arcs"]): PanSetup {
  const { format } = setup;
  if (!format) return setup;
  const arcs = setup.tracks.map((_, track) => {
    const open = arcsFor(setup, format, track);
    return open.find((arc) => arc === chosen?.[track]) ?? open[0];
  });
  return { ...setup, arcs };
}

/** Tries each source, or each pair together, on the other arcs that are open to it. */
export function withBestArcs(start: Stage, frequencies: readonly Hertz[]): Stage {
  const { setup } = start.search.cost;
  const { format, groups, lineup } = setup;
  if (!format) return start;
  const sourceOf = (track: number): readonly number[] =>
    groups.find(({ tracks }) => tracks.includes(track))?.tracks ?? [];
  const pairs = lineup.pairs.map((pair) => pair.tracks.flatMap(sourceOf));
  const singles = groups.map((group) => group.tracks).filter(([track]) => !pairs.flat().includes(track));
  const units = [...pairs, ...singles].filter((tracks) => tracks.length > 0);
  const tried = (search: StageSearch, from: Draft) => {
    const draft = search.descend(from, TRIAL);
    return { search, draft, cost: search.costOf(draft, JUDGING) };
  };

  let best: (Stage & { cost: number }) | undefined;
  for (const tracks of units) {
    for (const arc of arcsFor(setup, format, tracks[0]).slice(1)) {
      best ??= tried(start.search, start.draft);
      const now: readonly ArcName[] = best.search.cost.setup.arcs ?? [];
      // Speakers behind and above are there to be used: the last part on such an arc stays, and the first is welcome.
      const isAround = now[tracks[0]] !== "front";
      if (isAround && !now.some((old, track) => old === now[tracks[0]] && !tracks.includes(track))) continue;
      const fills = isAround && !now.includes(arc);
      const moved = onArcs(
        setup,
        now.map((old, track) => (tracks.includes(track) ? arc : old)),
      );
      const search = new StageSearch(new StageCost(moved), frequencies);
      const places = best.search.placesOf(best.draft);
      const curves = best.draft.curves.map((curve, group) =>
        tracks.includes(groups[group].tracks[0]) ? [places[group]] : curve,
      );
      const trial = tried(search, { ...best.draft, curves });
      if (trial.cost < best.cost + (fills ? 2 : -1) * WORTH_LEAVING) best = trial;
    }
  }
  return best ?? start;
}
