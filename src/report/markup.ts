// The one way to write HTML and SVG. Strings are always escaped, so a track's name can never become markup.
import { round } from "../core/format.js";

/** Text, markup, or lists of them. `false`, `null` and `undefined` leave nothing. */
export type Content = Markup | string | number | false | null | undefined | readonly Content[];

/** Numbers are rounded to two decimals. An attribute that is `undefined` is left out. */
export type Attributes = Readonly<Record<string, string | number | undefined>>;

/** Finished HTML or SVG, which only this module can make. `String(markup)` is its text. */
class Markup {
  constructor(private readonly source: string) {}

  toString(): string {
    return this.source;
  }
}

export type { Markup };

const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "'": "&#39;" };

/** What XML forbids, and the changes of direction that would reorder the text around a name. */
const UNPRINTABLE = /[^\P{Cc}\t\n]|[\p{Cs}\ufffe\uffff\u202a-\u202e\u2066-\u2069]/gu;

const NEVER_CLOSED = new Set(["br", "meta"]);
const SHAPES = new Set(["circle", "image", "line", "path", "rect"]);

/** An element. The tag and the attributes' names are the program's own; values and children may be anyone's. */
export function element(tag: string, attributes: Attributes = {}, ...children: Content[]): Markup {
  const pairs = Object.entries(attributes).map(([name, value]) =>
    value === undefined ? "" : ` ${name}="${textOf(value)}"`,
  );
  const start = `<${tag}${pairs.join("")}`;
  const inside = textOf(children);
  if (NEVER_CLOSED.has(tag)) return new Markup(`${start}>`);
  return new Markup(SHAPES.has(tag) && inside === "" ? `${start}/>` : `${start}>${inside}</${tag}>`);
}

/** A `<style>` element, whose text HTML does not unescape: it takes CSS's own escapes instead. */
export function styleSheet(css: string): Markup {
  return new Markup(`<style>${css.replaceAll("<", "\\3c ").replaceAll("&", "\\26 ")}</style>`);
}

function textOf(content: Content): string {
  if (content instanceof Markup) return content.toString();
  if (typeof content === "number") return String(round(content, 2));
  if (typeof content !== "string") return content ? content.map(textOf).join("") : "";
  return content.replace(/[&<>"']/g, (character) => ENTITIES[character]).replace(UNPRINTABLE, "\ufffd");
}
