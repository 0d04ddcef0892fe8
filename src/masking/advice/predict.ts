// What a fader, a pan pot or a cut would do to the masking, from the analysis alone.
import type { AudioStream } from "../../audio/audio.js";
import { startStage, type TaskOptions } from "../../core/task.js";
import type { Decibels } from "../../core/units.js";
import { decibelsToPower } from "../../dsp/math.js";
import type { Lineup } from "../../lineup/lineup.js";
import type { Analysis } from "../../mix/analyze/analyze.js";
import { BAND_CENTERS, BANDS } from "../../mix/analyze/bands.js";
import type { TrackFeatures } from "../../mix/analyze/features.js";
import { MomentRecorder } from "../../mix/assess/moment-recorder.js";
import { MaskingModel, maskingModelOf } from "../../mix/search/masking-model.js";
import type { Cut } from "../result.js";
import type { Predict } from "./advice.js";

/** With no changes, its figures are those of `assessPlan` for the plain sum. */
export function predictor(analysis: Analysis, gains: readonly Decibels[], lineup: Lineup): Predict {
  const asItIs = maskingModelOf(analysis, gains, lineup);
  const parts = lineup.parts.map((part) => part.tracks);
  const known = new Map<string, Map<string, number>>();
  return (changes) => {
    const key = JSON.stringify(changes);
    const figures = known.get(key);
    if (figures) return figures;
    const byTrack = analysis.tracks.map(({ name }) => changes.find((change) => change.track === name));
    const tracks = analysis.tracks.map((track, index) => withCut(track, byTrack[index]?.cut));
    const levels = gains.map((gain, track) => gain + (byTrack[track]?.gain ?? 0));
    const onlyPans = changes.every((change) => change.pan !== undefined);
    const model = onlyPans ? asItIs : new MaskingModel({ ...analysis, tracks }, levels, parts);
    const masking = model.measure(byTrack.flatMap((change) => BAND_CENTERS.map(() => change?.pan ?? 0)));
    const predicted = new Map(
      lineup.parts.flatMap(({ name }, part) => (model.sounds(part) ? [[name, masking[part]]] : [])),
    );
    known.set(key, predicted);
    return predicted;
  };
}

/** The analysis with the moments of `panned`, two channels for each track, in the place of the dry ones. */
export async function asPanned(analysis: Analysis, panned: AudioStream, task: TaskOptions): Promise<Analysis> {
  const recorder = new MomentRecorder(analysis.schedule, analysis.tracks.length);
  const advance = startStage("analyzing", task);
  let heard = 0;
  for await (const block of panned) {
    recorder.process(block);
    heard += block[0].length;
    await advance(heard / panned.length);
  }
  const recorded = recorder.finish();
  const tracks = analysis.tracks.map((track, index) => ({ ...track, channelCount: 2, moments: recorded[index] }));
  return { ...analysis, tracks };
}

function withCut(track: TrackFeatures, cut: Cut | undefined): TrackFeatures {
  if (!cut) return track;
  const kept = BAND_CENTERS.map((center) =>
    center >= cut.lowHz && center < cut.highHz ? decibelsToPower(-cut.depth) : 1,
  );
  const filter = (rows: Float32Array): Float32Array => rows.map((power, cell) => power * kept[cell % BANDS]);
  const { energy, difference, correlation } = track.moments;
  return {
    ...track,
    moments: { energy: filter(energy), difference: filter(difference), correlation: filter(correlation) },
  };
}
