import { effect, signal } from "@preact/signals";
import { decibelsToGain } from "../../src/dsp/math.js";
import { stripGains } from "../../src/mix/plan/plan.js";
import { createPlanNode, type PlanNode } from "../../src/web/plan-node.js";
import { showError } from "../state/jobs.js";
import type { Listening } from "../state/listening.js";
import type { Mix } from "../state/mix.js";
import { METER_NAME } from "./messages.js";
import meterUrl from "./meter.worklet.js?worker&url";
import { Player } from "./player.js";
import { rehearse } from "./rehearse.js";
import { Submix } from "./submix.js";

/** How much of a meter's reading is left at the next, which lets it fall by 30 dB a second. */
const FALL = decibelsToGain(-1);
/**
 * Without a graphics card, moving meters take most of a core. So they move less often until the first plan is made, and
 * half as often in a song with more tracks than a screen holds.
 */
const [REPORTS_PER_EARLY_FRAME, MANY_TRACKS] = [5, 32];

/** Plays the plain sum and each snapshot side by side, so that going between them takes only a gain. */
export class MixPlayer {
  /** Each track's peak in what is heard, as an amplitude. */
  readonly peaks = signal<readonly number[]>([]);
  private readonly plainSum: Submix;
  private readonly panned = signal<readonly { node: PlanNode; submix: Submix }[]>([]);
  private readonly stopEffects: (() => void)[];

  static async open(mix: Mix, listening: Listening): Promise<MixPlayer> {
    const player = await Player.open(mix.planning.song, { cutLayers: 2, guardsPeak: false });
    await player.context.audioWorklet.addModule(meterUrl);
    const opened = new MixPlayer(player, mix, listening, await rehearse(player.context));
    await opened.addSnapshot(0);
    return opened;
  }

  private constructor(
    readonly player: Player,
    private readonly mix: Mix,
    private readonly listening: Listening,
    /** Only held: code that was compiled for their objects would be thrown away with them. */
    readonly rehearsals: readonly PlanNode[],
  ) {
    const { song, deck } = player;
    this.plainSum = new Submix(player, deck);
    this.stopEffects = [
      effect(() => {
        const { tracks } = mix.snapshot.value.plan.value;
        const open = listening.audible.value.map(Number);
        const centered = song.tracks.map(
          ({ channelCount }, track) => stripGains(tracks[track].gain, 0, channelCount)[0][0],
        );
        this.plainSum.setStrips(open.map((gate, track) => gate * (centered[track] ?? 0)));
        for (const { submix } of this.panned.value) submix.setStrips(open);
      }),
      effect(() => {
        const { before, snapshots } = listening.gains.value;
        const heard = this.heard();
        this.plainSum.setGain(heard === this.plainSum ? decibelsToGain(before) : 0);
        for (const [index, { submix }] of this.panned.value.entries()) {
          submix.setGain(heard === submix ? decibelsToGain(snapshots[index] ?? 0) : 0);
        }
      }),
      this.startMeters(),
    ];
    // B costs the audio thread as much as A, so it is set up only when it is first wanted.
    let hasB = false;
    this.stopEffects.push(
      effect(() => {
        if (hasB || mix.snapshots.value.length < 2 || this.panned.value.length === 0) return;
        hasB = true;
        this.addSnapshot(1).catch(showError);
      }),
    );
  }

  close(): void {
    for (const stop of this.stopEffects) stop();
    this.player.close();
  }

  private heard(): Submix {
    const panned = this.panned.value[this.mix.current.value] ?? this.panned.value[0];
    return this.listening.hearsAfter.value && panned ? panned.submix : this.plainSum;
  }

  private async addSnapshot(index: number): Promise<void> {
    const { player, mix } = this;
    const count = player.song.tracks.length + 1;
    const first = (mix.snapshots.peek()[index] ?? mix.snapshot.peek()).livePlan.peek();
    const node = await createPlanNode(player.context, first, { stems: true });
    player.watch(node);
    for (let track = 0; track < count; track++) player.deck.connect(node, (1 + index) * count + track, track);
    const panned = [...this.panned.peek(), { node, submix: new Submix(player, node) }];
    this.stopEffects.push(
      effect(() => {
        const plan = mix.snapshots.value[index]?.livePlan.value;
        if (plan) node.setPlan(plan);
        this.align(this.panned.peek().length > index ? this.panned.peek() : panned);
      }),
      effect(() => {
        const plan = mix.snapshots.value[index]?.outcome.value?.plan;
        const isRemoved = this.listening.hearsCut.value;
        if (plan) player.feed.then((feed) => feed.cut(index, plan, isRemoved)).catch(showError);
      }),
    );
    // A new node is silent for as long as its latency.
    if (player.playing.peek())
      await new Promise((resume) => setTimeout(resume, (2000 * node.latency) / player.song.sampleRate));
    this.panned.value = panned;
  }

  /** All wait for the slowest. */
  private align(panned: readonly { node: PlanNode; submix: Submix }[]): void {
    const latency = Math.max(...panned.map(({ node }) => node.latency));
    if (latency !== this.player.latency) this.listening.hearsAfter.value = true;
    this.player.latency = latency;
    this.plainSum.setDelay(latency);
    for (const { node, submix } of panned) submix.setDelay(latency - node.latency);
  }

  private startMeters(): () => void {
    const { context, song, monitor, playing } = this.player;
    const meter = new AudioWorkletNode(context, METER_NAME, {
      numberOfInputs: song.tracks.length,
      outputChannelCount: [1],
    });
    // Its output is silent. A node that leads nowhere would not be run.
    meter.connect(monitor.input);
    let [peaks, reports]: [number[], number] = [[], 0];
    meter.port.onmessage = ({ data }: MessageEvent<Float32Array>) => {
      peaks = playing.peek() ? Array.from(data, (peak, track) => Math.max(peak, FALL * (peaks[track] ?? 0))) : [];
      const perFrame = this.mix.outcome.peek() ? Math.ceil(data.length / MANY_TRACKS) : REPORTS_PER_EARLY_FRAME;
      if (++reports % perFrame === 0 || !playing.peek()) this.peaks.value = peaks;
    };
    return effect(() => {
      const strips = this.heard().strips.slice(0, song.tracks.length);
      for (const [track, strip] of strips.entries()) strip.connect(meter, 0, track);
      return () => {
        for (const strip of strips) strip.disconnect(meter);
      };
    });
  }
}
