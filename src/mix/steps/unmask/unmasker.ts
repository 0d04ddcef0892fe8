import type { Song } from "../../../audio/tracks/song.js";
import type { Hertz, Samples } from "../../../core/units.js";
import { frameSizeAt } from "../../../dsp/stft.js";
import { Workspace } from "../../../dsp/workspace.js";
import type { BlockMaker } from "../blockwise.js";
import { BandCutter } from "./band-cutter.js";
import { Envelope, envelopeMemory } from "./envelope.js";
import type { Member, Roles } from "./roles.js";
import { ROW } from "./rows.js";

const HOPS_PER_BLOCK = 8;
/** A cut of under 0.03 dB is not worth a transform. */
const LEAST_CUT = 0.003;

interface Channel extends Omit<Member, "track"> {
  /** A block and two hops more. The cut is made in place, a frame behind the analysis. */
  readonly samples: Float32Array;
  /** Views of `samples` from each hop on. */
  readonly frames: readonly Float32Array[];
  /** Of the even and of the odd frames, and whether each is the frame's own and not silent. */
  readonly spectra: readonly Float32Array[];
  readonly sounds: boolean[];
}

/** How many blocks before a block must be listened to. */
function runInAt(sampleRate: Hertz): number {
  return Math.ceil(envelopeMemory(frameSizeAt(sampleRate) / 2 / sampleRate) / HOPS_PER_BLOCK);
}

/** The run-in, the block that is read before it, and the block that is made. */
export function unmaskerMemory(sampleRate: Hertz): Samples {
  return ((runInAt(sampleRate) + 2) * HOPS_PER_BLOCK * frameSizeAt(sampleRate)) / 2;
}

/** Cuts all the tracks that give way, a block at a time. A block has the same bits whichever came before it. */
export class Unmasker implements BlockMaker {
  readonly blockSize: Samples;
  private readonly hop: Samples;
  private readonly workspace: Workspace;
  private readonly cutter: BandCutter;
  private readonly envelope: Envelope;
  private readonly tracks = new Map<number, Channel[]>();
  private readonly lead: Channel[];
  private readonly parts: Channel[][];
  /** The block that can follow without a new start. */
  private next = Number.NEGATIVE_INFINITY;
  /** Whether the parts' last frame was passed over. */
  private resting = true;

  constructor(
    private readonly song: Song,
    private readonly roles: Roles,
  ) {
    const size = frameSizeAt(song.sampleRate);
    const workspace = new Workspace(song.tracks.length * size * (HOPS_PER_BLOCK + 7));
    this.hop = size / 2;
    this.blockSize = HOPS_PER_BLOCK * this.hop;
    this.workspace = workspace;
    this.cutter = new BandCutter(workspace, size, song.sampleRate);
    this.envelope = new Envelope(workspace, roles.parts.length, roles.depth, this.hop / song.sampleRate);
    this.lead = roles.lead.flatMap((member) => this.addTrack(member));
    this.parts = roles.parts.map((part) => part.flatMap((member) => this.addTrack(member)));
  }

  /** Gives the channels of each track of each part. */
  async make(block: number): Promise<Float32Array[][]> {
    // The first frames of block 0 begin in the block before it.
    const first = Math.max(-1, block - runInAt(this.song.sampleRate));
    let at = this.next;
    // If a read fails, the next call starts anew.
    this.next = Number.NEGATIVE_INFINITY;
    if (at < first || at > block) {
      at = first;
      this.envelope.reset();
      this.resting = true;
      await this.read(at - 1);
    }
    for (; at <= block; at++) {
      await this.read(at);
      // A block that is only listened to needs no cut, but for its last frame, which reaches into the next.
      for (let frame = 1; frame <= HOPS_PER_BLOCK; frame++) {
        this.step(frame, at === block || (at === block - 1 && frame === HOPS_PER_BLOCK));
      }
    }
    this.next = at;
    return this.roles.parts
      .flat()
      .map(({ track }) => (this.tracks.get(track) ?? []).map(({ samples }) => samples.subarray(0, this.blockSize)));
  }

  private addTrack({ track, weight, spill }: Member): Channel[] {
    const { workspace, hop } = this;
    const { channelCount } = this.song.tracks[track].audio;
    const channels = workspace.channels(channelCount, this.blockSize + 2 * hop).map((samples) => ({
      samples,
      frames: Array.from({ length: HOPS_PER_BLOCK + 1 }, (_, frame) => workspace.view(samples, frame * hop)),
      spectra: workspace.channels(2, 2 * hop),
      sounds: [false, false],
      weight,
      // The louder side of a stereo track stands for both.
      spill: channelCount * spill,
    }));
    this.tracks.set(track, channels);
    return channels;
  }

  /** Moves on by one block. Its first two hops were read with the block before. */
  private async read(block: number): Promise<void> {
    for (const [track, channels] of this.tracks) {
      for (const { samples } of channels) samples.copyWithin(0, this.blockSize);
      const into = channels.map(({ frames }) => frames[2]);
      await this.song.tracks[track].audio.read(block * this.blockSize + 2 * this.hop, into);
    }
  }

  /** Decides on a frame, and cuts the one before it. While the lead is silent, only the lead is listened to. */
  private step(frame: number, isWanted: boolean): void {
    const { roles, envelope, cutter, parts } = this;
    const { rule } = envelope;
    this.listen(this.lead, frame, rule.lead);
    const wasResting = this.resting;
    const sounding = roles.gate(rule.lead, 0);
    this.resting = sounding === 0 && envelope.isIdle;
    if (this.resting) {
      envelope.rest();
      return;
    }
    let spill = 0;
    for (const [part, channels] of parts.entries()) {
      if (wasResting) this.listen(channels, frame - 1, rule.parts[part]);
      spill = Math.max(spill, this.listen(channels, frame, rule.parts[part]));
    }
    envelope.process(roles.gate(rule.lead, spill), sounding);
    if (!isWanted) return;
    const slot = (frame - 1) % 2;
    for (const [part, channels] of parts.entries()) {
      if (this.workspace.kernels.peak(rule.cuts[part], ROW) < LEAST_CUT) continue;
      cutter.setCuts(rule.cuts[part]);
      for (const { sounds, spectra, frames } of channels)
        if (sounds[slot]) cutter.cut(spectra[slot], frames[frame - 1]);
    }
  }

  /** Sums the channels' powers after their gains into `powers`, and gives their strongest spill. */
  private listen(channels: readonly Channel[], frame: number, powers: Float32Array): number {
    const { kernels } = this.workspace;
    const slot = frame % 2;
    let strongest = 0;
    powers.fill(0);
    for (const { frames, spectra, sounds, weight, spill } of channels) {
      sounds[slot] = !kernels.isSilent(frames[frame], 2 * this.hop);
      if (!sounds[slot]) continue;
      this.cutter.analyze(frames[frame], spectra[slot]);
      const own = this.cutter.powersOf(spectra[slot]);
      kernels.addScaled(own, weight, powers, own.length);
      if (spill > 0) strongest = Math.max(strongest, spill * this.roles.inKey(own));
    }
    return strongest;
  }
}
