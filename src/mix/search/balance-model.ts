import type { Decibels, Position, Seconds } from "../../core/units.js";
import { decibelsToPower, sum } from "../../dsp/math.js";
import { Workspace } from "../../dsp/workspace.js";
import { BALANCE_EDGES } from "../../meter/balance.js";
import { BANDS, sumBins } from "../analysis/bands.js";
import { CELL_KINDS, type Cells, sumRows, type TrackFeatures } from "../analysis/features.js";
import type { Pair } from "../analysis/pairs.js";
import type { Analysis } from "../analyze.js";
import { ANGLE_PER_POSITION, Angles } from "./angles.js";

const BALANCE_BANDS = [
  [0, Number.POSITIVE_INFINITY],
  ...BALANCE_EDGES.slice(1).map((high, band) => [BALANCE_EDGES[band], high]),
];
const PASSAGE: Seconds = 3;
const MOST_PASSAGES = 256;
/** Bands and passages far below the rest have no balance worth keeping. */
const FAINT_BAND = decibelsToPower(-55);
const FAINT_PASSAGE = decibelsToPower(-21);

/** A part of the mix whose two sides should be even: the whole, a band, or a passage of 3 s. */
export interface Region {
  readonly kind: "band" | "passage";
  /** Its lean is the dot product of these with `Angles.both`. */
  readonly coefficients: Float32Array;
}

/** How far each region of the mix would lean at any positions: (right − left) / (right + left), in power. */
export class BalanceModel {
  readonly regions: readonly Region[];
  private readonly workspace: Workspace;
  private readonly angles: Angles;
  private readonly pull: Float32Array;

  constructor(analysis: Analysis, gains: readonly Decibels[]) {
    const { tracks, schedule, sampleRate } = analysis;
    const size = tracks.length * BANDS;
    const workspace = new Workspace(2 * size * (MOST_PASSAGES + 16));
    /** Some part of every track's powers in the mix, by kind, then track, then band. */
    const gather = (part: (track: TrackFeatures, kind: keyof Cells) => Float64Array): Float64Array[] => {
      const cells = CELL_KINDS.map(() => new Float64Array(size));
      for (const [index, track] of tracks.entries()) {
        const power = decibelsToPower(gains[index]);
        CELL_KINDS.forEach((kind, row) => {
          const bands = part(track, kind);
          for (let band = 0; band < BANDS; band++) cells[row][index * BANDS + band] = power * bands[band];
        });
      }
      addInterference(cells, analysis.pairs);
      return cells;
    };
    const regionsOf = (kind: Region["kind"], parts: Float64Array[][], faint: number): Region[] => {
      const energies = parts.map(([energy]) => sum(energy));
      const floor = faint * Math.max(...energies);
      return parts.flatMap(([, difference, correlation], part) => {
        if (!(energies[part] > floor)) return [];
        const coefficients = workspace.floats(2 * size);
        for (let index = 0; index < size; index++) {
          coefficients[index] = difference[index] / energies[part];
          coefficients[size + index] = correlation[index] / energies[part];
        }
        return [{ kind, coefficients }];
      });
    };

    const bands = BALANCE_BANDS.map(([low, high]) =>
      gather(({ spectrum }, kind) => sumBins(spectrum[kind], schedule.binWidth, low, high)),
    );
    const slicesPerPassage = (PASSAGE * sampleRate) / (schedule.framesPerSlice * schedule.hop);
    const span = Math.min(schedule.sliceCount, Math.max(1, Math.round(slicesPerPassage)));
    const step = Math.ceil((schedule.sliceCount - span + 1) / MOST_PASSAGES);
    const passages: Float64Array[][] = [];
    for (let first = 0; first + span <= schedule.sliceCount; first += step) {
      passages.push(gather(({ slices }, kind) => sumRows(slices[kind], first, first + span)));
    }

    this.regions = [...regionsOf("band", bands, FAINT_BAND), ...regionsOf("passage", passages, FAINT_PASSAGE)];
    this.workspace = workspace;
    this.angles = new Angles(workspace, tracks.length);
    this.pull = workspace.floats(2 * size);
  }

  /** Each region's lean. `positions` has a row of `BANDS` for each track. */
  measure(positions: ArrayLike<Position>): number[] {
    const { both } = this.angles;
    this.angles.set(positions);
    return this.regions.map(({ coefficients }) => this.workspace.kernels.dot(coefficients, both, both.length));
  }

  /** Adds to `slopes` the gradient of the leans last measured, summed with `weights`. */
  addSlopes(weights: readonly number[], slopes: Float64Array): void {
    const { pull } = this;
    const { cos, sin } = this.angles;
    pull.fill(0);
    this.regions.forEach(({ coefficients }, region) => {
      if (weights[region] !== 0) this.workspace.kernels.addScaled(coefficients, weights[region], pull, pull.length);
    });
    for (let index = 0; index < slopes.length; index++) {
      slopes[index] += ANGLE_PER_POSITION * (pull[slopes.length + index] * cos[index] - pull[index] * sin[index]);
    }
  }
}

/**
 * Tracks that share a waveform add up to more or less than their powers. Each is given half of the difference to
 * carry along, which is exact where they move together and close where they do not.
 */
function addInterference([energy, , correlation]: readonly Float64Array[], pairs: readonly Pair[]): void {
  const midAmplitudes = energy.map((power, index) => Math.sqrt(Math.max(0, power + correlation[index]) / 2));
  for (const pair of pairs) {
    for (let band = 0, a = pair.tracks[0] * BANDS, b = pair.tracks[1] * BANDS; band < BANDS; band++, a++, b++) {
      const half = pair.correlation[band] * midAmplitudes[a] * midAmplitudes[b];
      energy[a] += half;
      energy[b] += half;
      correlation[a] += half;
      correlation[b] += half;
    }
  }
}
