import { expect, test } from "vitest";
import { createSong } from "../../src/audio/tracks/song.js";
import { analyze } from "../../src/mix/analyze/analyze.js";
import { BANDS } from "../../src/mix/analyze/bands.js";
import { assessPlan } from "../../src/mix/assess/assess-plan.js";
import { modelsOf } from "../../src/mix/search/models.js";
import { setUpPanning } from "../../src/mix/search/setup.js";
import { GRID, packHead } from "../../src/space/head/head.js";
import { bandNoise, noise, RATE, scaled, sine } from "../support/signals.js";

/** A head that gives every direction but straight ahead the same lead, and no difference in level. */
const headWithLead = (lead) =>
  packHead(
    "time only",
    GRID.map(({ azimuth }) => ({
      time: Array(6).fill(azimuth ? lead : 0),
      level: Array(20).fill(0),
      tone: Array(20).fill(0),
    })),
  );

test.each([500, 3000])("at %i Hz, a lead of half a period unmasks a tone as Culling's formula says", async (hertz) => {
  // The same tone in both tracks gives every band one ratio of 22 dB, which is 16 dB of masking.
  const tone = sine(hertz, RATE / 2, 0.01);
  const analysis = await analyze(
    createSong({ Quiet: tone, Loud: scaled(sine(hertz * 1.01, RATE / 2, 0.01), 12.6) }, RATE),
  );
  const tracks = [{ name: "Quiet", azimuth: 90 }, { name: "Loud" }];
  const plan = { version: 3, hrtf: headWithLead(0.5 / hertz), tracks };
  const { before, after } = assessPlan(analysis, plan, { part: [["Quiet"], ["Loud"]] }).tracks[0].masking;
  const jitter = 1.0625 * Math.exp((2 * Math.PI * hertz * 105e-6) ** 2);
  expect(20 * before).toBeCloseTo(16, 0);
  expect(Math.abs(20 * (before - after) - 10 * Math.log10((jitter + 1) / (jitter - 1)))).toBeLessThan(1);
});

test.each([{ format: "binaural" }, { layout: "5.1" }])(
  "with %o the slopes are those of the masking and the balance",
  async (format) => {
    const length = RATE / 2;
    const wide = [1, 2].map((seed) =>
      noise(length, 7, 0.05).map((value, i, all) => value + 0.5 * all[(i + 999 * seed) % length]),
    );
    const song = createSong(
      { A: bandNoise(200, 3000, length, 1, 0.02), B: bandNoise(100, 5000, length, 2, 0.1), C: wide },
      RATE,
    );
    const { masking, balance } = modelsOf(setUpPanning(await analyze(song), format));
    const [pans, weights] = [
      [-0.312, 0.438, 0.112],
      // The last three are for the fold-down.
      [1, 0.5, 2, 0.7, 1, 0.2],
    ];
    const [slopes, leanSlopes] = [at([0, 0, 0]), at([0, 0, 0])];
    masking.measure(at(pans), { knee: 2, gradient: { weights, slopes } });
    balance.calibrate(at(pans));
    balance.addSlopes(
      balance.measure(at(pans)).map((_, region) => Number(region === 0)),
      leanSlopes,
    );
    const costs = [
      [
        slopes,
        (moved) => masking.measure(at(moved), { knee: 2 }).reduce((sum, one, part) => sum + weights[part] * one, 0),
      ],
      [leanSlopes, (moved) => balance.measure(at(moved))[0]],
    ];
    for (const [gradient, cost] of costs) {
      for (const [track, pan] of pans.entries()) {
        const measured = (cost(pans.with(track, pan + 0.005)) - cost(pans.with(track, pan - 0.005))) / 0.01;
        const given = gradient.subarray(track * BANDS, (track + 1) * BANDS).reduce((sum, slope) => sum + slope);
        expect(Math.abs(measured)).toBeGreaterThan(0.002);
        expect(given / measured).toBeCloseTo(1, 1);
      }
    }
  },
);

const TRIO = await analyze(
  createSong({ A: noise(RATE / 2, 1, 0.1), B: noise(RATE / 2, 2, 0.1), C: noise(RATE / 2, 3, 0.1) }, RATE),
);
const at = (pans) => Float64Array.from({ length: 3 * BANDS }, (_, cell) => pans[Math.floor(cell / BANDS)]);
const modelsFor = (format) => modelsOf(setUpPanning(TRIO, { ...format, autoCenter: false }));

test("the search sees each part's masking in a 5.1 fold-down as the model for stereo does", () => {
  const positions = at([-0.7, 0, 0.4]);
  const options = { knee: 6 };
  const wanted = [...modelsFor({}).masking.measure(positions, options)];
  expect(wanted[1]).toBeGreaterThan(1.5 * wanted[0]);
  expect([...modelsFor({ layout: "5.1" }).masking.measure(positions, options).slice(3)]).toEqual(
    wanted.map((masking) => expect.closeTo(masking, 3)),
  );
});

test("it sees how far two cardioids lean, although a track gains power in them as it moves out", () => {
  const [{ balance }, positions, y] = [modelsFor({ order: 1 }), at([0.8, 0, 0]), Math.tan(0.2 * Math.PI)];
  balance.calibrate(positions);
  expect(balance.measure(positions)[0]).toBeCloseTo((2 * y) / (3 + y * y), 1.7);
});
