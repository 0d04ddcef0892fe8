import { LastResults } from "../../core/memo.js";
import type { Decibels, Position } from "../../core/units.js";
import { sum } from "../../dsp/math.js";
import { Workspace } from "../../dsp/workspace.js";
import type { Lineup } from "../../lineup/lineup.js";
import type { Analysis } from "../analyze/analyze.js";
import { BANDS } from "../analyze/bands.js";
import { ANGLE_PER_POSITION, Angles } from "./angles.js";
import { countTiles, layOutTiles, type Parts, Spreading, TILE_CELLS, type Tile } from "./tiles.js";

/** A masker hides what is this far below it (noise on a tone, in the MPEG model). */
export const OFFSET: Decibels = 6;
/** Masking deeper than this counts as complete (Tom, Reiss and Depalle 2019, eq. 10). */
export const CEILING: Decibels = 20;
export const SHARP_KNEE: Decibels = 0.01;

export interface MeasureOptions {
  /** Use only this share of the moments. */
  readonly share?: number;
  /** The width of the soft knees at no masking and at full masking. */
  readonly knee?: Decibels;
  /** Adds to `slopes` the gradient, by track and band, of the parts' masking summed with these weights. */
  readonly gradient?: { readonly weights: ArrayLike<number>; readonly slopes: Float64Array };
}

/**
 * How masked each part would be at any positions, from 0 to 1, without audio. In each band and moment where a part
 * sounds, the other parts' excitation is set against its own, at the ear where it fares better.
 */
export class MaskingModel {
  private readonly workspace: Workspace;
  private readonly tiles: Tile[];
  private readonly forward: Spreading;
  private readonly backward: Spreading;
  private readonly angles: Angles;
  private readonly angleSlopes: Float32Array;
  private readonly parts: { tracks: Record<"cos" | "sin" | "slopes", Float32Array>[]; tilt: Float32Array }[];
  private readonly scratch: Float32Array[];

  /** Without `parts`, every track is one. */
  constructor(analysis: Analysis, gains: readonly Decibels[], parts: Parts = gains.map((_, track) => [track])) {
    const count = analysis.tracks.length;
    const workspace = Workspace.fitting(6 * count * (countTiles(analysis) + 1) * TILE_CELLS);
    const rowOf = (rows: Float32Array, track: number): Float32Array => workspace.view(rows, track * BANDS);
    this.workspace = workspace;
    this.tiles = layOutTiles(workspace, analysis, gains, parts);
    this.forward = new Spreading(workspace);
    this.backward = new Spreading(workspace, true);
    this.angles = new Angles(workspace, count);
    this.angleSlopes = workspace.floats(count * BANDS);
    this.parts = parts.map((part) => ({
      tracks: part.map((track) => ({
        cos: rowOf(this.angles.cos, track),
        sin: rowOf(this.angles.sin, track),
        slopes: rowOf(this.angleSlopes, track),
      })),
      tilt: workspace.floats(TILE_CELLS),
    }));
    this.scratch = workspace.channels(3, TILE_CELLS);
  }

  /** Whether the part sounds in any of the moments. If not, its masking reads 0. */
  sounds(part: number): boolean {
    return this.tiles.some((tile) => tile.parts[part].soundingCells > 0);
  }

  /** `positions` has a row of `BANDS` for each track. */
  measure(positions: ArrayLike<Position>, options: MeasureOptions = {}): Float64Array {
    const { share = 1, knee = SHARP_KNEE, gradient } = options;
    const { kernels } = this.workspace;
    const [cells, totalTilt, totalSlope] = this.scratch;
    const { tiles, scales } = sampleOf(this.tiles, share);
    const masking = new Float64Array(this.parts.length);
    this.angles.set(positions);
    this.angleSlopes.fill(0);

    for (const tile of tiles) {
      totalTilt.fill(0);
      totalSlope.fill(0);
      this.parts.forEach(({ tracks, tilt }, part) => {
        cells.fill(0);
        tracks.forEach(({ cos, sin }, member) => {
          const { difference, correlation } = tile.parts[part].tracks[member];
          kernels.addTilt(difference, correlation, cos, sin, cells, BANDS);
        });
        this.forward.apply(cells, tilt);
        kernels.addScaled(tilt, 1, totalTilt, TILE_CELLS);
      });
      this.parts.forEach(({ tilt }, part) => {
        const { excitation, sounding } = tile.parts[part];
        const importance = scales[part] * (gradient?.weights[part] ?? 0);
        // biome-ignore format: cells, then their count, then the curve
        masking[part] += scales[part] * kernels.betterEarMasking(
          excitation, tilt, tile.excitation, totalTilt, sounding, totalSlope,
          TILE_CELLS, OFFSET, CEILING, knee, importance,
        );
      });
      if (gradient) this.addAngleSlopes(tile);
    }
    if (gradient) {
      const { slopes } = gradient;
      for (let index = 0; index < slopes.length; index++) slopes[index] += ANGLE_PER_POSITION * this.angleSlopes[index];
    }
    return masking;
  }

  /** Carries the slopes that `betterEarMasking` left in each `tilt` back through the filters to the angles. */
  private addAngleSlopes(tile: Tile): void {
    const { kernels } = this.workspace;
    const [cells, , totalSlope] = this.scratch;
    this.parts.forEach(({ tracks, tilt }, part) => {
      kernels.addScaled(totalSlope, 1, tilt, TILE_CELLS);
      this.backward.apply(tilt, cells);
      tracks.forEach(({ cos, sin, slopes }, member) => {
        const { difference, correlation } = tile.parts[part].tracks[member];
        kernels.addAngleSlopes(difference, correlation, cos, sin, cells, slopes, BANDS);
      });
    });
  }
}

/** An even `share` of the tiles, and for each part what turns its sum over them into a mean from 0 to 1. */
export function sampleOf(all: readonly Tile[], share: number): { tiles: Tile[]; scales: number[] } {
  const count = Math.ceil(share * all.length);
  const tiles = Array.from({ length: count }, (_, index) => all[Math.floor((index * all.length) / count)]);
  const scales = (all[0]?.parts ?? []).map(
    (_, part) => 1 / (CEILING * Math.max(1, sum(tiles.map((tile) => tile.parts[part].soundingCells)))),
  );
  return { tiles, scales };
}

const models = new LastResults<Analysis, MaskingModel>();

/** The same model again while gains and parts stay as they are, as they mostly do between planning and assessing. */
export function maskingModelOf(analysis: Analysis, gains: readonly Decibels[], { parts }: Lineup): MaskingModel {
  const tracks = parts.map((part) => part.tracks);
  return models.get(analysis, [gains, tracks], () => new MaskingModel(analysis, gains, tracks));
}
