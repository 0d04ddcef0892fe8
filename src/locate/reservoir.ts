import { seededRandom } from "../dsp/random.js";

/** A weighted random sample of bounded size, from any number of items (Efraimidis and Spirakis 2006). */
export class Reservoir<Item> {
  private readonly random = seededRandom(1);
  private entries: { item: Item; key: number }[] = [];
  private worstKey = Number.POSITIVE_INFINITY;

  constructor(private readonly capacity: number) {}

  offer(item: Item, weight: number): void {
    const key = -Math.log(1 - this.random()) / weight;
    if (key >= this.worstKey) return;
    if (this.entries.push({ item, key }) >= 2 * this.capacity) this.trim();
  }

  items(): Item[] {
    if (this.entries.length > this.capacity) this.trim();
    return this.entries.map((entry) => entry.item);
  }

  private trim(): void {
    this.worstKey = new Float64Array(this.entries.map((entry) => entry.key)).sort()[this.capacity];
    this.entries = this.entries.filter((entry) => entry.key < this.worstKey);
  }
}
