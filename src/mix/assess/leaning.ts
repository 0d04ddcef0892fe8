// Where a plan makes the mix lean, or moves its lows, further than practice allows and than the plain sum does.
import { formatDecibels, formatHertz } from "../../core/format.js";
import { PRACTICE_LIMITS } from "../../core/rules.js";
import type { Decibels, Hertz, Position } from "../../core/units.js";
import { decibelsToPower, powerToDecibels, quantile, sum } from "../../dsp/math.js";
import { type Balance, balanceOf, leanOf } from "../../meter/balance.js";
import type { Analysis } from "../analyze/analyze.js";
import { BAND_CENTERS, BANDS } from "../analyze/bands.js";
import { ANGLE_PER_POSITION } from "../search/angles.js";
import { balanceModelOf } from "../search/balance-model.js";
import { type Region, SPECTRUM_PARTS } from "../search/regions.js";
import { leansFurther } from "./broken-rules.js";

export interface PlacedSong {
  readonly analysis: Analysis;
  readonly gains: readonly Decibels[];
  /** By track and band. */
  readonly positions: readonly (readonly Position[])[];
}

const LOWS: Hertz = 120;
/** The rule against sway is kept by this share of the passages. */
const PASSAGES = 0.9;

/**
 * The widest region that leans, in words, and the track whose panning adds most to that. The whole mix and its bands
 * go by `measured`, where the mix has been rendered. Passages and the plain sum go by the model.
 */
export function findLean(song: PlacedSong, measured?: Balance): { words: string; track: number } | undefined {
  const model = balanceModelOf(song.analysis, song.gains);
  const positions = Float64Array.from(song.positions.flat());
  const [before, modeled] = [positions.map(() => 0), positions].map((at) => {
    model.calibrate(at);
    return model.measure(at).map((tilt) => balanceOf(1 - tilt, 1 + tilt));
  });
  const regions = model.regions.map((region, index) => {
    const real = measured && region.kind === "band" ? [measured.balance, ...measured.bands][region.part] : null;
    return { ...region, before: before[index], after: real ?? modeled[index] };
  });
  const { balance, bandBalance, sway } = PRACTICE_LIMITS;
  const farthest = (list: typeof regions) =>
    list.toSorted((a, b) => Math.abs(b.after - 0.5) - Math.abs(a.after - 0.5))[0];
  const bands = regions.filter(
    ({ kind, part, before, after }) =>
      kind === "band" && leansFurther(after, before, part === 0 ? balance : bandBalance),
  );
  const passages = regions.filter(({ kind }) => kind === "passage");
  const swayOf = (when: "before" | "after"): Decibels =>
    quantile(
      passages.map((passage) => Math.abs(leanOf(passage[when]))),
      PASSAGES,
    );
  const sways = passages.length > 0 && swayOf("after") > Math.max(sway, swayOf("before") + 0.05);
  const leaning =
    bands.length > 0 ? (bands.find(({ part }) => part === 0) ?? farthest(bands)) : sways && farthest(passages);
  if (!leaning) return undefined;

  const band = `The mix from ${SPECTRUM_PARTS[leaning.part].map(formatHertz).join(" to ")}`;
  const what = leaning.kind === "passage" ? "A passage" : leaning.part === 0 ? "The mix" : band;
  const lean = leanOf(leaning.after);
  const extent = Math.abs(lean) < 60 ? formatDecibels(Math.abs(lean)) : "fully";
  const added = song.positions.map((row, track) => Math.sign(lean) * addedTilt(leaning, track, row));
  return {
    words: `${what} leans ${extent} to the ${lean < 0 ? "left" : "right"}`,
    track: added.indexOf(Math.max(...added)),
  };
}

function addedTilt({ difference, correlation }: Region, track: number, positions: readonly Position[]): number {
  return sum(
    positions.map((position, band) => {
      const [cell, angle] = [track * BANDS + band, ANGLE_PER_POSITION * position];
      return difference[cell] * (Math.cos(angle) - 1) + correlation[cell] * Math.sin(angle);
    }),
  );
}

/** The side against the mid in the lows, if the plan takes it past the rule. It takes the tracks to be unrelated. */
export function findLowSide({ analysis, gains, positions }: PlacedSong): Decibels | undefined {
  const [before, after] = [0, 1].map((share) => {
    let [side, mid] = [0, 0];
    for (const [track, { mean }] of analysis.tracks.entries()) {
      for (let band = 0; BAND_CENTERS[band] < LOWS; band++) {
        const angle = share * ANGLE_PER_POSITION * positions[track][band];
        const inPhase = mean.correlation[band] * Math.cos(angle) - mean.difference[band] * Math.sin(angle);
        side += decibelsToPower(gains[track]) * Math.max(0, mean.energy[band] - inPhase);
        mid += decibelsToPower(gains[track]) * (mean.energy[band] + inPhase);
      }
    }
    return powerToDecibels(side / mid);
  });
  return after > Math.max(PRACTICE_LIMITS.lowSide, before + 1) ? after : undefined;
}
