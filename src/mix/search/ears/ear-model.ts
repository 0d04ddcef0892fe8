import { LastResults } from "../../../core/memo.js";
import type { Decibels } from "../../../core/units.js";
import { Workspace } from "../../../dsp/workspace.js";
import type { Lineup } from "../../../lineup/lineup.js";
import type { Analysis } from "../../analyze/analyze.js";
import { BAND_CENTERS, BANDS } from "../../analyze/bands.js";
import { CEILING, type MeasureOptions, OFFSET, SHARP_KNEE, sampleOf } from "../masking-model.js";
import { countTiles, layOutTiles, type Parts, type PartTile, Spreading, TILE_CELLS, type Tile } from "../tiles.js";
import { PLANES, WEIGHTS } from "./ear-weights.js";

/** How exactly the ears compare levels and times (Durlach 1972). Above about 1.5 kHz, that leaves no gain from time. */
const JITTERS = BAND_CENTERS.map(
  (center) => (1 + 0.25 ** 2) * Math.exp(Math.min(30, (2 * Math.PI * center * 105e-6) ** 2)),
);

/** One array, and its equal parts. */
interface Rows {
  readonly all: Float32Array;
  readonly rows: readonly Float32Array[];
}

/**
 * How masked each part is at two ears that differ in time as well as in level. It is `MaskingModel`'s masking at the
 * better ear, less the binaural masking level difference; Jelfs, Culling and Lavandier (2011) add the two that way.
 */
export class EarModel {
  /** For each track, in the order of `earWeightsOf`. Set them, and then measure. */
  readonly weights: readonly Rows[];
  /** The cost's slope against each weight, after measuring with `importance`. */
  readonly slopes: readonly Rows[];
  private readonly workspace: Workspace;
  private readonly tiles: Tile[];
  private readonly forward: Spreading;
  private readonly backward: Spreading;
  private readonly jitters: Float32Array;
  private readonly planes: Rows[];
  private readonly scratch: Rows[];

  constructor(
    private readonly analysis: Analysis,
    gains: readonly Decibels[],
    private readonly parts: Parts,
  ) {
    const workspace = new Workspace(gains.length * ((6 * countTiles(analysis) + PLANES) * TILE_CELLS + 8 * WEIGHTS));
    const divided = (count: number, length: number) => {
      const all = workspace.floats(count * length);
      const rows = Array.from({ length: count }, (_, index) => workspace.view(all, index * length, length));
      return { all, rows };
    };
    this.workspace = workspace;
    this.tiles = layOutTiles(workspace, analysis, gains, parts);
    this.forward = new Spreading(workspace);
    this.backward = new Spreading(workspace, true);
    this.jitters = workspace.floats(JITTERS);
    [this.weights, this.slopes] = [0, 1].map(() => gains.map(() => divided(4, WEIGHTS)));
    this.planes = parts.map(() => divided(PLANES, TILE_CELLS));
    this.scratch = [0, 1, 2].map(() => divided(PLANES, TILE_CELLS));
  }

  /** Whether the part sounds in any of the moments. If not, its masking reads 0. */
  sounds(part: number): boolean {
    return this.tiles.some((tile) => tile.parts[part].soundingCells > 0);
  }

  /** With `importance`, `slopes` gets the gradient of the parts' masking summed with those weights. */
  measure({ share = 1, knee = SHARP_KNEE }: MeasureOptions = {}, importance?: ArrayLike<number>): Float64Array {
    const { kernels } = this.workspace;
    const [cells, total, totalSlopes] = this.scratch;
    const { tiles, scales } = sampleOf(this.tiles, share);
    const masking = new Float64Array(this.parts.length);
    for (const { all } of this.slopes) all.fill(0);

    for (const tile of tiles) {
      total.all.fill(0);
      totalSlopes.all.fill(0);
      this.planes.forEach((own, part) => {
        cells.all.fill(0);
        this.forEachPower(tile.parts[part], part, this.weights, (powers, row) =>
          kernels.addToPlanes(powers, row, cells.all, BANDS),
        );
        for (let plane = 0; plane < PLANES; plane++) this.forward.apply(cells.rows[plane], own.rows[plane]);
        kernels.addScaled(own.all, 1, total.all, total.all.length);
      });
      this.planes.forEach((own, part) => {
        // biome-ignore format: cells, then their count, then the curve
        masking[part] += scales[part] * kernels.twoEarMasking(
          own.all, total.all, tile.parts[part].sounding, this.jitters, totalSlopes.all,
          TILE_CELLS, OFFSET, CEILING, knee, scales[part] * (importance?.[part] ?? 0),
        );
      });
      if (!importance) continue;
      this.planes.forEach((own, part) => {
        kernels.addScaled(totalSlopes.all, 1, own.all, own.all.length);
        for (let plane = 0; plane < PLANES; plane++) this.backward.apply(own.rows[plane], cells.rows[plane]);
        this.forEachPower(tile.parts[part], part, this.slopes, (powers, row) =>
          kernels.addPlaneSlopes(powers, cells.all, row, BANDS),
        );
      });
    }
    return masking;
  }

  /** Visits each band power of a part's tracks, with the row that it has in `weights`. */
  private forEachPower(
    tile: PartTile,
    part: number,
    weights: readonly Rows[],
    visit: (powers: Float32Array, row: Float32Array) => void,
  ): void {
    for (let member = 0; member < tile.tracks.length; member++) {
      const track = this.parts[part][member];
      const { energy, difference, correlation } = tile.tracks[member];
      const { rows } = weights[track];
      const isMono = this.analysis.tracks[track].channelCount === 1;
      visit(energy, rows[isMono ? 0 : 1]);
      if (isMono) continue;
      visit(difference, rows[2]);
      visit(correlation, rows[3]);
    }
  }
}

const models = new LastResults<Analysis, EarModel>();

/** The same model again while gains and parts stay as they are. */
export function earModelOf(analysis: Analysis, gains: readonly Decibels[], { parts }: Lineup): EarModel {
  const tracks = parts.map((part) => part.tracks);
  return models.get(analysis, [gains, tracks], () => new EarModel(analysis, gains, tracks));
}
