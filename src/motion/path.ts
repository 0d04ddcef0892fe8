import { round } from "../core/format.js";
import type { MovePoint } from "./move.js";
import type { MoveSettings } from "./settings/settings.js";

const MOST_SPANS = 2048;

/** The point of a span of time that is least far along the route, and the one that is farthest. */
type Extremes = [least: MovePoint, most: MovePoint];

/** A move's points, thinned to a fixed number for charts. Each span of time keeps its two extremes. */
export class MovePath {
  private spans: Extremes[] = [];
  private pointsPerSpan = 1;
  private count = 0;
  private lowest = Number.POSITIVE_INFINITY;
  private highest = Number.NEGATIVE_INFINITY;

  add(point: MovePoint): void {
    if (this.count === MOST_SPANS * this.pointsPerSpan) {
      const { spans } = this;
      this.spans = spans.slice(0, MOST_SPANS / 2).map((_, index) => join(spans[2 * index], spans[2 * index + 1]));
      this.pointsPerSpan *= 2;
    }
    const index = Math.floor(this.count++ / this.pointsPerSpan);
    this.spans[index] = join(this.spans[index] ?? [point, point], [point, point]);
    if (point.detectorValue === null) return;
    this.lowest = Math.min(this.lowest, point.detectorValue);
    this.highest = Math.max(this.highest, point.detectorValue);
  }

  /** In order of time. */
  get points(): MovePoint[] {
    return [...new Set(this.spans.flat())].sort((a, b) => a.time - b.time);
  }

  /** The farthest that the sound went, from 0 to 1. */
  get reach(): number {
    return Math.max(0, ...this.spans.map(([, most]) => most.amount));
  }

  /** The range of the level or the brightness; null if there was only silence. */
  get detector(): { min: number; max: number } | null {
    return this.lowest <= this.highest ? { min: this.lowest, max: this.highest } : null;
  }
}

function join([least, most]: Extremes, [otherLeast, otherMost]: Extremes): Extremes {
  return [isLess(otherLeast, least) ? otherLeast : least, isLess(most, otherMost) ? otherMost : most];
}

function isLess(a: MovePoint, b: MovePoint): boolean {
  const lowest = Number.NEGATIVE_INFINITY;
  return a.amount === b.amount ? (a.detectorValue ?? lowest) < (b.detectorValue ?? lowest) : a.amount < b.amount;
}

/** The first line of a trace in CSV. */
export function traceHeader({ by, format }: MoveSettings): string {
  return `time,${by},${format === "stereo" ? "position" : "azimuth,elevation,inside"}\n`;
}

/** One point's line. Where there is no detector value, its field is empty. */
export function traceLine({ time, detectorValue, position }: MovePoint): string {
  const place = typeof position === "number" ? [position] : [position.azimuth, position.elevation, position.inside];
  const value = detectorValue === null ? "" : round(detectorValue, 2);
  return `${time.toFixed(2)},${value},${place.map((coordinate) => round(coordinate, 4)).join()}\n`;
}
