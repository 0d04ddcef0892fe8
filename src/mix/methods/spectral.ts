import type { Hertz, Position } from "../../core/units.js";
import { rowsOf } from "../../dsp/rows.js";
import type { Stage, Steering } from "../frames/steering.js";
import { ConstraintTally } from "./pestana/constraints.js";

const LOW_CUT: Hertz = 150;
/** How many places a bin may move from one frame to the next. */
const REACH = 2;

/** The places for `count` tracks, from left to right: Chebyshev's roots, turned to crowd the center (eq. 7). */
export function chebyshevPositions(count: number): Position[] {
  return Array.from({ length: count }, (_, index) => {
    const root = Math.cos(((2 * index + 1) * Math.PI) / (2 * count));
    return 2 * index + 1 === count ? 0 : Math.sign(root) - root;
  }).sort((a, b) => a - b);
}

/**
 * The cross-adaptive spectral panner of Pestana and Reiss 2014. In every bin of every frame the tracks are ranked by
 * magnitude and dealt to as many places, in an order that changes from bin to bin so that the sides come out even.
 */
export class SpectralSteering implements Steering {
  readonly framesPerDecision = 1;
  private readonly spots: Float32Array;
  /** By mover and bin: an index into `spots`. */
  private readonly places: Int32Array;
  private readonly column: Float32Array;
  private readonly positions: Float32Array[];
  private readonly rooms: Float32Array[];
  private readonly lowBins: number;
  private tally?: ConstraintTally;
  private frame = 0;

  constructor(private readonly stage: Stage) {
    const { workspace, stft, movers } = stage;
    this.spots = workspace.floats(chebyshevPositions(movers.length));
    this.places = workspace.ints(movers.length * stft.bins);
    this.column = workspace.floats(4 * movers.length);
    this.positions = rowsOf(stage.positions, stft.bins);
    this.rooms = movers.map(({ room }) => workspace.floats(room));
    this.lowBins = Math.ceil((LOW_CUT * stft.size) / stage.sampleRate);
  }

  decide(): void {
    const { workspace, stft, movers, powers, positions } = this.stage;
    const reach = this.frame === 0 ? movers.length : REACH;
    workspace.kernels.placeBins(
      powers,
      this.places,
      this.spots,
      positions,
      this.column,
      movers.length,
      stft.bins,
      reach,
    );
    for (let mover = 0; mover < movers.length; mover++) {
      workspace.kernels.scaleSides(this.positions[mover], this.rooms[mover], stft.bins);
      this.positions[mover].fill(0, 0, movers[mover].centerLows ? this.lowBins : 1);
    }
    // Frames that overlap say much the same, so the tally takes one for each window's length.
    if (++this.frame % (stft.size / stft.hop) === 0) this.tally?.add(this.places);
  }

  reset(): void {
    this.frame = 0;
  }

  /** Measures the paper's two constraints from now on. */
  startTally(): ConstraintTally {
    this.tally = new ConstraintTally(this.stage, this.spots, this.lowBins);
    return this.tally;
  }
}
