import { measureHead } from "../../src/space/head/measure.js";
import { directionOf } from "../../src/space/vectors.js";

/**
 * A head with a closed form: at the right it gives 500 µs and 12 dB, and in between the sine's share of that. Its right
 * microphone is also 3 dB too loud, and two samples early.
 */
export const SMALL_HEAD = measureHead(
  "small",
  Array.from({ length: 12 }, (_, hour) => {
    const direction = directionOf(30 * hour, 0);
    const gain = 10 ** ((3 - 12 * direction[1]) / 20);
    return {
      direction,
      responses: [Float64Array.of(0, 0, 1), Float64Array.of(gain, 0, 0)],
      lead: -500e-6 * direction[1],
    };
  }),
  16000,
);
