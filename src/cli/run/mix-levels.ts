// What --auto-level and --loudness do, and what they have to say.
import type { AudioStream } from "../../audio/audio.js";
import type { Notice } from "../../core/errors.js";
import { formatDecibels } from "../../core/format.js";
import type { TaskOptions } from "../../core/task.js";
import type { Decibels } from "../../core/units.js";
import { feed } from "../../meter/feed.js";
import { LoudnessMeter } from "../../meter/loudness.js";
import { describeLevel, type TrackLevel } from "../../mix/auto-level.js";
import { table } from "../text.js";

export interface LoudnessAim {
  /** The gain to ask the writer for. */
  readonly gain: Decibels;
  /** How it came out at the gain that the writer allowed. */
  outcome(applied: Decibels): { loudness: Decibels | null; line: string; notices: Notice[] };
}

/** A shortfall that shows in tenths. */
const NOTICEABLE: Decibels = 0.05;

export async function aimAtLoudness(mix: AudioStream, target: Decibels, task: TaskOptions): Promise<LoudnessAim> {
  const meter = new LoudnessMeter(mix);
  await feed(mix, meter, task);
  const wanted = meter.gainTo(target);
  const lufs = (level: Decibels | null): string => formatDecibels(level, "LUFS");
  const noticesAt = (applied: Decibels): Notice[] => {
    if (wanted === null) {
      const message = "--loudness changes nothing: the mix is shorter than 400 ms, or stays under -70 LUFS.";
      return [{ code: "no-loudness", message }];
    }
    const message =
      `The -1 dBTP peak ceiling keeps the mix ${formatDecibels(wanted - applied, "LU")} under the target of ${lufs(target)}. ` +
      "There is no limiter: choose a lower target, or write --bits 32 and limit it afterward.";
    return wanted - applied > NOTICEABLE ? [{ code: "loudness-limited", message }] : [];
  };
  return {
    gain: wanted ?? 0,
    outcome(applied) {
      const [loudness, notices] = [meter.integrated(applied), noticesAt(applied)];
      const remark =
        notices.length === 0 ? "as asked" : `short of the target of ${lufs(target)} because of the peak ceiling`;
      return { loudness, line: `Loudness ${loudness === null ? "n/a" : `${lufs(loudness)}, ${remark}`}`, notices };
    },
  };
}

export function describeLevels(levels: readonly TrackLevel[]): string[] {
  const rows = levels.map((level) => [
    level.name,
    formatDecibels(level.loudness, "LUFS"),
    formatDecibels(level.gain),
    level.role === "equal" ? "" : describeLevel(level),
  ]);
  return [...table([["track", "loudness", "auto-level", ""], ...rows], "lrrl"), ""];
}
