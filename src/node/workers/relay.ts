// One stream's rendering by several threads. They fill a ring of shared slots, a stretch each, and one reads it in order.

import { setImmediate } from "node:timers/promises";
import type { AudioShape } from "../../audio/shape.js";
import type { Samples } from "../../core/units.js";
import { roundUp } from "../../dsp/math.js";
import type { CurveRenderer } from "../../mix/render/curve-renderer.js";

/** What the threads share. */
export interface Ring {
  readonly length: Samples;
  /** Each holds one stretch, as an array for each channel. */
  readonly slots: readonly (readonly Float32Array[])[];
  readonly counters: Int32Array;
}

/** Places in `counters`: the stretches that a thread has taken, and that have been read. Then each slot's last one. */
const [TAKEN, READ, FILLED] = [0, 1, 2];
/** The samples in all channels of one stretch: usually, and at most. */
const [STRETCH, LARGEST_STRETCH] = [2 ** 18, 2 ** 22];
const RUN_INS_PER_STRETCH = 3;
const SLOTS_PER_THREAD = 2;
const PATIENCE_MS = 20;

/**
 * Stretches are whole blocks, so each gives the bits that one thread would. Each starts with a run-in for the path's
 * `memory`, so a long memory needs long stretches. Undefined where those would take too much room.
 */
export function newRing(shape: AudioShape, blockSize: Samples, threads: number, memory: Samples): Ring | undefined {
  const { channelCount, length } = shape;
  const stretch = roundUp(Math.max(STRETCH / channelCount, RUN_INS_PER_STRETCH * memory), blockSize);
  if (memory > 0 && channelCount * stretch > LARGEST_STRETCH) return undefined;
  const slots = Array.from({ length: SLOTS_PER_THREAD * threads }, () => {
    const memory = new SharedArrayBuffer(4 * channelCount * stretch);
    return Array.from({ length: channelCount }, (_, side) => new Float32Array(memory, 4 * side * stretch, stretch));
  });
  const counters = new Int32Array(new SharedArrayBuffer(4 * (FILLED + slots.length))).fill(-1, FILLED);
  return { length, slots, counters };
}

/** One thread's hold on a ring. */
export class Relay {
  private readonly stretch: Samples;
  private readonly count: number;

  constructor(
    private readonly ring: Ring,
    private readonly renderer: CurveRenderer,
  ) {
    this.stretch = ring.slots[0][0].length;
    this.count = Math.ceil(ring.length / this.stretch);
  }

  /** For a worker: renders until no stretch is left, and sleeps while the ring is full. */
  async work(): Promise<void> {
    const { counters } = this.ring;
    // READ is loaded first, so that an end which comes between the two loads cuts the wait short.
    const readSoFar = (): number => Atomics.load(counters, READ);
    for (let read = readSoFar(); Atomics.load(counters, TAKEN) < this.count; read = readSoFar()) {
      if (!(await this.renderNext())) Atomics.wait(counters, READ, read);
    }
  }

  /** The stream's blocks. While the next is not ready, this thread renders too. It throws if `workers` rejects. */
  async *read(workers: Promise<unknown>): AsyncGenerator<readonly Float32Array[]> {
    const { counters, slots } = this.ring;
    let failure: { error: unknown } | undefined;
    workers.catch((error) => (failure = { error }));
    try {
      for (let index = 0; index < this.count; index++) {
        const slot = FILLED + (index % slots.length);
        for (let filled = Atomics.load(counters, slot); filled !== index; filled = Atomics.load(counters, slot)) {
          if (await this.renderNext()) continue;
          // A worker's error arrives only by way of the event loop.
          if (Atomics.wait(counters, slot, filled, PATIENCE_MS) === "timed-out") await setImmediate();
          if (failure) throw failure.error;
        }
        yield this.slotOf(index);
        this.publish(READ, index + 1);
      }
    } finally {
      Atomics.store(counters, TAKEN, this.count);
      this.publish(READ, this.count);
    }
  }

  /** False if every stretch that has a free slot is taken. */
  private async renderNext(): Promise<boolean> {
    const { counters, slots } = this.ring;
    const index = Atomics.load(counters, TAKEN);
    if (index >= Math.min(this.count, Atomics.load(counters, READ) + slots.length)) return false;
    if (Atomics.compareExchange(counters, TAKEN, index, index + 1) !== index) return true;
    const [first, into] = [index * this.stretch, this.slotOf(index)];
    let done = 0;
    for await (const block of this.renderer.blocks(first, first + into[0].length)) {
      for (const [channel, samples] of block.entries()) into[channel].set(samples, done);
      done += block[0].length;
    }
    this.publish(FILLED + (index % slots.length), index);
    return true;
  }

  private slotOf(index: number): Float32Array[] {
    const { slots, length } = this.ring;
    return slots[index % slots.length].map((channel) => channel.subarray(0, length - index * this.stretch));
  }

  private publish(counter: number, value: number): void {
    Atomics.store(this.ring.counters, counter, value);
    Atomics.notify(this.ring.counters, counter);
  }
}
