// Where and when a clash is at its worst, from how much it hides in each band and in each slot of time.
import { sum } from "../../dsp/math.js";
import { FILTER_CENTERS, FILTER_EDGES } from "../../hearing/excitation.js";
import type { FrequencyRange } from "../settings.js";

/** Indexes from the first up to, and without, the second. */
export type IndexRange = readonly [first: number, end: number];

/** A band belongs to the clash if it hides this much of what the worst band does. */
const BAND_SHARE = 0.5;
/** A slot of time belongs to it if it hides this much of what a typical slot of the clash does. */
const SLOT_SHARE = 0.4;

/** The bands whose centers lie in `range`; for one too narrow to hold a center, the band around its middle. */
export function bandsIn({ lowHz, highHz }: FrequencyRange): IndexRange {
  const [low, end] = [lowHz, highHz].map((edge) => FILTER_CENTERS.filter((center) => center < edge).length);
  if (end > low) return [low, end];
  const around = FILTER_EDGES.slice(1, -1).filter((edge) => edge <= (lowHz + highHz) / 2).length;
  return [around, around + 1];
}

/** Of the stretches of bands that hide much, the one that hides most. A dip of one band does not end a stretch. */
export function worstBands(hidden: Float64Array): IndexRange {
  const weight = (span: IndexRange): number => sum(hidden.subarray(...span));
  return spansAbove(hidden, BAND_SHARE * Math.max(...hidden), 1).sort((a, b) => weight(b) - weight(a))[0];
}

/** The stretches of time that hide much, in order. Rests of up to a fortieth of the song do not end one. */
export function worstSlots(hidden: Float64Array): IndexRange[] {
  const typical = sum(hidden.map((value) => value * value)) / sum(hidden);
  return spansAbove(hidden, SLOT_SHARE * typical, Math.max(3, hidden.length / 40));
}

function spansAbove(values: Float64Array, floor: number, longestGap: number): IndexRange[] {
  const spans: [number, number][] = [];
  values.forEach((value, index) => {
    if (value < floor) return;
    const last = spans.at(-1);
    if (last && index - last[1] <= longestGap) last[1] = index + 1;
    else spans.push([index, index + 1]);
  });
  return spans;
}
