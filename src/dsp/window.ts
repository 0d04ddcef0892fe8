/** The periodic Hann window, whose copies sum to a constant at a hop of a half, a quarter and so on. */
export function hann(size: number): Float32Array {
  return new Float32Array(size).map((_, index) => Math.sin((Math.PI * index) / size) ** 2);
}

/** Rises from 0 to 1 as `amount` does, along half a cosine, and is constant beyond. */
export function smoothStep(amount: number): number {
  return amount <= 0 ? 0 : amount >= 1 ? 1 : Math.sin((Math.PI / 2) * amount) ** 2;
}
