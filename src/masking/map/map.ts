import type { Song } from "../../audio/tracks/song.js";
import { checkNumber } from "../../core/checks.js";
import { PanweaveError } from "../../core/errors.js";
import { startStage, type TaskOptions } from "../../core/task.js";
import type { Seconds } from "../../core/units.js";
import type { ListeningOptions } from "../findings.js";
import { ExcitationRun, thresholdGain } from "../listening/excitation-run.js";
import { Columns } from "../listening/excitogram.js";
import { Listener, RUN } from "../listening/listener.js";
import type { Findings } from "../result.js";
import { findPair } from "../settings.js";
import { DescriptorTracer, type MaskingMap, PairMap } from "./pair-map.js";

export type { MaskingMap };

export interface MaskingMapOptions extends Pick<ListeningOptions, "panned">, TaskOptions {
  /** At most this many columns; 240 by default. With enough of them, each is a single frame. */
  readonly columns?: number;
  /** The time of each map's `moment`. By default, it is when most is hidden. */
  readonly at?: Seconds;
}

/**
 * Maps each of `pairs`, given by track names, with the gains and settings that `masking` was measured with. Only the
 * tracks that are named are read. If `masking` was measured on panned tracks, give the same ones here.
 */
export async function mapMasking(
  song: Song,
  masking: Findings,
  pairs: readonly (readonly [string, string])[],
  options: MaskingMapOptions = {},
): Promise<MaskingMap[]> {
  const limit = checkNumber("columns", options.columns ?? 240, { min: 1, max: 1e6, integer: true });
  const { tracks, settings, duration, frequencies } = masking;
  const at = options.at === undefined ? undefined : checkMoment("at", options.at, duration);
  const names = tracks.map((track) => track.name);
  if (names.length !== song.tracks.length || song.tracks.some((track, index) => track.name !== names[index])) {
    throw new PanweaveError("invalid-option", "masking was measured on another song. Call measureMasking again.");
  }
  const indexes = pairs.map((pair) => findPair(song.tracks, pair));
  const calibration = thresholdGain(masking.songLevel, settings);
  const listener = new Listener(song, options.panned);
  const { workspace, frameCount, frameStep } = listener;
  const columns = new Columns(frameCount, limit);
  const cells = tracks.map((track) => new ExcitationRun(workspace, track.descriptor));
  const tracers = tracks.map(() => new DescriptorTracer(columns));
  const frame = at === undefined ? undefined : Math.min(frameCount - 1, Math.round(at / frameStep));
  const maps = indexes.map(
    ([a, b]) => new PairMap(listener, columns, [cells[a], cells[b]], settings.coefficientThreshold, frame),
  );

  try {
    const advance = startStage("mapping", options);
    for (let first = 0; first < frameCount; first += RUN) {
      for (const track of new Set(indexes.flat())) {
        const run = await listener.hear(track, tracks[track].gain + calibration, first);
        cells[track].set(run);
        if (run) tracers[track].add(run.patterns, first);
      }
      for (const map of maps) map.addRun(first);
      await advance((first + RUN) / frameCount);
    }
  } finally {
    await listener.close();
  }
  return indexes.map(([a, b], index) => ({
    tracks: [names[a], names[b]],
    duration,
    frequencies,
    cells: maps[index].cells,
    descriptors: [tracers[a].finish(), tracers[b].finish()],
    moment: maps[index].moment,
  }));
}

/** Returns `time` if it lies in a song of this `duration`. */
export function checkMoment(name: string, time: unknown, duration: Seconds): Seconds {
  return checkNumber(name, time, { min: 0, max: Math.ceil(100 * duration) / 100, unit: "s" });
}
