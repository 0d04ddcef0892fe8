// Plays a song with one output for each track, and as many again for each layer of cuts. It holds only the next two
// seconds, which it asks of the worker.
import type { Samples } from "../../src/core/units.js";
import {
  CHUNK_LENGTH,
  type Chunk,
  type Cue,
  chunksAhead,
  DECK_NAME,
  type DeckReport,
  type DeckSetup,
  type Revision,
} from "./messages.js";
import { revise } from "./revise.js";

const FADE: Samples = Math.round(0.004 * sampleRate);
const REPORT_EVERY: Samples = 0.05 * sampleRate;

class Deck extends AudioWorkletProcessor {
  private readonly length: Samples;
  /** Where each track begins in a chunk. */
  private readonly offsets: Samples[] = [];
  private readonly spare: Chunk["samples"][];
  private readonly ready: Chunk[] = [];
  private readonly gains = new Float32Array(CHUNK_LENGTH);
  private feed?: MessagePort;
  private cue: Cue = { take: 0 };
  /** Waits here while the sound fades out. */
  private nextCue?: Cue;
  private position: Samples = 0;
  private requested: Samples = 0;
  private serial = 0;
  private level = 0;
  private sinceReport: Samples = 0;

  constructor({ processorOptions }: { processorOptions: DeckSetup }) {
    super();
    this.length = processorOptions.length;
    let size = 0;
    for (const channelCount of processorOptions.channelCounts) {
      this.offsets.push(size);
      size += channelCount * CHUNK_LENGTH;
    }
    this.spare = Array.from({ length: chunksAhead(sampleRate) }, () => new Float32Array(size));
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
    feed.onmessage = ({ data }: MessageEvent<Chunk | Revision>) => {
      if (!("take" in data)) revise(this.ready, data, FADE);
      else if (data.take === this.cue.take) this.ready.push(data);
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
      const chunk: Chunk = { take, serial: ++this.serial, start: this.requested, end, samples, edition: 0, cuts: [] };
      this.feed.postMessage(chunk, [samples.buffer]);
      this.requested = loop && end === limit ? loop.start : end;
    }
  }

  /** Plays as much of `chunk` as fits from `offset` on, and returns how much that was. */
  private playFrom(chunk: Chunk, outputs: Float32Array[][], offset: Samples): Samples {
    const { gains, position, offsets } = this;
    const { loop } = this.cue;
    const limit = loop?.end ?? this.length;
    // The sound fades before a jump, and also where the worker has fallen behind.
    const stop = this.ready.length > 1 ? limit : chunk.end;
    const count = Math.min(outputs[0][0].length - offset, chunk.end - position);
    const isFading = this.level < 1 || this.nextCue !== undefined || stop - position - count < FADE;
    for (let i = 0; isFading && i < count; i++) {
      const wanted = this.nextCue ? 0 : Math.min(1, (stop - 1 - position - i) / FADE);
      this.level = Math.max(this.level - 1 / FADE, Math.min(wanted, this.level + 1 / FADE));
      gains[i] = this.level;
    }
    for (let output = 0; output < outputs.length; output++) {
      const layer = Math.floor(output / offsets.length);
      const samples = (layer > 0 && chunk.cuts[layer - 1]) || chunk.samples;
      let from = offsets[output % offsets.length] + position - chunk.start;
      for (const channel of outputs[output]) {
        channel.set(samples.subarray(from, from + count), offset);
        for (let i = 0; isFading && i < count; i++) channel[offset + i] *= gains[i];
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
