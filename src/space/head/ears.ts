import type { Hertz } from "../../core/units.js";
import { DEGREE, decibelsToGain, interpolate, lerp } from "../../dsp/math.js";
import { CENTER_GAIN } from "../../dsp/pan.js";
import type { Direction } from "../vectors.js";
import { CUES, type Head, RINGS, ROW_LENGTH, unpackHead } from "./head.js";

/** For each of a sound's one or two channels, its response at the left and the right ear: (real, imaginary) pairs. */
export type EarResponses = readonly (readonly Float32Array[])[];

const RING_STARTS = RINGS.map((_, ring) => RINGS.slice(0, ring).reduce((start, [, count]) => start + count, 0));

/**
 * What a head does to a sound from any direction, at a fixed list of frequencies. The difference in level is the pan
 * law's rotation, by another angle at each frequency, and the difference in time is split evenly between the ears. So
 * in front a sound keeps its power at every frequency, and straight ahead it passes unchanged. A stereo sound is
 * turned whole: its middle goes to the direction, and it stays as wide as it was.
 */
export class Ears {
  private readonly table: Float64Array;
  private readonly row = new Float64Array(ROW_LENGTH);
  /** For each kind of cue and each frequency, its place in a row. It lies between two values. */
  private readonly places: Float64Array[];

  constructor(
    readonly head: Head,
    readonly frequencies: readonly Hertz[],
  ) {
    this.table = unpackHead(head);
    let start = 0;
    this.places = CUES.map((cue) => {
      const points = cue.frequencies.map((frequency) => [Math.log(frequency), start++] as const);
      return Float64Array.from(frequencies, (frequency) => interpolate(points, Math.log(frequency)));
    });
  }

  /** Room for the responses of a sound with so many channels. */
  newResponses(channelCount: number): EarResponses {
    return Array.from({ length: channelCount }, () => [0, 1].map(() => new Float32Array(2 * this.frequencies.length)));
  }

  /** Fills `responses`, and allocates nothing. As `inside` falls to 0 the sound comes into the head. */
  respond(place: Direction & { readonly inside?: number }, responses: EarResponses): void {
    this.lookUp(place);
    for (let index = 0; index < this.frequencies.length; index++) this.write(index, place.inside ?? 1, responses);
  }

  /** For a sound with a direction at each frequency, of whose cues it takes `shares`. */
  respondAlong(directions: readonly Direction[], responses: EarResponses, shares?: ArrayLike<number>): void {
    for (const [index, direction] of directions.entries()) {
      if (direction !== directions[index - 1]) this.lookUp(direction);
      this.write(index, shares?.[index] ?? 1, responses);
    }
  }

  /** Writes the responses at one frequency, with `share` of the cues in `row`. */
  private write(index: number, share: number, responses: EarResponses): void {
    const { frequencies, places } = this;
    const phase = Math.PI * frequencies[index] * share * this.cueAt(places[0][index]);
    const ratio = decibelsToGain(share * this.cueAt(places[1][index]));
    const gain = decibelsToGain(share * this.cueAt(places[2][index])) / Math.sqrt(1 + ratio * ratio);
    const real = Math.cos(phase);
    const imaginary = Math.sin(phase);
    const cos = CENTER_GAIN * gain * (ratio + 1);
    const sin = CENTER_GAIN * gain * (ratio - 1);
    for (let channel = 0; channel < responses.length; channel++) {
      const left = responses.length === 1 ? gain : channel === 0 ? cos : -sin;
      const right = responses.length === 1 ? gain * ratio : channel === 0 ? sin : cos;
      responses[channel][0][2 * index] = left * real;
      responses[channel][0][2 * index + 1] = -left * imaginary;
      responses[channel][1][2 * index] = right * real;
      responses[channel][1][2 * index + 1] = right * imaginary;
    }
  }

  private cueAt(place: number): number {
    return lerp(this.row[Math.floor(place)], this.row[Math.ceil(place)], place % 1);
  }

  /** Sets `row` between the four directions of the table around this one. Below the lowest ring, its cues fade. */
  private lookUp({ azimuth, elevation }: Direction): void {
    const level = Math.cos(elevation * DEGREE);
    const height = Math.atan2(Math.sin(elevation * DEGREE), Math.abs(level)) / DEGREE;
    const turn = ((((azimuth + (level < 0 ? 180 : 0)) / 360) % 1) + 1) % 1;
    let upper = 1;
    while (upper < RINGS.length - 1 && RINGS[upper][0] < height) upper++;
    const share = Math.max(0, (height - RINGS[upper - 1][0]) / (RINGS[upper][0] - RINGS[upper - 1][0]));
    this.row.fill(0);
    const fade = Math.min(1, (90 + height) / (90 + RINGS[0][0]));
    this.addRing(upper - 1, turn, (1 - share) * fade);
    this.addRing(upper, turn, share);
  }

  private addRing(ring: number, turn: number, weight: number): void {
    const { row, table } = this;
    const count = RINGS[ring][1];
    const place = turn * count;
    const before = ROW_LENGTH * (RING_STARTS[ring] + (Math.floor(place) % count));
    const after = ROW_LENGTH * (RING_STARTS[ring] + (Math.ceil(place) % count));
    for (let cue = 0; cue < ROW_LENGTH; cue++)
      row[cue] += weight * lerp(table[before + cue], table[after + cue], place % 1);
  }
}
