// The main job, for any platform: analyze, plan, render.

import { amplify } from "../audio/amplify.js";
import type { AudioStream } from "../audio/audio.js";
import { songFor } from "../audio/tracks/planned.js";
import type { Song } from "../audio/tracks/song.js";
import { checkEncodeOptions } from "../audio/write/encode.js";
import type { Bits } from "../audio/write/pcm-encoder.js";
import { ceilingGain, resultOf } from "../audio/write/write.js";
import type { Notice } from "../core/errors.js";
import type { TaskOptions } from "../core/task.js";
import type { Decibels } from "../core/units.js";
import { decibelsToGain } from "../dsp/math.js";
import { CEILING } from "../dsp/true-peak.js";
import { type Balance, balanceMeter } from "../meter/balance.js";
import { LoudnessTarget } from "../meter/loudness-target.js";
import { channelsOf, formatOf } from "../space/format.js";
import { type Analysis, analyzeBy } from "./analyze/analyze.js";
import { type MixAssessment, renderAndAssess } from "./assess/assess-mix.js";
import { buriedLeadNotices } from "./assess/lead-moments.js";
import type { PlannedSong } from "./assess/papers/setup-of-plan.js";
import { ruleNotices } from "./assess/rule-notices.js";
import { asSaved, type Decision, decide, fitPlan } from "./decide.js";
import type { TrackLevel } from "./finish/auto-level.js";
import { checkFinish, type FinishOptions } from "./finish/options.js";
import { withThreshold } from "./finish/threshold.js";
import { chooseMethod, type MixOptions } from "./methods/plan-mix.js";
import { checkUnmask } from "./methods/plan-unmask.js";
import { checkPlan, type Plan, plainSumOf } from "./methods/plans.js";
import type { Bus } from "./plan/plan.js";
import { type MixPlatform, ONE_THREAD, Premaster } from "./platform.js";
import { bounce, type MixFiles } from "./render/bounce.js";
import { foldDownFor } from "./render/fold-down.js";
import { masterFor } from "./render/master.js";
import { busesOf } from "./render/path.js";
import { checkPanOptions } from "./search/setup.js";
import type { Reduction } from "./steps/step.js";

/** The options of `planMix`, and what a whole mix needs beside them. */
export interface MixSongOptions extends MixOptions, FinishOptions, TaskOptions {
  /** A plan to render as it is, with no new search. The options of planning then do not count. */
  readonly plan?: Plan;
  /** The song's analysis, if it has been made already. */
  readonly analysis?: Analysis;
  /** What the mix is to be stored as; 24 by default. Integers are kept under -1 dBTP, and 32 is float. */
  readonly bits?: 16 | 24 | 32;
  /** Whether the stems will be stored too, so that their peaks count toward the gain. */
  readonly stems?: boolean;
}

