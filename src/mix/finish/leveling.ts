// Measures each source's loudness, from start to end.
import { forEachBlock } from "../../audio/audio.js";
import type { Chore } from "../../audio/tracks/chore.js";
import type { Decibels } from "../../core/units.js";
import { LoudnessMeter } from "../../meter/loudness.js";
import type { Plan } from "../methods/plans.js";
import { afterSteps, planAfterSteps } from "../render/path.js";
import { renderBuses } from "../render/render.js";
import { heldPowers } from "./notes.js";

/** The tracks to sum and, if they lead, the one whose notes are followed. */
interface Source {
  readonly tracks: readonly number[];
  readonly lead?: number;
}

export interface SourceLevels {
  /** In LUFS; null for silence. */
  readonly loudness: Decibels | null;
  /** The K-weighted power in each tenth of a second. */
  readonly powers: Float64Array;
  /** For a source that leads: the power of the notes that it holds, in the same steps. */
  readonly held?: Float64Array;
}

/** Its plan pans nothing, and may align microphones. */
export const LEVELING: Chore<Plan, Source, SourceLevels> = {
  stage: "leveling",
  start(opened, aligning) {
    const [song, plan] = [afterSteps(opened, aligning), planAfterSteps(aligning)];
    return async ({ tracks, lead }, task) => {
      const audio = tracks.length === 1 ? song.tracks[tracks[0]].audio : renderBuses(song, { plan, buses: [tracks] });
      const meter = new LoudnessMeter(audio);
      await forEachBlock(audio, "leveling", task, (block) => meter.process(block));
      const powers = Float64Array.from(meter.powers);
      const held = lead === undefined ? undefined : await heldPowers(song.tracks[lead].audio, powers.length);
      return { loudness: meter.integrated(), powers, held };
    };
  },
};
