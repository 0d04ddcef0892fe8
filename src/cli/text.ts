// Text for a terminal.
import type { Position } from "../core/units.js";

export const STOPPED = "Stopped before the end; nothing was written.";

const FIELD_CELLS = 21;
const WIDE = /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff00-\uff60\p{Emoji_Presentation}]/gu;

/** Spells out control characters and changes of direction, so that a file's name cannot command the terminal. */
export function printable(text: string): string {
  return text.replace(
    /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** Writes one line to stderr: a failure, under the program's name, or a notice. */
export function warn(prefix: "panweave" | "note", message: string): void {
  process.stderr.write(`${prefix}: ${printable(message)}\n`);
}

/** Lines of aligned columns. `align` has an `l` or an `r` for each column. */
export function table(rows: readonly (readonly string[])[], align: string): string[] {
  const cells = rows.map((row) => row.map(printable));
  const widths = [...align].map((_, column) => Math.max(...cells.map((row) => displayWidth(row[column] ?? ""))));
  const pad = (cell: string, column: number): string => {
    const padding = " ".repeat(widths[column] - displayWidth(cell));
    return align[column] === "r" ? padding + cell : cell + padding;
  };
  return cells.map((row) => row.map(pad).join("  ").trimEnd());
}

/** The stereo field, with a dot at `position` and a line over the span that the sound covers: `L ··──●─···|··· R`. */
export function fieldPicture(position: Position, [low, high]: readonly Position[] = [position, position]): string {
  const cellOf = (place: Position): number => Math.round(((place + 1) / 2) * (FIELD_CELLS - 1));
  const cells = Array.from({ length: FIELD_CELLS }, (_, cell) => {
    if (cell === cellOf(position)) return "●";
    if (cell >= cellOf(low) && cell <= cellOf(high)) return cell === cellOf(0) ? "┼" : "─";
    return cell === cellOf(0) ? "|" : "·";
  });
  return `L ${cells.join("")} R`;
}

function displayWidth(text: string): number {
  return [...text.replace(/\p{M}/gu, "")].length + (text.match(WIDE)?.length ?? 0);
}
