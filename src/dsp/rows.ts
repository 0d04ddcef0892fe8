/** The rows of a matrix that is stored row after row, as views. */
export function rowsOf<Rows extends Float32Array | Float64Array | Int32Array>(rows: Rows, length: number): Rows[] {
  const rowAt = (_: unknown, row: number) => rows.subarray(row * length, (row + 1) * length) as Rows;
  return Array.from({ length: rows.length / length }, rowAt);
}
