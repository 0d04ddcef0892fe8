import { expect, test } from "vitest";
import { createSong } from "../../src/audio/tracks/song.js";
import { quantile } from "../../src/dsp/math.js";
import { Workspace } from "../../src/dsp/workspace.js";
import { auditoryFilter } from "../../src/hearing/excitation.js";
import { analyze } from "../../src/mix/analyze/analyze.js";
import { BAND_CENTERS, BANDS } from "../../src/mix/analyze/bands.js";
import { BalanceModel } from "../../src/mix/search/balance-model.js";
import { MaskingModel } from "../../src/mix/search/masking-model.js";
import { energy, largestDifference, noise, RATE, scaled, sine } from "../support/signals.js";
import { player, quartet, renderWith } from "./support.js";

const analysis = await analyze(createSong(quartet(0.6), RATE));
const positions = Float64Array.from(noise(4 * BANDS, 7, 0.8));
const gains = [0, -9, 3, -2];
const total = (values) => values.reduce((a, b) => a + b, 0);

/** The model as its description has it, in float64, with no tiles and no shortcuts. */
function plainMasking() {
  const moments = analysis.schedule.moments.map((_, moment) =>
    analysis.tracks.map(({ moments: cells }, track) =>
      BAND_CENTERS.map((center) =>
        [-1, 1].map((side) =>
          total(
            BAND_CENTERS.map((source, band) => {
              const [cell, angle] = [moment * BANDS + band, (positions[track * BANDS + band] * Math.PI) / 2];
              const tilt = cells.difference[cell] * Math.cos(angle) + cells.correlation[cell] * Math.sin(angle);
              const passed = auditoryFilter(center, source);
              return (passed > 1e-5 ? passed : 0) * 10 ** (gains[track] / 10) * (cells.energy[cell] + side * tilt);
            }),
          ),
        ),
      ),
    ),
  );
  return analysis.tracks.map((_, track) => {
    const peaks = moments.map((tracks) => Math.max(...tracks[track].map(total)));
    const floor = quantile(peaks, 0.95) / 1e4;
    const depths = moments.flatMap((tracks) => {
      const strongest = Math.max(...tracks[track].map(total));
      return tracks[track].flatMap((own, band) => {
        const ratios = [0, 1].map((ear) => total(tracks.map((other) => other[band][ear])) / own[ear] - 1);
        const depth = Math.min(20, Math.max(0, 10 * Math.log10(Math.min(...ratios)) - 6));
        return total(own) > Math.max(floor, strongest / 1000) ? [depth / 20] : [];
      });
    });
    return total(depths) / depths.length;
  });
}

function expectSlopes(cost, slopes) {
  for (const index of [6, 20, BANDS + 9, BANDS + 25, 2 * BANDS + 14, 3 * BANDS + 18]) {
    const nudged = (step) => cost(positions.map((position, i) => position + (i === index ? step : 0)));
    const error = (nudged(0.003) - nudged(-0.003)) / 0.006 - slopes[index];
    expect(Math.abs(error)).toBeLessThan(0.01 * Math.max(...slopes.map(Math.abs)));
  }
}

test("the masking kernels equal a plain float64 version", () => {
  expect(largestDifference(new MaskingModel(analysis, gains).measure(positions), plainMasking())).toBeLessThan(1e-5);
});

test("a copy 16 dB under a track is masked by 10 of 20 dB", async () => {
  const tone = sine(1000, RATE);
  const model = new MaskingModel(await analyze(createSong({ loud: tone, quiet: tone }, RATE)), [0, -16]);
  expect(largestDifference(model.measure(new Float64Array(2 * BANDS)), [0, 0.5])).toBeLessThan(1e-4);
});

test("the masking gradient equals finite differences", () => {
  const model = new MaskingModel(analysis, gains);
  const [weights, slopes] = [[1, 2, 3, 4], new Float64Array(positions.length)];
  model.measure(positions, { knee: 2, gradient: { weights, slopes } });
  expectSlopes((at) => total(model.measure(at, { knee: 2 }).map((value, track) => value * weights[track])), slopes);
});

test("the balance gradient equals finite differences", () => {
  const model = new BalanceModel(analysis, gains);
  const slopes = new Float64Array(positions.length);
  model.calibrate(positions);
  model.addSlopes(
    model.measure(positions).map(() => 1),
    slopes,
  );
  expectSlopes((at) => total(model.measure(at)), slopes);
});

test.each([0, 0.3, -0.3])("the balance model foretells the audio when tracks spill by %d", async (spill) => {
  const [low, high] = [player(300, 900, 1), player(1500, 4000, 2)];
  const tracks = {
    A: low.map((value, i) => value + spill * high[i]),
    B: high.map((value, i) => value + spill * low[i]),
  };
  const pair = await analyze(createSong(tracks, RATE));
  const places = Float64Array.from({ length: 2 * BANDS }, (_, index) => (index < BANDS ? -0.7 : 0.1));
  const model = new BalanceModel(pair, [0, 0]);
  model.calibrate(places);
  const [left, right] = (await renderWith(tracks, { A: { pan: -0.7 }, B: { pan: 0.1 } })).map(energy);
  expect(pair.pairs).toEqual([]);
  expect(Math.abs(model.measure(places)[0] - (right - left) / (right + left))).toBeLessThan(0.005);
});

test("the features hold each side's power", async () => {
  const tone = sine(1000, 4 * RATE, 1);
  const [{ mean }] = (await analyze(createSong({ A: [scaled(tone, 0.6), scaled(tone, 0.8)] }, RATE))).tracks;
  const sums = [mean.energy, mean.difference, mean.correlation].map(total);
  expect(largestDifference(sums, [0.5, 0.14, 0.48])).toBeLessThan(0.005);
});

test("the rotation and coherence kernels equal plain loops", () => {
  const workspace = new Workspace();
  const [a, b, cos, sin] = [1, 2, 3, 4].map((seed) => workspace.floats(noise(48, seed)));
  const [left, right, sums] = workspace.channels(3, 48);
  workspace.kernels.addSplit(a, cos, sin, left, right, 48);
  workspace.kernels.addRotated(a, b, cos, sin, left, right, 48);
  expect(
    largestDifference(
      left,
      Array.from(a, (x, i) => 2 * x * cos[i] - b[i] * sin[i]),
    ),
  ).toBeLessThan(1e-7);
  expect(
    largestDifference(
      right,
      Array.from(a, (x, i) => 2 * x * sin[i] + b[i] * cos[i]),
    ),
  ).toBeLessThan(1e-7);

  workspace.kernels.sumCrossSpectra(a, b, sums, 3, 8);
  const products = (bin) =>
    [0, 16, 32].map((frame) => {
      const i = frame + 2 * bin;
      const [real, imaginary] = [a[i] * b[i] + a[i + 1] * b[i + 1], a[i + 1] * b[i] - a[i] * b[i + 1]];
      return [real, imaginary, real ** 2 + imaginary ** 2];
    });
  const expected = Array.from({ length: 24 }, (_, i) => total(products(i % 8).map((terms) => terms[i >> 3])));
  expect(largestDifference(sums.subarray(0, 24), expected)).toBeLessThan(1e-7);
});
