import type { Song } from "../../../audio/tracks/song.js";
import type { LineupOptions } from "../../../lineup/corrections.js";
import type { Analysis } from "../../analyze/analyze.js";
import type { Plan } from "../../methods/plans.js";
import type { TrackPlan } from "../../plan/plan.js";
import { type PanSetup, setUpPanning } from "../../search/setup.js";

/** A plan with what it was made for. */
export interface PlannedSong {
  readonly song: Song;
  readonly analysis: Analysis;
  readonly plan: Plan;
  /** What the user has said of instruments and parts. */
  readonly corrections?: LineupOptions;
}

/** Rebuilds the setup that a plan was made from, so that a saved plan can have its figures too. */
export function setupOfPlan({ analysis, plan, corrections }: PlannedSong): PanSetup {
  const { method, width, seed, tracks } = plan;
  const isPlaced = ({ pan, centerLows }: TrackPlan): boolean => (method === "swarm" ? centerLows : pan === "auto");
  const fixed = tracks.filter((track) => !isPlaced(track));
  return setUpPanning(analysis, {
    ...corrections,
    width,
    seed,
    gain: new Map(tracks.map(({ name, gain }) => [name, gain])),
    pan: new Map(fixed.map(({ name, pan }) => [name, typeof pan === "number" ? pan : 0])),
    free: tracks.filter(isPlaced).map((track) => track.name),
  });
}
