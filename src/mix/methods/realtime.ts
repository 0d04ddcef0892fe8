import type { Seconds } from "../../core/units.js";
import { FilterBank } from "../../dsp/filter-bank.js";
import { clamp } from "../../dsp/math.js";
import { rowsOf } from "../../dsp/rows.js";
import { hertzToErb } from "../../hearing/erb.js";
import { BAND_CENTERS, BANDS, binWeights } from "../analysis/bands.js";
import type { Stage, Steering } from "../frames/steering.js";
import { lowFade } from "../plan.js";
import { positionIn } from "./sources.js";
import { Ordering, similarityOf } from "./tom/ordering.js";
import { findEnvelope, swingAt } from "./tom/panning-filter.js";

const DECISION_PERIOD: Seconds = 0.023;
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
export class RealtimeSteering implements Steering {
  readonly framesPerDecision: number;
  private readonly period: Seconds;
  private readonly bank: FilterBank;
  private readonly powers: Float32Array[];
  private readonly positions: Float32Array[];
  private readonly bands: Float32Array;
  /** By source and band: this frame's magnitude, and the running mean of the power. */
  private readonly magnitudes: Float64Array[];
  private readonly spectra: Float64Array[];
  private readonly mix = new Float64Array(BANDS);
  private readonly envelope = new Float64Array(BANDS);
  private readonly similarities: Float64Array[];
  private readonly order: Ordering;
  private readonly proposal: Ordering;
  /** By mover and band: the filter's sine and cosine parts. Gliding these crossfades from one filter to the next. */
  private readonly filters: { sine: Float64Array; cosine: Float64Array }[];
  /** By bin: the place among the bands, the sine and the cosine of the swing, and the low cut. */
  private readonly bins: Record<"band" | "sine" | "cosine" | "lowCut", Float64Array>;
  private sinceReview: Seconds = 0;
  private sinceChange: Seconds = 0;

  constructor(private readonly stage: Stage) {
    const { workspace, stft, sampleRate, movers } = stage;
    const binWidth = sampleRate / stft.size;
    const bySource = (length: number) => Array.from({ length: movers.length + 1 }, () => new Float64Array(length));
    const byBin = (value: (frequency: number) => number) =>
      Float64Array.from({ length: stft.bins }, (_, bin) => value(bin * binWidth));
    this.framesPerDecision = Math.max(1, Math.round((DECISION_PERIOD * sampleRate) / stft.hop));
    this.period = (this.framesPerDecision * stft.hop) / sampleRate;
    this.bank = new FilterBank(workspace, binWeights(stft.bins, binWidth));
    this.powers = rowsOf(stage.powers, stft.bins);
    this.positions = rowsOf(stage.positions, stft.bins);
    this.bands = workspace.floats(BANDS);
    this.magnitudes = bySource(BANDS);
    this.spectra = bySource(BANDS);
    this.similarities = bySource(movers.length + 1);
    this.order = new Ordering(movers.length);
    this.proposal = new Ordering(movers.length);
    this.filters = movers.map(() => ({ sine: new Float64Array(BANDS), cosine: new Float64Array(BANDS) }));
    this.bins = {
      band: byBin((frequency) => clamp(hertzToErb(frequency) - hertzToErb(BAND_CENTERS[0]), 0, BANDS - 1.001)),
      sine: byBin((frequency) => Math.sin(swingAt(frequency))),
      cosine: byBin((frequency) => Math.cos(swingAt(frequency))),
      lowCut: byBin(lowFade),
    };
  }

  decide(): void {
    this.listen();
    this.sinceReview += this.period;
    this.sinceChange += this.period;
    if (this.sinceReview >= ORDER_PERIOD) this.reviewOrder();
    for (let mover = 0; mover < this.filters.length; mover++) {
      this.glide(mover);
      this.writePositions(mover);
    }
  }

  reset(): void {
    const filters = this.filters.flatMap(({ sine, cosine }) => [sine, cosine]);
    for (const row of [...this.spectra, ...this.similarities, ...filters]) row.fill(0);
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

  private glide(mover: number): void {
    const { envelope, order } = this;
    const { sine, cosine } = this.filters[mover];
    const weight = 1 - Math.exp(-this.period / GLIDE);
    const depth = order.places[mover] < 0 ? 0 : 1;
    const phase = depth === 0 ? 0 : order.phaseOf(mover);
    const ofSine = depth * Math.cos(phase);
    const ofCosine = depth * Math.sin(phase);
    findEnvelope(this.spectra[mover], this.mix, envelope);
    for (let band = 0; band < BANDS; band++) {
      sine[band] += weight * (ofSine * envelope[band] - sine[band]);
      cosine[band] += weight * (ofCosine * envelope[band] - cosine[band]);
    }
  }

  private writePositions(mover: number): void {
    const { bins } = this;
    const { room, centerLows } = this.stage.movers[mover];
    const { sine, cosine } = this.filters[mover];
    const positions = this.positions[mover];
    for (let bin = 1; bin < positions.length; bin++) {
      const band = Math.trunc(bins.band[bin]);
      const upper = bins.band[bin] - band;
      const value =
        bins.sine[bin] * (sine[band] + upper * (sine[band + 1] - sine[band])) +
        bins.cosine[bin] * (cosine[band] + upper * (cosine[band + 1] - cosine[band]));
      positions[bin] = positionIn(room, centerLows ? value * bins.lowCut[bin] : value);
    }
  }
}
