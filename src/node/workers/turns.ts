// How threads divide a chore's pieces among themselves, with nobody in charge.

/** What the threads share: a flag for each piece, set once it has been taken. */
export function newTurns(pieceCount: number): Int32Array {
  return new Int32Array(new SharedArrayBuffer(4 * pieceCount));
}

/**
 * The pieces that one thread takes. It goes on with the next piece while that is free, since a stretch of a song needs no
 * run-in after the one before it. Then it starts anew in the middle of the longest free run.
 */
export function* takeTurns(turns: Int32Array): Generator<number> {
  for (let piece = 0; piece >= 0; piece = middleOfLongestRun(turns)) {
    while (piece < turns.length && !Atomics.exchange(turns, piece, 1)) yield piece++;
  }
}

/** -1 if every piece is taken. */
function middleOfLongestRun(turns: Int32Array): number {
  let [middle, longest, run] = [-1, 0, 0];
  for (let piece = 0; piece < turns.length; piece++) {
    run = Atomics.load(turns, piece) ? 0 : run + 1;
    if (run > longest) [middle, longest] = [piece - Math.floor((run - 1) / 2), run];
  }
  return middle;
}
