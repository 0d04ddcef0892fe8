import { expect, test } from "vitest";
import { doAlone, doInTurn } from "../../src/audio/tracks/chore.js";
import { startStage } from "../../src/core/task.js";
import { newTurns, takeTurns } from "../../src/node/workers/turns.js";

const squaring = {
  stage: "squaring",
  start: (_, offset) => async (piece, task) => {
    await startStage("any", task)(0.5);
    return piece * piece + offset;
  },
};
const workload = { settings: 1, pieces: [3, 1, 4, 2] };

test("one thread gives the results in the order of the pieces, and counts up to 1", async () => {
  const fractions = [];
  const results = await doAlone(squaring, workload, { onProgress: ({ fraction }) => fractions.push(fraction) });
  expect(results).toEqual([10, 2, 17, 5]);
  expect(fractions).toEqual([0, 0, 1, 2, 2, 3, 4, 4, 5, 6, 6, 7, 8].map((eighths) => eighths / 8));
});

test("threads that take turns do each piece once, and their fractions sum to 1", async () => {
  const turns = newTurns(4);
  const last = [0, 0];
  const parts = await Promise.all(
    [0, 1].map((thread) =>
      doInTurn(squaring, workload, takeTurns(turns), { onProgress: ({ fraction }) => (last[thread] = fraction) }),
    ),
  );
  expect(parts.map((part) => part.size)).toEqual([2, 2]);
  expect(parts.flatMap((part) => [...part.keys()]).sort()).toEqual([0, 1, 2, 3]);
  expect(last).toEqual([0.5, 0.5]);
});

test.each([2, 3, 8])("%i threads of unequal speed take every piece once, mostly in runs", (count) => {
  const turns = newTurns(256);
  const threads = Array.from({ length: count }, () => ({ takes: takeTurns(turns), pieces: [] }));
  for (let tick = 0; turns.includes(0); tick++) {
    for (const { takes, pieces } of threads.filter((_, index) => tick % (index + 1) === 0)) {
      const { done, value } = takes.next();
      if (!done) pieces.push(value);
    }
  }
  expect(threads.flatMap(({ pieces }) => pieces).sort((a, b) => a - b)).toEqual([...turns.keys()]);
  const jumps = threads.flatMap(({ pieces }) => pieces.filter((piece, index) => piece !== pieces[index - 1] + 1));
  expect(jumps.length).toBeLessThan(5 * count);
});
