import { expect, test } from "vitest";
import { doAlone, doInParts, doInTurn } from "../../src/audio/tracks/chore.js";
import { takeTurns } from "../../src/audio/tracks/turns.js";
import { startStage } from "../../src/core/task.js";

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
  const turns = new Int32Array(4);
  const last = [0, 0];
  const parts = await Promise.all(
    [0, 1].map((thread) =>
      doInTurn(squaring, workload, turns, { onProgress: ({ fraction }) => (last[thread] = fraction) }),
    ),
  );
  expect(parts.map((part) => part.size)).toEqual([2, 2]);
  expect(parts.flatMap((part) => [...part.keys()]).sort()).toEqual([0, 1, 2, 3]);
  expect(last).toEqual([0.5, 0.5]);
});

test.each([2, 3, 8])("%i threads of unequal speed take every piece once, mostly in runs", (count) => {
  const turns = new Int32Array(256);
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

test("a failure stops the other parts at their next piece, and is thrown once they have stopped", async () => {
  const finished = [];
  const failing = {
    stage: "failing",
    start: () => async (piece) => {
      await new Promise((resume) => setTimeout(resume, piece));
      if (piece === 0) throw new Error("unreadable");
      finished.push(piece);
    },
  };
  const taken = new Int32Array(5);
  const all = doInParts(2, {}, (_, task) => doInTurn(failing, { pieces: [0, 20, 21, 22, 23] }, taken, task));
  await expect(all).rejects.toThrow("unreadable");
  expect(finished).toEqual([22]);
});
