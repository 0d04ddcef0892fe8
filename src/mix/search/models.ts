// The one place that picks the search's models: those for stereo, or those for two ears.
import type { Position } from "../../core/units.js";
import { BANDS } from "../analyze/bands.js";
import { balanceModelOf } from "./balance-model.js";
import { AT_THE_EARS, type BalanceLimits, type Leans, PRACTICE } from "./balance-rules.js";
import type { Hearing, Seat } from "./ears/arc-table.js";
import { earModelOf } from "./ears/ear-model.js";
import { SeatedBalance, SeatedMasking, SurroundMasking } from "./ears/seated-models.js";
import { seatsOf } from "./ears/seats.js";
import { type MeasureOptions, maskingModelOf } from "./masking-model.js";
import { gainsOf, type PanSetup } from "./setup.js";

export interface Models {
  readonly masking: { measure(positions: ArrayLike<Position>, options?: MeasureOptions): Float64Array };
  readonly balance: Leans;
  readonly limits: BalanceLimits;
  /** Each part's masking in the plain sum. In surround every part comes a second time, for the fold-down. */
  readonly plain: Float64Array;
}

export function modelsOf(setup: PanSetup): Models {
  const { analysis, lineup, format } = setup;
  const gains = gainsOf(setup);
  const centered = new Float64Array(gains.length * BANDS);
  if (!format) {
    const masking = maskingModelOf(analysis, gains, lineup);
    return { masking, balance: balanceModelOf(analysis, gains), limits: PRACTICE, plain: masking.measure(centered) };
  }
  const channelCounts = analysis.tracks.map((track) => track.channelCount);
  const maskingFor = (seats: readonly Seat[]) => {
    const heardAt = (hearing: Hearing) =>
      new SeatedMasking(earModelOf(analysis, gains, lineup), { format, seats }, channelCounts, hearing);
    return format.format === "binaural" ? heardAt("ears") : new SurroundMasking(heardAt("ears"), heardAt("sides"));
  };
  const seats = seatsOf(setup, format);
  return {
    masking: maskingFor(seats),
    balance: new SeatedBalance(setup, { format, seats }),
    limits: format.format === "binaural" ? AT_THE_EARS : PRACTICE,
    plain: maskingFor(seats.map(() => ({ arc: "front" }))).measure(centered),
  };
}