/** A finished mix: its plan, its audio and its figures. */
export interface Mix extends Balance {
  /** With its tracks in the song's order. */
  readonly plan: Plan;
  /** The mix in the plan's format, after `gain`. */
  readonly audio: AudioStream;
  /** The mix's channels for each track and then for the room, after `gain`. They sum to the mix. */
  readonly stems: AudioStream;
  /** @internal The same without the master's step, for a project. */
  readonly stemsBeforeMaster: AudioStream;
  /** If the plan limits: the most by which its `first` tracks, and then all, were turned down, in dB. */
  readonly reduction?: Reduction;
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
export interface BouncedMix extends Mix, PlannedSong, Pick<Decision, "isUnfinished"> {
  /** The gain that the loudness target asks for, of which the ceiling may allow less. */
  readonly wantedGain: Decibels;
  /** The plain sum at the same levels, before `gain`. */
  readonly plainSum: AudioStream;
  /** The first file is dithered with `seed`, and each other with the next number. */
  write(files: MixFiles, seed?: number): Promise<void>;
  close(): void;
}

/** Mixes a song from start to end: analyzes it, plans it, and renders it once to measure it. */
export function mixSong(song: Song, options: MixSongOptions = {}): Promise<Mix> {
  return mixOn(ONE_THREAD, song, options);
}

/** `mixSong`, with a platform's threads and scratch files. Close the result. */
export async function mixOn(platform: MixPlatform, opened: Song, unchecked: MixSongOptions): Promise<BouncedMix> {
  const song = unchecked.plan ? songFor(opened, checkPlan(unchecked.plan)) : opened;
  const task = { signal: unchecked.signal, onProgress: unchecked.onProgress };
  // Whatever can be refused is refused before the long work.
  const options = checkFinish(unchecked);
  const { bits } = checkEncodeOptions({ bits: options.bits });
  const saved = options.plan && fitPlan(options.plan, song, options.loudness);
  checkPanOptions(song.tracks, options);
  checkUnmask(song.tracks, { ...options, unmask: options.unmask ?? options.finish });
  chooseMethod(song.sampleRate, options);

  const first = (song === opened && options.analysis) || (await analyzeBy(platform.doChore, song, task));
  const decided = saved ? asSaved(saved, first) : await decide(song, first, options, platform.doChore);
  const { analysis, levels, isUnfinished } = decided;
  const { mix: whole, stems } = busesOf(decided.plan);
  const premaster = new Premaster(platform, song, decided.plan);
  // A saved plan has its limiter's threshold, unless it is given another target.
  const isSet = saved && options.loudness === undefined;
  const plan = isSet ? saved : await withThreshold(song, decided.plan, () => premaster.keep([whole], task), task);

  const master = masterFor(song, plan, options.stems ? [whole, ...stems] : [whole]);
  const rendered = premaster.render(master.inputs);
  const helper = platform.helperFor?.(song, plan);
  const { audio, assessment } = renderAndAssess(song, analysis, plan, master.inputs, rendered, options, helper);
  const [made, again] = [master.apply(audio), master.apply(rendered)];
  const { bounced, gain, wantedGain, reached, balance } = await settleGain(platform, plan, made, again, {
    ...task,
    bits,
  }).finally(() => premaster.close());
  const outcome = { assessment: assessment(), ...balance };
  const throughMaster = (buses: readonly Bus[]): AudioStream => {
    const { inputs, apply } = masterFor(song, plan, buses);
    return apply(premaster.render(inputs));
  };
  return {
    plan,
    audio: amplify(bounced.kept ?? throughMaster([whole]), gain),
    stems: amplify(throughMaster(stems), gain),
    stemsBeforeMaster: amplify(premaster.render(stems), gain),
    removed: plan.unmask && amplify(platform.render(song, { plan, buses: [whole], removedBy: "unmask" }), gain),
    ...outcome,
    ...resultOf(bounced.peaks[0], gain),
    loudness: reached?.loudness,
    reduction: master.reduction(),
    levels,
    isUnfinished,
    song,
    analysis,
    corrections: { instrument: options.instrument, part: options.part },
    notices: [
      ...song.notices,
      ...decided.notices,
      ...ruleNotices(analysis, plan, options, outcome),
      ...(levels ? [] : buriedLeadNotices(analysis, plan, options)),
      ...(reached?.notices ?? []),
    ],
    wantedGain,
    plainSum: platform.render(song, { plan: plainSumOf(plan), buses: [[...song.tracks.keys()]] }),
    write: (files, seed) => bounced.write(files, { ...task, bits, gain, seed }),
    close: bounced.close,
  };
}

/** Reads the mix once, and finds the one gain that meets its loudness target and the ceiling. `again` is the same mix. */
async function settleGain(
  { createScratch }: MixPlatform,
  plan: Plan,
  made: AudioStream,
  again: AudioStream,
  { bits, ...task }: TaskOptions & { bits: Bits },
) {
  const format = formatOf(plan);
  const [stereo, fold] = [balanceMeter(made), foldDownFor(format)];
  const balance: typeof stereo = { process: (block) => stereo.process(fold(block)), finish: () => stereo.finish() };
  const aim = plan.loudness === undefined ? undefined : new LoudnessTarget(made.sampleRate, plan.loudness, format);
  const bounced = await bounce(made, again, channelsOf(format), aim ? [balance, aim] : [balance], createScratch, task);
  const wantedGain = aim?.finish() ?? 0;
  const gain = (plan.limit ? limitedGain : ceilingGain)(bounced.peaks, bits, wantedGain);
  return {
    bounced,
    gain,
    wantedGain,
    reached: aim?.outcomeAt(gain, plan.limit !== undefined),
    balance: balance.finish(),
  };
}

/** A limited mix stays under the ceiling in float too. A stem may peak higher than the mix, and may go to full scale. */
function limitedGain([mix, ...stems]: readonly number[], bits: Bits, wanted: Decibels): Decibels {
  const lowered = stems.map((peak) => peak * decibelsToGain(CEILING));
  return Math.min(ceilingGain([mix], 24, wanted), ceilingGain(lowered, bits, wanted));
}
