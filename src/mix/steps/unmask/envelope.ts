// How the cut moves in time. All of it forgets the past after a fixed time, so a song can be entered anywhere.
import type { Decibels, Seconds } from "../../../core/units.js";
import { sum } from "../../../dsp/math.js";
import type { Workspace } from "../../../dsp/workspace.js";
import { CutRule } from "./cut-rule.js";
import { K_WEIGHTS, ROW, repeatedRow } from "./rows.js";

/** The gate stays open this long after the lead has fallen under its threshold: for word endings, and between words. */
const HOLD: Seconds = 0.45;
/** The time in which the deepest cut is let go. */
const RELEASE: Seconds = 0.16;
/** The time over which the budget is kept. */
const SPENDING: Seconds = 0.55;
/** Cuts that linger add to the new ones. Together they may pass the budget by this factor. */
export const OVERDRAFT = 1.17;
/** The budget is for the time in which the lead sounds. A frame in which the gate is only held counts this much. */
const WHILE_HELD = 0.05;

/** The hold, the release and the budget's time, in frames that are `hop` apart. */
function inFrames(hop: Seconds): number[] {
  return [HOLD, RELEASE, SPENDING].map((time) => Math.max(1, Math.round(time / hop)));
}

/** After this many frames, nothing that came before them has any effect on an `Envelope`. */
export function envelopeMemory(hop: Seconds): number {
  const [hold, release, spending] = inFrames(hop);
  return hold + release + 2 * spending + 4;
}

/** Holds the gate, and smooths a rule's cuts. They come out one frame late, so that they can begin early. */
export class Envelope {
  readonly rule: CutRule;
  /** The latest frames' openings of the gate. */
  private readonly gates: Float32Array;
  /** For the latest frames, the sums of each band's loudness times 1, times its cut, and times its cut squared. */
  private readonly spent: Float64Array[];
  private readonly fall: number;
  private readonly weights: Float32Array;
  /** With a row for each part: its cuts in the last two frames, and its loudness in the last. */
  private readonly last: Float32Array;
  private readonly earlier: Float32Array;
  private readonly loudness: Float32Array;
  private isCutting = false;

  constructor(
    private readonly workspace: Workspace,
    partCount: number,
    depth: Decibels,
    hop: Seconds,
  ) {
    const [hold, release, spending] = inFrames(hop);
    this.rule = new CutRule(workspace, partCount, depth, spending);
    this.gates = workspace.floats(hold + 1);
    this.spent = [0, 1, 2].map(() => new Float64Array(spending));
    this.fall = this.rule.deepest / release;
    const { length } = this.rule.allCuts;
    this.weights = repeatedRow(workspace, K_WEIGHTS, length / ROW);
    [this.last, this.earlier, this.loudness] = workspace.channels(3, length);
  }

  /** Whether the gate is shut and no part is cut any more. */
  get isIdle(): boolean {
    return !this.isCutting && !this.gates.some(Boolean);
  }

  /**
   * Takes how far the frame in the rule opens the gate, and how far it would if none of it were spill. Leaves in the
   * rule the cuts for the frame before.
   */
  process(gate: number, sounding: number): void {
    const { rule, gates, loudness, last, earlier } = this;
    const { kernels } = this.workspace;
    const { allCuts: cuts } = rule;
    const { length } = cuts;
    gates.copyWithin(1, 0)[0] = gate;
    const open = kernels.peak(gates, gates.length);
    const weight = open * (sounding + WHILE_HELD);
    rule.decide(open, weight);
    kernels.lingerCuts(cuts, last, earlier, this.fall, length);
    this.isCutting = !kernels.isSilent(cuts, length);
    kernels.scale(cuts, this.affordableShare(), cuts, length);
    kernels.multiply(rule.allParts, this.weights, loudness, length);
    kernels.scale(loudness, weight, loudness, length);
  }

  /** In place of `process`, for a frame in which it stays idle. */
  rest(): void {
    this.rule.budget.rest();
    for (const sums of this.spent) sums.copyWithin(1, 0)[0] = 0;
  }

  reset(): void {
    for (const array of [this.gates, ...this.spent, this.last, this.earlier, this.loudness]) array.fill(0);
    this.rule.budget.reset();
    this.isCutting = false;
  }

  /** The factor on the cuts that keeps the latest frames within the overdraft. A cut c takes 2c - c² of the power. */
  private affordableShare(): number {
    const { loudness, spent } = this;
    const { kernels } = this.workspace;
    const { allCuts: cuts, budget } = this.rule;
    for (const sums of spent) {
      sums.copyWithin(1, 0)[0] = kernels.total(loudness, loudness.length);
      kernels.multiply(loudness, cuts, loudness, loudness.length);
    }
    const [limit, linear, square] = [OVERDRAFT * budget.allowed * sum(spent[0]), sum(spent[1]), sum(spent[2])];
    return 2 * linear - square > limit ? limit / (linear + Math.sqrt(linear ** 2 - square * limit)) : 1;
  }
}
