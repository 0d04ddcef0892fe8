// The main job, for any platform: analyze, plan, render.

import { amplify } from "../audio/amplify.js";
import type { AudioStream } from "../audio/audio.js";
import type { CreateScratch } from "../audio/bytes.js";
import { songFor } from "../audio/tracks/planned.js";
import type { Song } from "../audio/tracks/song.js";
import { checkEncodeOptions } from "../audio/write/encode.js";
import { ceilingGain, resultOf } from "../audio/write/write.js";
import { checkNumber } from "../core/checks.js";
import type { Notice } from "../core/errors.js";
import { startStage, type TaskOptions } from "../core/task.js";
import type { Decibels } from "../core/units.js";
import { type Balance, balanceMeter } from "../meter/balance.js";
import { LoudnessTarget } from "../meter/loudness-target.js";
import { type Analysis, analyze } from "./analyze/analyze.js";
import { type MixAssessment, renderAndAssess } from "./assess/assess-mix.js";
import { buriedLeadNotices } from "./assess/lead-moments.js";
import type { PlannedSong } from "./assess/papers/setup-of-plan.js";
import { ruleNotices } from "./assess/rule-notices.js";
import { autoLevel, type TrackLevel, withLevels } from "./auto-level.js";
import { chooseMethod, type MixOptions, planMix } from "./methods/plan-mix.js";
import { checkUnmask } from "./methods/plan-unmask.js";
import { checkPlan, type Plan, plainSumOf, withLoudness, withVersion } from "./methods/plans.js";
import { matchPlan } from "./plan/plan.js";
import { LOUDNESS_RANGE } from "./plan/settings.js";
import { bounce, type MixFiles } from "./render/bounce.js";
import type { FrameHelper } from "./render/frame-renderer.js";
import { busesOf } from "./render/path.js";
import { renderBuses } from "./render/render.js";
import type { Routing } from "./render/renderers.js";
import { checkPanOptions } from "./search/setup.js";

/** The options of `planMix`, and what a whole mix needs beside them. */
export interface MixSongOptions extends MixOptions, TaskOptions {
  /** A plan to render as it is, with no new search. The options of planning then do not count. */
  readonly plan?: Plan;
  /** The song's analysis, if it has been made already. */
  readonly analysis?: Analysis;
  /** Sets a rough balance first, for raw multitracks. `gain` adds to it. */
  readonly autoLevel?: boolean;
  /** A target in LUFS, to be reached with one gain as far as the peaks allow. It takes the place of a plan's own. */
  readonly loudness?: Decibels;
  /** What the mix is to be stored as; 24 by default. Integers are kept under -1 dBTP, and 32 is float. */
  readonly bits?: 16 | 24 | 32;
  /** Whether the stems will be stored too, so that their peaks count toward the gain. */
  readonly stems?: boolean;
}

/** A finished mix: its plan, its audio and its figures. */
export interface Mix extends Balance {
  /** With its tracks in the song's order. */
  readonly plan: Plan;
  /** The stereo mix, after `gain`. */
  readonly audio: AudioStream;
  /** Two channels for each track, after `gain`. They sum to the mix. */
  readonly stems: AudioStream;
  /** If the plan unmasks: what it took away, panned as the mix is, after `gain`. */
  readonly removed?: AudioStream;
  readonly assessment: MixAssessment;
  /** The one gain, common to the mix and its stems, that meets the loudness target and the ceiling. */
  readonly gain: Decibels;
  /** In dBTP; null for silence. */
  readonly truePeak: Decibels | null;
  /** In LUFS, if a target was set; null for a mix that has no loudness. */
  readonly loudness?: Decibels | null;
  /** What `autoLevel` found. */
  readonly levels?: readonly TrackLevel[];
  /** The song's own, and those of mixing it. */
  readonly notices: readonly Notice[];
}

/** A mix as the command and the app hold it. */
export interface BouncedMix extends Mix, PlannedSong {
  /** The gain that the loudness target asks for, of which the ceiling may allow less. */
  readonly wantedGain: Decibels;
  /** The plain sum at the same levels, before `gain`. */
  readonly plainSum: AudioStream;
  /** The first file is dithered with `seed`, and each other with the next number. */
  write(files: MixFiles, seed?: number): Promise<void>;
  close(): void;
}

