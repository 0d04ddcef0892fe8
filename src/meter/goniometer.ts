import { Framer } from "../dsp/framer.js";
import { sum } from "../dsp/math.js";
import { Workspace } from "../dsp/workspace.js";
import { checkEnergy, framedMeter, type Meter } from "./play-into.js";

/** Amounts on a grid, row by row from the bottom left. */
export interface Density {
  readonly columns: number;
  readonly rows: number;
  readonly values: Float32Array;
}

const SIZE = 512;
const CENTER = SIZE / 2;
const FRAME_SIZE = 8192;

/** The picture is cropped to the circle that holds this share of the samples. */
const SHOWN_SHARE = 0.9995;

/** The share of the samples at each place on a goniometer: side across, mid up. Silence gives an empty grid. */
export function goniometer(): Meter<Density> {
  const workspace = new Workspace();
  const { kernels } = workspace;
  const counts = workspace.doubles(SIZE * SIZE);
  // The peak is not known until the end, so the grid's full scale doubles whenever the signal outgrows it.
  let fullScale = 0;
  const framer = new Framer(workspace, { channelCount: 2, size: FRAME_SIZE }, ([left, right]) => {
    const peak = checkEnergy(Math.max(kernels.peak(left, FRAME_SIZE), kernels.peak(right, FRAME_SIZE)));
    if (peak < 1e-9) return;
    fullScale ||= 1.01 * peak;
    for (; fullScale <= peak; fullScale *= 2) zoomOut(counts);
    kernels.addToGoniometer(left, right, FRAME_SIZE, CENTER / (2 * fullScale), SIZE, counts);
  });
  return framedMeter(framer, () => crop(counts));
}

function zoomOut(counts: Float64Array): void {
  const before = counts.slice();
  const halved = (place: number): number => (place + CENTER) >> 1;
  counts.fill(0);
  for (let cell = 0; cell < before.length; cell++) {
    counts[halved(Math.floor(cell / SIZE)) * SIZE + halved(cell % SIZE)] += before[cell];
  }
}

function crop(counts: Float64Array): Density {
  const rings = new Float64Array(CENTER);
  for (let cell = 0; cell < counts.length; cell++) {
    if (counts[cell] === 0) continue;
    const distance = Math.hypot(Math.floor(cell / SIZE) + 0.5 - CENTER, (cell % SIZE) + 0.5 - CENTER);
    rings[Math.min(CENTER - 1, Math.floor(distance))] += counts[cell];
  }
  const total = sum(rings);
  let radius = 0;
  for (let inside = 0; inside < SHOWN_SHARE * total; radius++) inside += rings[radius];

  const [size, corner] = [2 * radius, CENTER - radius];
  const values = new Float32Array(size * size).map(
    (_, cell) => counts[(corner + Math.floor(cell / size)) * SIZE + corner + (cell % size)] / total,
  );
  return { columns: size, rows: size, values };
}
