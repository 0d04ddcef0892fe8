// Lays a song's moments out for the kernels of kernels/better-ear.ts, and finds the cells where each part sounds.
import type { Decibels } from "../../core/units.js";
import { decibelsToPower, quantile, sum } from "../../dsp/math.js";
import type { Workspace } from "../../dsp/workspace.js";
import { spreadingMatrix } from "../../hearing/excitation.js";
import type { Analysis } from "../analyze/analyze.js";
import { BAND_CENTERS, BANDS } from "../analyze/bands.js";
import type { BandPowers } from "../analyze/features.js";

/** The indexes of each part's tracks. */
export type Parts = readonly (readonly number[])[];

const MOMENTS_PER_TILE = 16;
export const TILE_CELLS = MOMENTS_PER_TILE * BANDS;

/** A part sounds within 40 dB of its own loud passages and 30 dB of the moment's strongest band. */
const BELOW_LOUD = decibelsToPower(-40);
const BELOW_STRONGEST = decibelsToPower(-30);

/** One part in one tile. */
export interface PartTile {
  readonly tracks: readonly BandPowers[];
  /** The energy after the auditory filters. */
  readonly excitation: Float32Array;
  /** 1 where the part sounds, else 0. */
  readonly sounding: Float32Array;
  readonly soundingCells: number;
}

/** Sixteen moments from all over the song, so that any few tiles are a fair sample of it. */
export interface Tile {
  readonly parts: readonly PartTile[];
  readonly excitation: Float32Array;
}

/** The auditory filters and their transpose, made at the first use. */
const matrices: number[][][] = [];

/** Passes a tile's cells through the auditory filters or, when transposed, a gradient back through them. */
export class Spreading {
  private readonly matrix: Float32Array;
  private readonly spans: Int32Array;

  constructor(
    private readonly workspace: Workspace,
    transposed = false,
  ) {
    matrices[Number(transposed)] ??= spreadingMatrix(BAND_CENTERS, transposed);
    const rows = matrices[Number(transposed)];
    this.matrix = workspace.floats(BANDS * BANDS);
    this.spans = workspace.ints(2 * BANDS);
    for (const [band, row] of rows.entries()) {
      this.matrix.set(row, band * BANDS);
      this.spans.set([row.findIndex(Boolean), row.findLastIndex(Boolean) + 1], 2 * band);
    }
  }

  apply(input: Float32Array, output: Float32Array): void {
    this.workspace.kernels.spreadCells(input, this.matrix, this.spans, output, BANDS);
  }
}

export function countTiles({ schedule }: Analysis): number {
  return Math.ceil(schedule.moments.length / MOMENTS_PER_TILE);
}

export function layOutTiles(
  workspace: Workspace,
  analysis: Analysis,
  gains: readonly Decibels[],
  parts: Parts,
): Tile[] {
  const count = countTiles(analysis);
  const powers = gains.map(decibelsToPower);
  // The song is brought to one level, so that float32 has the same room whatever the files' level.
  const level = sum(analysis.tracks.map((track, index) => powers[index] * sum(track.mean.energy))) || 1;
  const spreading = new Spreading(workspace);
  const laidOut = parts.map((part) => {
    const tracks = part.map((track) => ({ ...analysis.tracks[track].moments, power: powers[track] / level }));
    return layOutPart(workspace, spreading, tracks, count);
  });
  return Array.from({ length: count }, (_, tile) => {
    const excitation = workspace.floats(TILE_CELLS);
    for (const part of laidOut) workspace.kernels.addScaled(part[tile].excitation, 1, excitation, TILE_CELLS);
    return { parts: laidOut.map((part) => part[tile]), excitation };
  });
}

function layOutPart(
  workspace: Workspace,
  spreading: Spreading,
  members: readonly (BandPowers & { power: number })[],
  count: number,
): PartTile[] {
  const gather = (rows: Float32Array, power: number, tile: number, cells: Float32Array): Float32Array => {
    for (let lane = 0, row = tile * BANDS; row < rows.length; lane++, row += count * BANDS) {
      for (let band = 0; band < BANDS; band++) cells[band * MOMENTS_PER_TILE + lane] += power * rows[row + band];
    }
    return cells;
  };
  // A mono track's sides never differ.
  const zeros = workspace.floats(TILE_CELLS);
  const tiles = Array.from({ length: count }, (_, tile) => {
    const [excitation, sounding] = workspace.channels(2, TILE_CELLS);
    // Until it is filled below, `sounding` holds the energy.
    for (const { energy, power } of members) gather(energy, power, tile, sounding);
    spreading.apply(sounding, excitation);
    const tracks = members.map(({ energy, difference, correlation, power }) => {
      const cellsOf = (rows: Float32Array) => gather(rows, power, tile, workspace.floats(TILE_CELLS));
      const cells = cellsOf(energy);
      if (correlation === energy) return { energy: cells, difference: zeros, correlation: cells };
      return { energy: cells, difference: cellsOf(difference), correlation: cellsOf(correlation) };
    });
    return { tracks, excitation, sounding };
  });

  const strongest = tiles.map(({ excitation }) => {
    const peaks = new Float32Array(MOMENTS_PER_TILE);
    for (let cell = 0; cell < TILE_CELLS; cell++) {
      peaks[cell % MOMENTS_PER_TILE] = Math.max(peaks[cell % MOMENTS_PER_TILE], excitation[cell]);
    }
    return peaks;
  });
  const all = strongest.flatMap((peaks) => [...peaks]);
  const audible = Math.max(...all) * BELOW_LOUD;
  const loud = quantile(
    all.filter((peak) => peak >= audible),
    0.95,
  );
  return tiles.map((tile, index) => {
    let soundingCells = 0;
    for (let cell = 0; cell < TILE_CELLS; cell++) {
      const floor = Math.max(loud * BELOW_LOUD, strongest[index][cell % MOMENTS_PER_TILE] * BELOW_STRONGEST);
      tile.sounding[cell] = tile.excitation[cell] > floor ? 1 : 0;
      soundingCells += tile.sounding[cell];
    }
    return { ...tile, soundingCells };
  });
}
