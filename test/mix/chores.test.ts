import { expect, test } from "vitest";
import { doAlone, doInTurn } from "../../src/audio/tracks/chore.js";

const squaring = {
  stage: "squaring",
  start: (_, offset) => async (piece, advance) => {
    await advance(0.5);
    return piece * piece + offset;
  },
};
const workload = { settings: 1, pieces: [3, 1, 4, 2] };

test("one thread gives the results in the order of the pieces, and counts up to 1", async () => {
  const fractions = [];
  const results = await doAlone(squaring, workload, { onProgress: ({ fraction }) => fractions.push(fraction) });
  expect(results).toEqual([10, 2, 17, 5]);
  expect(fractions).toEqual([0, 1, 2, 3, 4, 5, 6, 7, 8].map((eighths) => eighths / 8));
});

test("threads that take turns do each piece once, and their fractions sum to 1", async () => {
  let taken = 0;
  const last = [0, 0];
  const parts = await Promise.all(
    [0, 1].map((thread) =>
      doInTurn(squaring, workload, () => taken++, { onProgress: ({ fraction }) => (last[thread] = fraction) }),
    ),
  );
  expect(parts.map((part) => part.size)).toEqual([2, 2]);
  expect(parts.flatMap((part) => [...part.keys()]).sort()).toEqual([0, 1, 2, 3]);
  expect(last).toEqual([0.5, 0.5]);
});
