// Work on pieces of a song. The louder of two mixes sounds the better, so they are compared at equal loudness.

import { createAudio, newChannels, readAll } from "../../src/audio/audio.js";
import type { Song } from "../../src/audio/tracks/song.js";
import { startStage, type TaskOptions } from "../../src/core/task.js";
import type { Decibels, Samples, Seconds, Span } from "../../src/core/units.js";
import { decibelsToGain, gainToDecibels, largest } from "../../src/dsp/math.js";
import { CEILING } from "../../src/dsp/true-peak.js";
import { measureLoudness } from "../../src/meter/loudness.js";
import { meter } from "../../src/meter/meter.js";
import { type Plan, withLoudness } from "../../src/mix/methods/plans.js";
import type { BouncedMix, MixSongOptions } from "../../src/mix/mix.js";
import { prepareTracks } from "../../src/mix/render/path.js";
import { render } from "../../src/mix/render/render.js";
import { withoutSteps } from "../../src/mix/steps/list.js";
import { formatOf, isSurround } from "../../src/space/format.js";
import { excerptSize, spreadOver } from "../../src/stems/strays/excerpts.js";
import { blobScratch } from "../../src/web/blob.js";
import { mixOf, type SongInfo, shelve, songOf } from "./shelf.js";

/** A sampler stands in for a song: this many pieces of it, spread evenly. */
const SAMPLE_COUNT = 10;
const SAMPLE_LENGTH: Seconds = 2;
/** Time for a method that listens as it goes to settle before the excerpt begins. */
const LEAD_IN: Seconds = 4;
/** Room for the peaks that three seconds of a song do not show. */
const UNSEEN_PEAKS: Decibels = 2;

const samplers = new WeakMap<Song, Promise<Song>>();

/** In LUFS, before the export's gain. Silence has none. */
export interface Loudnesses {
  readonly mix?: Decibels;
  /** At the same levels. */
  readonly plainSum?: Decibels;
  /** Set if the mix is limited or is surround: how loud it and the plain sum can be played before one clips. */
  readonly loudest?: Decibels;
}

/** How an export in integers comes out. */
export type Master = Pick<BouncedMix, "gain" | "wantedGain" | "truePeak" | "loudness" | "notices" | "reduction"> & {
  readonly threshold?: Decibels;
};

type Job = Pick<MixSongOptions, "loudness" | "instrument" | "part"> & { readonly plan: Plan };

/** The job on a sampler, which is quick however long the song is. */
export async function measurePieces(id: number, job: Job, task: TaskOptions): Promise<Loudnesses & { gain: Decibels }> {
  // A ride's times are the song's, and not the sampler's.
  const plan = withoutSteps(job.plan, ["ride"]);
  const [sampler, scratch] = [await samplerOf(songOf(id)), plan.limit && blobScratch];
  const exported = await mixOf(sampler, { ...task, ...job, plan }, scratch);
  // Surround is compared as it is heard, through the head.
  const throughHead = isSurround(formatOf(plan)) && { ...withLoudness(exported.plan), headphones: true };
  const heard = throughHead
    ? await mixOf(sampler, { ...task, ...job, loudness: undefined, plan: throughHead }, scratch)
    : exported;
  const [{ integrated }, before] = [await measureLoudness(heard.audio, task), await meter(exported.plainSum, task)];
  const mayClip = [
    ...(plan.limit || throughHead ? [before] : []),
    ...(throughHead ? [{ ...heard, loudness: integrated }] : []),
  ];
  const limits = mayClip.flatMap(({ loudness, truePeak }) =>
    loudness === null || truePeak === null ? [] : loudness - truePeak + CEILING,
  );
  return {
    gain: exported.gain,
    mix: integrated === null ? undefined : integrated - heard.gain,
    plainSum: before.loudness ?? undefined,
    loudest: limits.length > 0 ? Math.min(...limits) : undefined,
  };
}

/**
 * A gain for the plain sum until there is a plan, which must not have to wait for it. So it takes only the excerpts that
 * were read when the song was opened.
 */
