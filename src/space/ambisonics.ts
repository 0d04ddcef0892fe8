import type { Encoder } from "./encoder.js";

const { sqrt } = Math;

export interface AmbisonicSettings {
  readonly format: "ambix" | "fuma";
  readonly order: number;
  /** How a sound comes inside: by adding its `opposite` point, or by fading its direction (`plain`). */
  readonly distance: "opposite" | "plain";
}

/** AmbiX (ACN order, SN3D weights) up to the third order, or first-order Furse-Malham B-format (W X Y Z). */
export class AmbisonicEncoder implements Encoder {
  readonly channelCount: number;
  readonly channelMask = 0;
  readonly feedsSpeakers = false;

  constructor(private readonly settings: AmbisonicSettings) {
    this.channelCount = (settings.order + 1) ** 2;
  }

  encode(source: Float64Array, gains: Float64Array): void {
    const { format, order, distance } = this.settings;
    writeHarmonics(source, order, gains);

    // The opposite point has the same harmonics, with the odd degrees inverted.
    const inside = source[3];
    const near = Math.cos(((1 - inside) * Math.PI) / 4);
    const far = Math.sin(((1 - inside) * Math.PI) / 4);
    for (let degree = 0; degree <= order; degree++) {
      const weight = distance === "plain" ? inside ** degree : degree % 2 === 0 ? near + far : near - far;
      for (let channel = degree ** 2; channel < (degree + 1) ** 2; channel++) gains[channel] *= weight;
    }

    if (format === "fuma") {
      const x = gains[3];
      gains.copyWithin(2, 1, 3);
      gains[0] *= Math.SQRT1_2;
      gains[1] = x;
    }
  }
}

/** The real spherical harmonics of a unit vector, in ACN order with SN3D weights. */
function writeHarmonics(direction: Float64Array, order: number, gains: Float64Array): void {
  const x = direction[0];
  const y = direction[1];
  const z = direction[2];
  gains[0] = 1;
  gains[1] = y;
  gains[2] = z;
  gains[3] = x;
  if (order < 2) return;
  gains[4] = sqrt(3) * x * y;
  gains[5] = sqrt(3) * y * z;
  gains[6] = (3 * z * z - 1) / 2;
  gains[7] = sqrt(3) * x * z;
  gains[8] = (sqrt(3) / 2) * (x * x - y * y);
  if (order < 3) return;
  gains[9] = sqrt(5 / 8) * y * (3 * x * x - y * y);
  gains[10] = sqrt(15) * x * y * z;
  gains[11] = sqrt(3 / 8) * y * (5 * z * z - 1);
  gains[12] = (z * (5 * z * z - 3)) / 2;
  gains[13] = sqrt(3 / 8) * x * (5 * z * z - 1);
  gains[14] = (sqrt(15) / 2) * z * (x * x - y * y);
  gains[15] = sqrt(5 / 8) * x * (x * x - 3 * y * y);
}
