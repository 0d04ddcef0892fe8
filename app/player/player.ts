import { effect, signal } from "@preact/signals";
import { proxy, type Remote, transfer } from "comlink";
import type { Samples, Span } from "../../src/core/units.js";
import { clamp } from "../../src/dsp/math.js";
import { engine } from "../engine/client.js";
import type { Feed } from "../engine/feed.js";
import type { Overview } from "../engine/overview.js";
import type { SongInfo } from "../engine/shelf.js";
import { showError } from "../state/jobs.js";
import { openContext } from "./context.js";
import deckUrl from "./deck.worklet.js?worker&url";
import { type Cue, DECK_NAME, type DeckReport, type DeckSetup } from "./messages.js";
import { GLIDE, glide, Monitor } from "./monitor.js";

/** These belong to the listener, so every player follows them. */
export const mono = signal(false);
export const volume = signal(1);

interface PlayerOptions {
  /** How many snapshots get outputs of their own, with the tracks after their steps. Each layer then has a return too. */
  readonly cutLayers?: number;
  /** Stems often add up to more than full scale, which a sound card would clip, so by default they are turned down. */
  readonly guardsPeak?: boolean;
}

/** The transport of one song. Whoever opens it patches the deck's outputs, one for each track, to the monitor. */
export class Player {
  readonly playing = signal(false);
  /** Of what is being heard. */
  readonly position = signal<Samples>(0);
  readonly looping = signal(true);
  readonly region;
  readonly overview = signal<Overview | undefined>(undefined);
  readonly deck: AudioWorkletNode;
  readonly feed: Promise<Remote<Feed>>;
  readonly monitor: Monitor;
  /** How late the patch makes the sound. */
  latency: Samples = 0;
  private take = 0;
  private hasSought = false;
  private reports: { position: Samples; time: number }[] = [];
  private readonly stopEffects: (() => void)[];

  static async open(song: SongInfo, options: PlayerOptions = {}): Promise<Player> {
    const context = openContext(song.sampleRate, song.tracks.length);
    await context.audioWorklet.addModule(deckUrl);
    return new Player(song, context, options);
  }

  private constructor(
    readonly song: SongInfo,
    readonly context: AudioContext,
    { cutLayers = 0, guardsPeak = true }: PlayerOptions,
  ) {
    const channelCounts = [...song.tracks.map((track) => track.channelCount), ...(cutLayers > 0 ? [2] : [])];
    const outputChannelCount = Array.from({ length: 1 + cutLayers }, () => channelCounts).flat();
    this.deck = new AudioWorkletNode(context, DECK_NAME, {
      numberOfInputs: 0,
      numberOfOutputs: outputChannelCount.length,
      outputChannelCount,
      processorOptions: { length: song.length, channelCounts } satisfies DeckSetup,
    });
    this.watch(this.deck);
    // Safari takes the sound away for a call or a locked screen. Play then brings it back from the same place.
    context.onstatechange = () => String(context.state) === "interrupted" && this.pause();
    this.deck.port.onmessage = ({ data }) => this.follow(data);
    const { port1, port2 } = new MessageChannel();
    this.deck.port.postMessage(port1, [port1]);
    this.feed = engine.feed(song.id, transfer(port2, [port2]), proxy(showError));
    this.feed.catch(showError);
    engine.survey(song.id, guardsPeak).then((overview) => (this.overview.value = overview), showError);

    this.monitor = new Monitor(context);
    this.region = signal<Span>({ start: 0, end: song.length });
    this.stopEffects = [
      effect(() => this.cue({ loop: this.looping.value ? this.region.value : undefined })),
      effect(() => {
        const peak = guardsPeak ? (this.overview.value?.peak ?? 0) : 0;
        this.monitor.set(mono.value, volume.value / Math.max(1, 1.4 * peak));
      }),
    ];
  }

  /** A worklet that throws only falls silent, so the user is told. */
  watch(node: AudioWorkletNode): void {
    node.onprocessorerror = ({ message }) => showError(`Playback failed (${message}). Exports still work.`);
  }

  play(): void {
    this.playing.value = true;
    // After a seek during a pause, the patch still holds sound from the old place.
    glide(this.monitor.gate, 1, this.hasSought ? this.latency / this.song.sampleRate : 0);
    this.context.resume().catch(showError);
  }

  pause(): void {
    if (!this.playing.peek()) return;
    this.playing.value = this.hasSought = false;
    glide(this.monitor.gate, 0);
    // A context that is closed or interrupted may refuse, and is silent anyway.
    const rest = (): unknown => this.playing.peek() || this.context.suspend().catch(() => {});
    setTimeout(rest, 10_000 * GLIDE);
  }

  toggle(): void {
    if (this.playing.peek()) this.pause();
    else this.play();
  }

  seek(position: Samples): void {
    this.position.value = clamp(Math.round(position), 0, this.song.length - 1);
    this.reports = [];
    this.hasSought = true;
    this.cue({ position: this.position.peek(), loop: this.looping.peek() ? this.region.peek() : undefined });
  }

  /** Moves one end of the loop to the playhead. If that leaves nothing, the other end goes back to the song's. */
  mark(edge: keyof Span): void {
    const { length, sampleRate } = this.song;
    const moved = { [edge]: this.position.peek() };
    const whole = { start: 0, end: length };
    const choices = [this.region.peek(), whole].map((region) => ({ ...region, ...moved }));
    this.region.value = choices.find(({ start, end }) => end - start > sampleRate / 4) ?? whole;
    this.looping.value = true;
  }

  /** Goes on from where another is, which plays the same song with other tracks. */
  takeOver(other: Player): void {
    const scaled = (at: Samples): Samples =>
      Math.min(this.song.length, Math.round((at * this.song.sampleRate) / other.song.sampleRate));
    const [start, end] = [other.region.peek().start, other.region.peek().end];
    const isPart = end - start < other.song.length && scaled(start) < scaled(end);
    if (isPart) this.region.value = { start: scaled(start), end: scaled(end) };
    this.looping.value = other.looping.peek();
    this.seek(scaled(other.position.peek()));
    if (other.playing.peek()) this.play();
  }

  /** Closes the song too. */
  close(): void {
    for (const stop of this.stopEffects) stop();
    this.playing.value = false;
    void this.context.close();
    void engine.close(this.song.id);
  }

  private cue(cue: Omit<Cue, "take">): void {
    this.deck.port.postMessage({ ...cue, take: ++this.take } satisfies Cue);
  }

  /** A place that the deck reports is shown once it has come through the patch. */
  private follow({ take, position }: DeckReport): void {
    if (take !== this.take) return;
    const now = this.context.currentTime;
    this.reports.push({ position, time: now + this.latency / this.song.sampleRate });
    const heard = this.reports.findLast(({ time }) => time <= now);
    this.reports = this.reports.filter(({ time }) => time > now);
    if (heard && heard.position < this.song.length) this.position.value = heard.position;
    else if (heard) {
      this.pause();
      this.seek(0);
    }
  }
}
