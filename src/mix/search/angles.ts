import type { Position } from "../../core/units.js";
import { panAngle } from "../../dsp/pan.js";
import type { Workspace } from "../../dsp/workspace.js";
import { BANDS } from "../analyze/bands.js";

/** A tilt (see `BandPowers`) turns by twice the pan angle, which is this many radians for each unit of position. */
export const ANGLE_PER_POSITION = 2 * panAngle(1);

/** For every track and band, the cosine and the sine of the angle by which its tilt is turned. */
export class Angles {
  /** All cosines, then all sines. */
  readonly both: Float32Array;
  readonly cos: Float32Array;
  readonly sin: Float32Array;

  constructor(workspace: Workspace, trackCount: number) {
    this.both = workspace.floats(2 * trackCount * BANDS);
    this.cos = workspace.view(this.both, 0, trackCount * BANDS);
    this.sin = workspace.view(this.both, trackCount * BANDS);
  }

  /** `positions` has a row of `BANDS` for each track. */
  set(positions: ArrayLike<Position>): void {
    const { cos, sin } = this;
    for (let index = 0; index < positions.length; index++) {
      // Above the lows, most tracks stand in one place.
      const isSame = index > 0 && positions[index] === positions[index - 1];
      cos[index] = isSame ? cos[index - 1] : Math.cos(ANGLE_PER_POSITION * positions[index]);
      sin[index] = isSame ? sin[index - 1] : Math.sin(ANGLE_PER_POSITION * positions[index]);
    }
  }
}
