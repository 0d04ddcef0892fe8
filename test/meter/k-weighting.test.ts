import { expect, test } from "vitest";
import { kWeightAt, kWeighting } from "../../src/meter/k-weighting.js";

test("the K-weighting of bands is within 0.1 dB of the filters at 48 kHz", () => {
  const [b0, b1, b2, a1, a2, c1, c2] = kWeighting(48000);
  for (let frequency = 20; frequency < 20000; frequency *= 1.1) {
    const angle = (2 * Math.PI * frequency) / 48000;
    const power = (x, y, z) => (y + (x + z) * Math.cos(angle)) ** 2 + ((x - z) * Math.sin(angle)) ** 2;
    const filtered = (power(b0, b1, b2) * power(1, -2, 1)) / (power(1, a1, a2) * power(1, c1, c2));
    expect(Math.abs(10 * Math.log10(kWeightAt(frequency) / filtered))).toBeLessThan(0.1);
  }
});
