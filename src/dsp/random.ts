import type { Range } from "../core/checks.js";

export const SEED_RANGE: Range = { min: 0, max: 2 ** 32 - 1, integer: true };

/** Each call gives the next number, uniform from 0 up to 1. */
export type Random = () => number;

/** A counter through MurmurHash3's finalizer: the same numbers for the same seed, on every platform. */
export function seededRandom(seed: number): Random {
  let counter = scramble(seed);
  return () => {
    counter = (counter + 0x9e3779b9) | 0;
    return (scramble(counter) >>> 0) / 2 ** 32;
  };
}

function scramble(value: number): number {
  const first = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  const second = Math.imul(first ^ (first >>> 13), 0xc2b2ae35);
  return second ^ (second >>> 16);
}
