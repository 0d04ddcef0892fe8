import type { Notice } from "../../core/errors.js";
import { formatDecibels, formatHertz, formatList } from "../../core/format.js";
import { powerToDecibels } from "../../dsp/math.js";
import type { Analysis } from "../analyze/analyze.js";
import { BAND_CENTERS } from "../analyze/bands.js";
import type { Plan } from "../methods/plans.js";
import { matchPlan, positionsAt } from "../plan/plan.js";
import { balanceModelOf } from "../search/balance-model.js";
import { BalanceRules, ENGINEERS } from "../search/balance-rules.js";
import { SPECTRUM_PARTS } from "../search/regions.js";
import { PINNED } from "../search/setup.js";

/** Says so where the user's pins make the mix lean further than practice allows, and further than the plain sum does. */
export function pinNotices(analysis: Analysis, plan: Plan): Notice[] {
  const entries = matchPlan(plan, analysis.tracks);
  const pinned = entries.filter(({ reason, pan }) => reason === PINNED && pan !== 0);
  if (pinned.length === 0) return [];
  const model = balanceModelOf(
    analysis,
    entries.map((entry) => entry.gain),
  );
  const positions = Float64Array.from(
    entries.flatMap((entry) => positionsAt(entry.pan === "auto" ? { ...entry, pan: 0 } : entry, BAND_CENTERS)),
  );
  const broken = new BalanceRules(
    model,
    positions.map(() => 0),
    ENGINEERS,
  ).broken(positions);
  if (broken.length === 0) return [];

  const [{ kind, part }, lean] = [model.regions[broken[0]], model.measure(positions)[broken[0]]];
  const band = `The mix from ${SPECTRUM_PARTS[part].map(formatHertz).join(" to ")}`;
  const what = kind === "passage" ? "A passage" : part === 0 ? "The mix" : band;
  const how = `${formatDecibels(Math.abs(powerToDecibels((1 + lean) / (1 - lean))))} to the ${lean < 0 ? "left" : "right"}`;
  const names = formatList(pinned.map((entry) => entry.name));
  return [
    { code: "unbalanced", message: `${what} leans ${how}: the other tracks cannot make up for pinning ${names}.` },
  ];
}
