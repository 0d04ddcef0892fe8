import { seededRandom } from "../../dsp/random.js";
import type { Measurement } from "./measurements.js";

const FIELDS = 4;

/** A weighted random sample of bounded size, from any number of measurements (Efraimidis and Spirakis 2006). */
export class Reservoir {
  private readonly random = seededRandom(1);
  private readonly keys: Float64Array;
  /** As plain floats: objects that live this long and then die keep the garbage collector busy. */
  private readonly rows: Float32Array;
  private count = 0;
  private worstKey = Number.POSITIVE_INFINITY;

  constructor(private readonly capacity: number) {
    this.keys = new Float64Array(2 * capacity);
    this.rows = new Float32Array(FIELDS * this.keys.length);
  }

  offer(measurement: Measurement, weight: number): void {
    const key = -Math.log(1 - this.random()) / weight;
    if (key >= this.worstKey) return;
    const at = FIELDS * this.count;
    this.rows[at] = measurement.angle;
    this.rows[at + 1] = measurement.phase;
    this.rows[at + 2] = measurement.frequency;
    this.rows[at + 3] = measurement.error;
    this.keys[this.count++] = key;
    if (this.count === this.keys.length) this.trim();
  }

  sample(): Measurement[] {
    if (this.count > this.capacity) this.trim();
    const { rows } = this;
    return Array.from({ length: this.count }, (_, index) => {
      const at = FIELDS * index;
      return { angle: rows[at], phase: rows[at + 1], frequency: rows[at + 2], error: rows[at + 3] };
    });
  }

  private trim(): void {
    const { keys, rows, count } = this;
    this.worstKey = keys.slice(0, count).sort()[this.capacity];
    this.count = 0;
    for (let index = 0; index < count; index++) {
      if (keys[index] >= this.worstKey) continue;
      for (let field = 0; field < FIELDS; field++) rows[FIELDS * this.count + field] = rows[FIELDS * index + field];
      keys[this.count++] = keys[index];
    }
  }
}
