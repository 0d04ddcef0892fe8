// Text in charts. There is no font to measure with, so widths are estimates on the generous side.
import { type Attributes, type Content, element, type Markup } from "../markup.js";

/** Pixels. */
const FONT_SIZE = 12;

/** About how many pixels wide `text` is drawn. */
export function textWidth(text: string): number {
  let ems = 0;
  for (const letter of text.replace(/\p{M}/gu, "")) {
    if (letter >= "\u2e80" || /[MWmw@%…]/.test(letter)) ems += 1;
    else if (/[ilIjtfr.,:;'|!() -]/.test(letter)) ems += 0.38;
    else ems += /\p{Lu}/u.test(letter) ? 0.73 : 0.63;
  }
  return ems * FONT_SIZE;
}

/** Drops the middle of a text that is wider than `width`: stems' names often differ only at the end. */
export function shorten(text: string, width: number): string {
  const letters = [...text];
  let short = text;
  for (let kept = Math.min(letters.length - 1, Math.floor(width / 4)); kept > 1 && textWidth(short) > width; kept--) {
    short = `${letters.slice(0, kept >> 1).join("")}…${letters.slice((kept >> 1) - kept).join("")}`;
  }
  return short;
}

/** A line of text, vertically centered on `y`. */
export function label(
  x: number,
  y: number,
  text: string,
  anchor: "start" | "middle" | "end" = "start",
  attributes: Attributes = {},
): Markup {
  const alignment = anchor === "start" ? undefined : anchor;
  return element("text", { x, y: y + FONT_SIZE / 3, "text-anchor": alignment, ...attributes }, text);
}

/** A line of text that reads upward, centered on `y`, as the title of a vertical axis does. */
export function uprightLabel(x: number, y: number, text: string): Markup {
  return label(-y, x, text, "middle", { transform: "rotate(-90)" });
}

/** Marks in the muted color of the axes. */
export function axisGroup(...marks: Content[]): Markup {
  return element("g", { class: "pw-axis" }, marks);
}

/** What a browser shows when the pointer rests on the parent element. */
export function tooltip(text: string): Markup {
  return element("title", {}, text);
}

export interface LegendEntry {
  readonly name: string;
  readonly color: string;
  readonly dashed?: boolean;
  /** A line, unless given. */
  readonly shape?: "dot" | "ring";
}

/** A key to a chart's colors, in rows from (`left`, `top`) that wrap at `width`. */
export function legend(
  entries: readonly LegendEntry[],
  left: number,
  top: number,
  width: number,
): { marks: Markup[]; height: number } {
  const [swatch, rowHeight] = [22, 20];
  let [x, row] = [0, 0];
  const marks = entries.flatMap((entry) => {
    const text = shorten(entry.name, Math.min(220, width - swatch));
    if (x > 0 && x + swatch + textWidth(text) > width) [x, row] = [0, row + 1];
    const [start, y] = [left + x, top + (row + 0.5) * rowHeight];
    x += swatch + textWidth(text) + 16;
    return [legendMark(entry, Math.round(start), y), label(start + swatch, y, text)];
  });
  return { marks, height: entries.length > 0 ? (row + 1) * rowHeight : 0 };
}

function legendMark({ color, dashed, shape }: LegendEntry, left: number, y: number): Markup {
  const circle = { cx: left + 10, cy: y, r: 5 };
  if (shape === "dot") return element("circle", { ...circle, fill: color });
  if (shape === "ring") return element("circle", { ...circle, class: "pw-ring", stroke: color });
  const pattern = dashed ? { "stroke-width": 2, "stroke-dasharray": "4 2" } : { "stroke-width": 4 };
  return element("path", { d: `M${left} ${y}h16`, stroke: color, ...pattern });
}