export async function guessGain(
  id: number,
  plan: Plan,
  target: Decibels | undefined,
  task: TaskOptions,
): Promise<Decibels> {
  const song = songOf(id);
  const spans = spreadOver(song).map((start) => ({ start, end: start + excerptSize(song.sampleRate) }));
  const sides = await readAll(render(await splice(song, spans), plan), task);
  const most = CEILING - UNSEEN_PEAKS - gainToDecibels(largest(sides.map(largest)));
  if (target === undefined) return Math.min(0, most);
  const { integrated } = await measureLoudness(createAudio(sides, song.sampleRate), task);
  return Math.min(target - (integrated ?? target), most);
}

export async function measureMaster(id: number, job: Job, task: TaskOptions): Promise<Master> {
  const song = songOf(id);
  const { gain, wantedGain, truePeak, loudness, notices, reduction, plan } = await mixOf(song, { ...task, ...job });
  // The figures say how the loudness came out, the desk shows the guesses, and the song's own notices have been shown.
  const others = notices.filter((notice) => !song.notices.includes(notice) && !/loudness|guessed/.test(notice.code));
  return { gain, wantedGain, truePeak, loudness, notices: others, reduction, threshold: plan.limit?.threshold };
}

/** A song with one stereo track for each plan: its mix of `span`. All are as loud as the quietest. */
export async function renderExcerpts(
  id: number,
  plans: readonly Plan[],
  span: Span,
  task: TaskOptions,
): Promise<SongInfo> {
  const { sampleRate } = songOf(id);
  const leadIn = Math.min(span.start, Math.round(LEAD_IN * sampleRate));
  const advance = startStage("rendering", task);
  const mixes = [];
  for (const plan of plans) {
    const prepared = prepareTracks(songOf(id), plan);
    const excerpt = await splice(prepared.song, [{ start: span.start - leadIn, end: span.end }]);
    const whole = await readAll(render(excerpt, prepared.plan), { signal: task.signal });
    const channels = whole.map((channel) => channel.subarray(leadIn));
    mixes.push({ channels, loudness: (await measureLoudness(createAudio(channels, sampleRate))).integrated });
    await advance(mixes.length / plans.length);
  }
  const quietest = Math.min(...mixes.flatMap(({ loudness }) => loudness ?? []));
  const tracks = mixes.map(({ channels, loudness }, index) => {
    const gain = loudness === null ? 1 : decibelsToGain(quietest - loudness);
    const matched = channels.map((channel) => channel.map((sample) => gain * sample));
    return { name: String(index), audio: createAudio(matched, sampleRate) };
  });
  return shelve({ sampleRate, length: span.end - span.start, tracks, notices: [] });
}

function samplerOf(song: Song): Promise<Song> {
  const sampler = samplers.get(song) ?? splice(song, spreadSpans(song));
  samplers.set(song, sampler);
  return sampler;
}

function spreadSpans({ length, sampleRate }: Song): Span[] {
  const size: Samples = Math.min(Math.round(SAMPLE_LENGTH * sampleRate), Math.ceil(length / SAMPLE_COUNT));
  return Array.from({ length: SAMPLE_COUNT }, (_, index) => {
    const start = index * Math.ceil(length / SAMPLE_COUNT);
    return { start, end: start + size };
  });
}

/** Spans of one length, end to end, in memory. */
async function splice(song: Song, spans: readonly Span[]): Promise<Song> {
  const size = spans[0].end - spans[0].start;
  // All tracks at once, since each read that waits for its file lets other work have a turn.
  const tracks = song.tracks.map(async ({ name, audio }) => {
    const channels = newChannels(audio.channelCount, spans.length * size);
    for (const [index, { start }] of spans.entries()) {
      const part = channels.map((channel) => channel.subarray(index * size, (index + 1) * size));
      await audio.read(start, part);
    }
    return { name, audio: createAudio(channels, song.sampleRate) };
  });
  return { sampleRate: song.sampleRate, length: spans.length * size, tracks: await Promise.all(tracks), notices: [] };
}
