// What is exported here stays, in every release. test/exports.test.ts holds the list.

// Audio, and what all calls share
export { type Audio, type AudioStream, createAudio, readAll } from "./audio/audio.js";
export { createSong, type Song, type Track } from "./audio/tracks/song.js";
export { type ErrorCode, type Notice, PanweaveError } from "./core/errors.js";
export type { Progress, TaskOptions } from "./core/task.js";

// Who is playing
export type { LineupOptions } from "./lineup/corrections.js";
export type { Instrument } from "./lineup/instruments.js";

// Finding the sources in a mix
export { type LocateOptions, locate } from "./locate/locate.js";
export type { Source, SourceMap } from "./locate/result.js";
export { splitSources } from "./locate/split/split.js";

// Masking between tracks
export { type MaskingMap, mapMasking } from "./masking/map/map.js";
export { type MaskingOptions, measureMasking } from "./masking/measure.js";
export type { Clash, Masking } from "./masking/result.js";
export { describeClash } from "./masking/words/words.js";
// Metering
export { type Loudness, measureLoudness } from "./meter/loudness.js";
export { type MeterReading, meter } from "./meter/meter.js";
// Mixing
export { type Analysis, analyze } from "./mix/analyze/analyze.js";
export { assessMix } from "./mix/assess/assess-mix.js";
export { type Assessment, assessPlan } from "./mix/assess/assess-plan.js";
export { autoLevel, type TrackLevel, withLevels } from "./mix/finish/auto-level.js";
export type { MethodName } from "./mix/methods/list.js";
export type { MixOptions } from "./mix/methods/plan-mix.js";
export { planMix } from "./mix/methods/plan-mix.js";
export type { Plan } from "./mix/methods/plans.js";
export { parsePlan } from "./mix/methods/plans.js";
export { type Mix, type MixSongOptions, mixSong } from "./mix/mix.js";
export type { TrackPlan } from "./mix/plan/plan.js";
export { formatPlan } from "./mix/plan/plan-file.js";
export { FramePanner, type FramePannerOptions } from "./mix/render/frame-panner.js";
export { prepareTracks, unmaskedSong, withoutUnmask } from "./mix/render/path.js";
export { render, renderStems } from "./mix/render/render.js";

// Moving a sound
export { DynamicPanner } from "./motion/dynamic-panner.js";
export { type MoveAudioOptions, moveAudio } from "./motion/move.js";
export type { MoveOptions } from "./motion/settings/options.js";
// Results as HTML pages
export { locateReport } from "./report/locate/report.js";
export { maskingReport } from "./report/masking/report.js";
export { meterReport } from "./report/meter/report.js";
export { mixReport } from "./report/mix/report.js";
export type { Head } from "./space/head/head.js";
export { parseSofa } from "./space/head/parse-sofa.js";
export type { Speaker } from "./space/speakers/layouts.js";
export { parseLayout } from "./space/speakers/parse-layout.js";
