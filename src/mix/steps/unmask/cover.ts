import type { FilterBank } from "../../../dsp/filter-bank.js";
import { powerToDecibels } from "../../../dsp/math.js";
import type { Workspace } from "../../../dsp/workspace.js";
import { BANDS } from "../../analyze/bands.js";
import { auditoryBank, ROW, ramp, SILENCE } from "./rows.js";

/** In dB against the lead's strongest filter: where a filter comes to hold part of its sound. */
const PRESENT = [-42, -36] as const;
/** In dB of the rest over the lead: from clear to covered. */
const COVERED = [0, 12] as const;

/** How far the rest covers the lead in one frame. Levels count and positions do not, so it holds on one speaker. */
export class Cover {
  /** For each auditory filter: how far it holds part of the lead's sound, from 0 to 1. */
  readonly presence = new Float32Array(BANDS);
  /** The rest's excitation, and how many dB that is above the lead's. */
  readonly masker: Float32Array;
  readonly excess = new Float32Array(BANDS);
  readonly filters: FilterBank;
  private readonly maskee: Float32Array;

  constructor(private readonly workspace: Workspace) {
    this.filters = auditoryBank(workspace);
    [this.masker, this.maskee] = workspace.channels(2, ROW);
  }

  /** Takes the power in each band, and gives the share of the lead's sound that is covered. */
  measure(lead: Float32Array, rest: Float32Array): number {
    const { presence, masker, maskee, excess } = this;
    this.filters.apply(lead, maskee);
    this.filters.apply(rest, masker);
    const strongest = powerToDecibels(this.workspace.kernels.peak(maskee, BANDS) + SILENCE);
    let [present, covered] = [0, 0];
    for (let band = 0; band < BANDS; band++) {
      const level = powerToDecibels(maskee[band] + SILENCE);
      masker[band] += SILENCE;
      presence[band] = maskee[band] > SILENCE ? ramp(level - strongest, PRESENT) : 0;
      excess[band] = powerToDecibels(masker[band]) - level;
      present += presence[band];
      covered += presence[band] * ramp(excess[band], COVERED);
    }
    return present > 0 ? covered / present : 0;
  }
}
