// How threads divide a chore's pieces among themselves, with nobody in charge.

/**
 * The pieces that one thread takes. `taken` has a flag for each piece, and all threads share it. A thread goes on with the
 * next piece while that is free, since a stretch of a song needs no run-in after the one before it. Then it starts anew
 * in the middle of the longest free run. If it fails, it leaves nothing for the others.
 */
export function* takeTurns(taken: Int32Array): Generator<number> {
  try {
    for (let piece = 0; piece >= 0; piece = middleOfLongestRun(taken)) {
      while (piece < taken.length && !Atomics.exchange(taken, piece, 1)) yield piece++;
    }
  } finally {
    taken.fill(1);
  }
}

/** -1 if every piece is taken. */
function middleOfLongestRun(taken: Int32Array): number {
  let [middle, longest, run] = [-1, 0, 0];
  for (let piece = 0; piece < taken.length; piece++) {
    run = Atomics.load(taken, piece) ? 0 : run + 1;
    if (run > longest) [middle, longest] = [piece - Math.floor((run - 1) / 2), run];
  }
  return middle;
}
