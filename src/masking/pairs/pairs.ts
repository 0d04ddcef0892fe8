import type { Decibels } from "../../core/units.js";
import { clamp, roundUp, sum } from "../../dsp/math.js";
import { FILTER_EDGES } from "../../hearing/excitation.js";
import { ExcitationRun } from "../listening/excitation-run.js";
import { BANDS, type HeardRun, type Listener, ROW, RUN } from "../listening/listener.js";
import type { Clash } from "../result.js";
import type { Role } from "../roles.js";
import type { Descriptor, MaskingSettings } from "../settings.js";
import { suggestCut } from "./cut.js";
import { bandsIn, type IndexRange, worstBands, worstSlots } from "./extent.js";
import { MaskerSpectrum } from "./masker-spectrum.js";
import { PairTally } from "./pair-tally.js";

/** To say when a clash happens, the song is cut into this many slots at most, and fewer for a great many pairs. */
const MAX_SLOTS = 480;
const MIN_SLOTS = 12;
const TIMELINE_FLOATS = 6e6;
/** A pair that hides less of the maskee than this is no clash. */
const MIN_SCORE = 0.005;

interface Pair {
  readonly masker: number;
  readonly maskee: number;
  readonly tally: PairTally;
  /** The tally's `hidden`, a row for each slot. */
  readonly timeline: Float32Array;
}

/** Sets every track against those of the other parts (Vega and Janer 2010), a run of frames at a time. */
export class Pairs {
  private readonly cells: ExcitationRun[];
  /** Each track's power spectrum, summed over the song. */
  private readonly spectra: Float32Array[];
  private readonly pairs: Pair[];
  private readonly slotFrames: number;
  private readonly slotCount: number;

  constructor(
    private readonly listener: Listener,
    descriptors: readonly Descriptor[],
    private readonly roles: readonly Role[],
    private readonly settings: MaskingSettings,
    /** Two tracks to set against each other even if they are one part. */
    chosen: readonly number[] = [],
  ) {
    const { workspace, frameCount, stft } = listener;
    const slots = clamp(TIMELINE_FLOATS / (descriptors.length ** 2 * ROW), MIN_SLOTS, MAX_SLOTS);
    this.slotFrames = roundUp(frameCount / slots, RUN);
    this.slotCount = Math.ceil(frameCount / this.slotFrames);
    this.spectra = workspace.channels(descriptors.length, stft.bins);
    this.cells = descriptors.map((descriptor) => new ExcitationRun(workspace, descriptor));
    this.pairs = this.cells.flatMap((above, masker) =>
      this.cells.flatMap((below, maskee) => {
        const isChosen = masker !== maskee && chosen.includes(masker) && chosen.includes(maskee);
        if (roles[masker].part === roles[maskee].part && !isChosen) return [];
        const tally = new PairTally(workspace, above, below, settings.coefficientThreshold);
        return { masker, maskee, tally, timeline: new Float32Array(this.slotCount * ROW) };
      }),
    );
  }

  add(track: number, run: HeardRun | undefined): void {
    const { workspace, stft } = this.listener;
    this.cells[track].set(run);
    if (!run) return;
    for (const power of run.powers) workspace.kernels.sumFrames(power, this.spectra[track], run.frames, stft.bins);
  }

  /** Once every track's frames from `first` on have been added. */
  finishRun(first: number): void {
    for (const { tally } of this.pairs) tally.add(0, RUN);
    if ((first + RUN) % this.slotFrames !== 0 && first + RUN < this.listener.frameCount) return;
    for (const { tally, timeline } of this.pairs) {
      timeline.set(tally.hidden, Math.floor(first / this.slotFrames) * ROW);
      tally.hidden.fill(0);
    }
  }

  /** Worst first. */
  clashes(names: readonly string[]): Clash[] {
    const spectra = this.spectra.map(
      (spectrum, track) => new MaskerSpectrum(spectrum, this.cells[track].loudness, this.listener),
    );
    return this.pairs.flatMap((pair) => this.clash(pair, names, spectra) ?? []).sort((a, b) => b.score - a.score);
  }

  private clash(pair: Pair, names: readonly string[], spectra: MaskerSpectrum[]): Clash | undefined {
    const { masker, maskee, tally, timeline } = pair;
    const { duration, frameStep, nyquist } = this.listener;
    const loudness = sum(this.cells[maskee].loudness);
    const byBand = new Float64Array(ROW);
    for (let start = 0; start < timeline.length; start += ROW) {
      for (let band = 0; band < ROW; band++) byBand[band] += timeline[start + band];
    }
    const chosen = this.settings.range && bandsIn(this.settings.range);
    if (chosen) byBand.fill(0, 0, chosen[0]).fill(0, chosen[1]);
    if (sum(byBand) <= MIN_SCORE * loudness) return undefined;

    const [low, end] = chosen ?? worstBands(byBand);
    const bySlot = new Float64Array(this.slotCount);
    for (let slot = 0; slot < bySlot.length; slot++) {
      for (let band = low; band < end; band++) bySlot[slot] += timeline[slot * ROW + band];
    }
    const timeOf = (slot: number) => Math.min(duration, slot * this.slotFrames * frameStep);
    const smr = tally.ratio(low, end) ?? 0;
    return {
      masker: names[masker],
      maskee: names[maskee],
      score: Math.min(1, sum(byBand) / loudness),
      lowHz: Math.min(nyquist, FILTER_EDGES[low]),
      highHz: Math.min(nyquist, FILTER_EDGES[end]),
      smr,
      coefficient: tally.coefficient(low, end),
      times: worstSlots(bySlot).map(([first, last]) => ({ start: timeOf(first), end: timeOf(last) })),
      cut: this.cutFor(pair, [low, end], smr, spectra),
      bands: Array.from({ length: BANDS }, (_, band) => ({ score: byBand[band] / loudness, smr: tally.ratio(band) })),
    };
  }

  private cutFor({ masker, maskee, tally }: Pair, bands: IndexRange, smr: Decibels, spectra: MaskerSpectrum[]) {
    const { blendsWith, part, group, carriesLows, isLead } = this.roles[masker];
    if (isLead || blendsWith.includes(maskee) || part === this.roles[maskee].part) return null;
    const [{ target }, { nyquist }] = [this.settings, this.listener];
    const request = { bands, weights: tally.overlap, smr, target, carriesLows, nyquist };
    const ofGroup = group.map((track) => spectra[track]);
    return suggestCut(request, spectra[masker], ofGroup);
  }
}
