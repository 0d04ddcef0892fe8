import type { Seconds } from "../../core/units.js";
import { FilterBank } from "../../dsp/filter-bank.js";
import { rowsOf } from "../../dsp/math.js";
import { BANDS, binWeights } from "../analyze/bands.js";
import type { FrameContext, FrameMethod, PanController } from "./method.js";
import { GlidingFilters } from "./tom/gliding-filters.js";
import { Ordering, similarityOf } from "./tom/ordering.js";
import { findEnvelope } from "./tom/panning-filter.js";

const LONGEST_LATENCY: Seconds = 0.05;
const DECISION_PERIOD: Seconds = 0.046;
/** The time constants of the running spectra and similarities. */
const MEMORY: Seconds = 3;
/** The time constant with which a filter follows a change, so that it is never heard to switch. */
const GLIDE: Seconds = 0.4;
const ORDER_PERIOD: Seconds = 0.25;
/** A new order must separate this much better than the present one, which must have stood this long. */
const HYSTERESIS = 1.1;
const SHORTEST_STAY: Seconds = 2;

/**
 * The real-time approach of Tom, Reiss and Depalle 2019 (section 3.4.1). Tracks that are alike get opposed
 * sinusoidal panning filters. All that it knows of the tracks comes from running means of what it has heard.
 */
export const realtime: FrameMethod = {
  window: (sampleRate) => 2 ** Math.floor(Math.log2(LONGEST_LATENCY * sampleRate)),
  // From four frames on, the squared windows sum to a constant, and a steady curve does not flutter at the frame rate.
  overlap: 4,
  start: (context) => new RealtimeController(context),
};

class RealtimeController implements PanController {
  readonly framesPerDecision: number;
  private readonly period: Seconds;
  private readonly bank: FilterBank;
  private readonly powers: Float32Array[];
  private readonly bands: Float32Array;
  /** By source and band: this frame's magnitude, and the running mean of the power. */
  private readonly magnitudes: Float64Array[];
  private readonly spectra: Float64Array[];
  private readonly mix = new Float64Array(BANDS);
  private readonly envelope = new Float64Array(BANDS);
  private readonly similarities: Float64Array[];
  private readonly order: Ordering;
  private readonly proposal: Ordering;
  private readonly filters: GlidingFilters;
  private sinceReview: Seconds = 0;
  private sinceChange: Seconds = 0;

  constructor(context: FrameContext) {
    const { workspace, stft, sampleRate, groups } = context;
    const binWidth = sampleRate / stft.size;
    const bySource = (length: number) => Array.from({ length: groups.length + 1 }, () => new Float64Array(length));
    this.framesPerDecision = Math.max(1, Math.round((DECISION_PERIOD * sampleRate) / stft.hop));
    this.period = (this.framesPerDecision * stft.hop) / sampleRate;
    this.bank = new FilterBank(workspace, binWeights(stft.bins, binWidth));
    this.powers = rowsOf(context.powers, stft.bins);
    this.bands = workspace.floats(BANDS);
    this.magnitudes = bySource(BANDS);
    this.spectra = bySource(BANDS);
    this.similarities = bySource(groups.length + 1);
    this.order = new Ordering(groups.length);
    this.proposal = new Ordering(groups.length);
    this.filters = new GlidingFilters(context, 1 - Math.exp(-this.period / GLIDE));
  }

  decide(): void {
    this.listen();
    this.sinceReview += this.period;
    this.sinceChange += this.period;
    if (this.sinceReview >= ORDER_PERIOD) this.reviewOrder();
    for (let group = 0; group < this.order.places.length; group++) {
      findEnvelope(this.spectra[group], this.mix, this.envelope);
      this.filters.step(group, this.envelope, this.order);
    }
  }

  reset(): void {
    for (const row of [...this.spectra, ...this.similarities]) row.fill(0);
    this.filters.reset();
    this.order.clear();
    this.sinceReview = 0;
    this.sinceChange = 0;
  }

  private listen(): void {
    const { bands, magnitudes, spectra, similarities, mix } = this;
    const weight = 1 - Math.exp(-this.period / MEMORY);
    mix.fill(0);
    for (let source = 0; source < spectra.length; source++) {
      this.bank.apply(this.powers[source], bands);
      for (let band = 0; band < BANDS; band++) {
        magnitudes[source][band] = Math.sqrt(bands[band]);
        spectra[source][band] += weight * (bands[band] - spectra[source][band]);
        mix[band] += spectra[source][band];
      }
      for (let other = 0; other < source; other++) {
        const now = similarityOf(magnitudes[source], magnitudes[other]);
        similarities[source][other] += weight * (now - similarities[source][other]);
        similarities[other][source] = similarities[source][other];
      }
    }
  }

  /** A track that enters joins the end of the row. The row is drawn up anew only when that is clearly better. */
  private reviewOrder(): void {
    const { order, proposal, similarities } = this;
    this.sinceReview = 0;
    order.extend(similarities);
    if (this.sinceChange < SHORTEST_STAY) return;
    proposal.clear();
    proposal.extend(similarities);
    if (proposal.separation(similarities) <= HYSTERESIS * order.separation(similarities)) return;
    order.copy(proposal);
    this.sinceChange = 0;
  }
}