/** How a platform does the long steps. */
export interface MixPlatform {
  analyze(song: Song, task: TaskOptions): Promise<Analysis>;
  render(song: Song, routing: Routing): AudioStream;
  /** Another thread, to do a part of each frame of a plan that decides frame by frame. */
  helperFor?(song: Song, plan: Plan): FrameHelper | undefined;
  /** Without it nothing is kept, and the mix is rendered again whenever it is read. */
  readonly createScratch?: CreateScratch;
}

export const ONE_THREAD: MixPlatform = { analyze, render: renderBuses };

/** Mixes a song from start to end: analyzes it, plans it, and renders it once to measure it. */
export function mixSong(song: Song, options: MixSongOptions = {}): Promise<Mix> {
  return mixOn(ONE_THREAD, song, options);
}

/** `mixSong`, with a platform's threads and scratch files. Close the result. */
export async function mixOn(platform: MixPlatform, opened: Song, options: MixSongOptions): Promise<BouncedMix> {
  const song = options.plan ? songFor(opened, checkPlan(options.plan)) : opened;
  const task = { signal: options.signal, onProgress: options.onProgress };
  // Whatever can be refused is refused before the long work.
  const { bits } = checkEncodeOptions({ bits: options.bits });
  const saved = options.plan && fitPlan(options.plan, song);
  const target =
    options.loudness === undefined ? saved?.loudness : checkNumber("loudness", options.loudness, LOUDNESS_RANGE);
  checkPanOptions(song.tracks, options);
  checkUnmask(song.tracks, options);
  chooseMethod(song.sampleRate, options);

  const analysis = (song === opened && options.analysis) || (await platform.analyze(song, task));
  const levels = options.autoLevel && !saved ? await autoLevel(song, analysis, options) : undefined;
  await startStage("planning", task)(0);
  const plan = withLoudness(
    saved ?? planMix(analysis, levels ? withLevels(analysis, levels, options) : options),
    target,
  );

  const { mix: whole, stems } = busesOf(plan);
  const buses = options.stems ? [whole, ...stems] : [whole];
  const rendered = platform.render(song, { plan, buses });
  const helper = platform.helperFor?.(song, plan);
  const { audio, assessment } = renderAndAssess(song, analysis, plan, buses, rendered, options, helper);
  const balance = balanceMeter(audio);
  const aim = target === undefined ? undefined : new LoudnessTarget(song.sampleRate, target);
  const bounced = await bounce(audio, rendered, aim ? [balance, aim] : [balance], platform.createScratch, task);
  const wantedGain = aim?.finish() ?? 0;
  const gain = ceilingGain(bounced.peaks, bits, wantedGain);
  const reached = aim?.outcomeAt(gain);
  const outcome = { assessment: assessment(), ...balance.finish() };
  return {
    plan,
    audio: amplify(bounced.kept ?? platform.render(song, { plan, buses: [whole] }), gain),
    stems: amplify(platform.render(song, { plan, buses: stems }), gain),
    removed: plan.unmask && amplify(platform.render(song, { plan, buses: [whole], removedBy: "unmask" }), gain),
    ...outcome,
    ...resultOf(bounced.peaks[0], gain),
    loudness: reached?.loudness,
    levels,
    song,
    analysis,
    corrections: { instrument: options.instrument, part: options.part },
    notices: [
      ...song.notices,
      ...ruleNotices(analysis, plan, options, outcome),
      ...(levels ? [] : buriedLeadNotices(analysis, plan, options)),
      ...(reached?.notices ?? []),
    ],
    wantedGain,
    plainSum: platform.render(song, { plan: plainSumOf(plan), buses: [whole] }),
    write: (files, seed) => bounced.write(files, { ...task, bits, gain, seed }),
    close: bounced.close,
  };
}

/** A saved plan with its tracks in the song's order, and lined up as the song was opened. */
function fitPlan(unchecked: Plan, song: Song): Plan {
  const { align: saved, ...plan } = checkPlan(unchecked);
  const align = song.align ?? saved;
  return withVersion({ ...plan, tracks: matchPlan(plan, song.tracks), ...(align === "timestamps" && { align }) });
}
