// Plays a song with one output for each track. It holds only the next two seconds, which it asks of the worker.
import type { Samples } from "../../src/core/units.js";
import { CHUNK_LENGTH, type Chunk, type Cue, DECK_NAME, type DeckReport, type DeckSetup } from "./messages.js";

const AHEAD = Math.ceil((2 * sampleRate) / CHUNK_LENGTH);
const FADE: Samples = Math.round(0.004 * sampleRate);
const REPORT_EVERY: Samples = 0.05 * sampleRate;

class Deck extends AudioWorkletProcessor {
  private readonly length: Samples;
  private readonly spare: Chunk["samples"][];
  private readonly ready: Chunk[] = [];
  private readonly gains = new Float32Array(CHUNK_LENGTH);
  private feed?: MessagePort;
  private cue: Cue = { take: 0 };
  /** Waits here while the sound fades out. */
  private nextCue?: Cue;
  private position: Samples = 0;
  private requested: Samples = 0;
  private level = 0;
  private sinceReport: Samples = 0;

  constructor({ processorOptions }: { processorOptions: DeckSetup }) {
    super();
    this.length = processorOptions.length;
    this.spare = Array.from({ length: AHEAD }, () => new Float32Array(processorOptions.channelCount * CHUNK_LENGTH));
    this.port.onmessage = ({ data }: MessageEvent<Cue | MessagePort>) => {
      if ("take" in data) this.nextCue = { position: this.nextCue?.position, ...data };
      else this.connectFeed(data);
    };
  }

  process(_inputs: Float32Array[][], outputs: Float32Array[][]): boolean {
    const quantum = outputs[0][0].length;
    if (this.nextCue && (this.level === 0 || this.ready.length === 0)) this.jump(this.nextCue);
    let done = 0;
    while (done < quantum && this.ready.length > 0) done += this.playFrom(this.ready[0], outputs, done);
    if (done < quantum) this.level = 0;
    if (this.position >= this.length) this.position += quantum - done;

    this.sinceReport += quantum;
    if (this.sinceReport >= REPORT_EVERY) {
      this.sinceReport = 0;
      this.port.postMessage({ take: this.cue.take, position: this.position } satisfies DeckReport);
    }
    return true;
  }

  private connectFeed(feed: MessagePort): void {
    this.feed = feed;
    feed.onmessage = ({ data }: MessageEvent<Chunk>) => {
      if (data.take === this.cue.take) this.ready.push(data);
      else this.refill(data.samples);
    };
    this.refill();
  }

  private jump(cue: Cue): void {
    const position = cue.position ?? this.position;
    this.position = this.requested = cue.loop && position >= cue.loop.end ? cue.loop.start : position;
    [this.cue, this.nextCue, this.level] = [cue, undefined, 0];
    this.refill(...this.ready.splice(0).map((chunk) => chunk.samples));
  }

  /** Sends every free buffer to be filled with what comes next. */
  private refill(...freed: Chunk["samples"][]): void {
    const { take, loop } = this.cue;
    const limit = loop?.end ?? this.length;
    this.spare.push(...freed);
    while (this.feed && this.spare.length > 0 && this.requested < limit) {
      const [samples] = this.spare.splice(-1);
      const end = Math.min(limit, this.requested + CHUNK_LENGTH);
      this.feed.postMessage({ take, start: this.requested, end, samples } satisfies Chunk, [samples.buffer]);
      this.requested = loop && end === limit ? loop.start : end;
    }
  }

  /** Plays as much of `chunk` as fits from `offset` on, and returns how much that was. */
  private playFrom(chunk: Chunk, outputs: Float32Array[][], offset: Samples): Samples {
    const { gains, position } = this;
    const { loop } = this.cue;
    const limit = loop?.end ?? this.length;
    // The sound fades before a jump, and also where the worker has fallen behind.
    const stop = this.ready.length > 1 ? limit : chunk.end;
    const count = Math.min(outputs[0][0].length - offset, chunk.end - position);
    for (let i = 0; i < count; i++) {
      const wanted = this.nextCue ? 0 : Math.min(1, (stop - 1 - position - i) / FADE);
      this.level = Math.max(this.level - 1 / FADE, Math.min(wanted, this.level + 1 / FADE));
      gains[i] = this.level;
    }
    let from = position - chunk.start;
    for (const track of outputs) {
      for (const channel of track) {
        for (let i = 0; i < count; i++) channel[offset + i] = gains[i] * chunk.samples[from + i];
        from += CHUNK_LENGTH;
      }
    }
    this.position += count;
    if (this.position === chunk.end) {
      if (loop && chunk.end === limit) this.position = loop.start;
      this.ready.shift();
      this.refill(chunk.samples);
    }
    return count;
  }
}

registerProcessor(DECK_NAME, Deck);
