// Unmasking as a stage before the panning: a song whose tracks have made room for the lead.
import { type Audio, newChannels } from "../../../audio/audio.js";
import { madeFrom, shapeOf } from "../../../audio/shape.js";
import type { Song } from "../../../audio/tracks/song.js";
import { PanweaveError } from "../../../core/errors.js";
import type { Samples } from "../../../core/units.js";
import { checkPlan, type Plan } from "../../methods/plans.js";
import { matchPlan } from "../../plan/plan.js";
import { type Roles, rolesOf } from "./roles.js";
import { Unmasker } from "./unmasker.js";

/**
 * The song with the plan's cut made in its tracks, before their gains and their panning; the song itself if the plan
 * has none. Play it under `withoutUnmask(plan)`. It can be read from anywhere, always with the same samples. All tracks
 * are cut in one go, so it is quickest to read each stretch from every track before going on to the next.
 */
export function unmaskedSong(song: Song, plan: Plan): Song {
  if (!plan.unmask) return song;
  const checked = checkPlan(plan);
  if (!checked.unmask?.depth) return song;
  const roles = rolesOf(checked.unmask, matchPlan(checked, song.tracks));
  const blocks = new CutBlocks(song, roles);
  const sources = song.tracks.map((track) => track.audio);
  const tracks = song.tracks.map((track, index) => {
    if (!blocks.tracks.includes(index)) return track;
    const audio: Audio = { ...shapeOf(track.audio), read: (start, into) => blocks.read(index, start, into) };
    return { ...track, audio: madeFrom(sources, audio) };
  });
  return { ...song, tracks };
}

/** The plan for tracks that have been cut already. */
export function withoutUnmask({ unmask: _, ...plan }: Plan): Plan {
  return plan;
}

/** The cut looks ahead, which live input does not allow. */
export function checkLive({ unmask }: Plan): void {
  if (!unmask) return;
  const remedy = "Play the tracks of unmaskedSong(song, plan) under withoutUnmask(plan).";
  throw new PanweaveError("invalid-plan", `A plan with "unmask" cannot be played from live input. ${remedy}`);
}

/** Keeps the blocks of the last read, so that the other tracks find theirs made. */
class CutBlocks {
  readonly tracks: readonly number[];
  private unmasker?: Unmasker;
  /** By number: the channels of each of `tracks`. */
  private readonly kept = new Map<number, Float32Array[][]>();
  private turn: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly song: Song,
    private readonly roles: Roles,
  ) {
    this.tracks = roles.parts.flat().map(({ track }) => track);
  }

  /** Reads take turns, since they share one unmasker. */
  read(track: number, start: Samples, into: readonly Float32Array[]): Promise<void> {
    const done = this.turn.then(() => this.copy(track, start, into));
    this.turn = done.catch(() => {});
    return done;
  }

  private async copy(track: number, start: Samples, into: readonly Float32Array[]): Promise<void> {
    this.unmasker ??= new Unmasker(this.song, this.roles);
    const { blockSize } = this.unmasker;
    const [from, end] = [Math.max(0, start), Math.min(this.song.tracks[track].audio.length, start + into[0].length)];
    if (end - from < into[0].length) for (const channel of into) channel.fill(0);
    const [first, last] = [start, start + into[0].length - 1].map((at) => Math.floor(at / blockSize));
    for (let at = from; at < end; ) {
      const number = Math.floor(at / blockSize);
      const block = this.kept.get(number) ?? (await this.make(this.unmasker, number, first, last));
      const offset = at - number * blockSize;
      const count = Math.min(end - at, blockSize - offset);
      for (const [channel, samples] of block[this.tracks.indexOf(track)].entries()) {
        into[channel]?.set(samples.subarray(offset, offset + count), at - start);
      }
      at += count;
    }
  }

  /** Takes over the arrays of a block outside those from `first` to `last`, if there is one. */
  private async make(unmasker: Unmasker, number: number, first: number, last: number): Promise<Float32Array[][]> {
    await unmasker.make(number);
    const [spare, reused] = [...this.kept].find(([other]) => other < first || other > last) ?? [number];
    const made = this.tracks.map((track) => unmasker.samplesOf(track));
    const block = reused ?? made.map((channels) => newChannels(channels.length, unmasker.blockSize));
    for (const [index, channels] of made.entries()) {
      for (const [channel, samples] of channels.entries()) block[index][channel].set(samples);
    }
    this.kept.delete(spare);
    this.kept.set(number, block);
    return block;
  }
}
