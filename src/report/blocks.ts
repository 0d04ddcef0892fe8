// What a report's body is made of.
import { type Content, element, type Markup } from "./markup.js";

export function section(heading: string, ...content: Content[]): Markup {
  return element("section", {}, element("h2", {}, heading), content);
}

/** A section that stays closed until its heading is clicked, for what only some readers want. */
export function folded(heading: string, ...content: Content[]): Markup {
  return element("details", {}, element("summary", {}, heading), content);
}

export function paragraph(...content: Content[]): Markup {
  return element("p", {}, content);
}

/** A chart under its title, with a caption that says how to read it. */
export function figure(title: Content, chart: Content, caption?: Content): Markup {
  const scroller = element("div", { class: "scroll" }, chart);
  return element("figure", {}, element("h3", {}, title), scroller, caption && element("figcaption", {}, caption));
}

/** Figures two abreast, or stacked on a narrow screen. Their charts are drawn at `HALF_WIDTH`. */
export function sideBySide(...figures: Content[]): Markup {
  return element("div", { class: "pairs" }, figures);
}

/** `align` has an `l` or an `r` for each column. */
export function table(head: readonly Content[], rows: readonly (readonly Content[])[], align = ""): Markup {
  const rowOf = (tag: string, cells: readonly Content[]): Markup[] =>
    cells.map((cell, column) => element(tag, { class: align[column] === "r" ? "number" : undefined }, cell));
  const body = rows.map((row) => element("tr", {}, rowOf("td", row)));
  const parts = [element("thead", {}, element("tr", {}, rowOf("th", head))), element("tbody", {}, body)];
  return element("div", { class: "scroll card" }, element("table", {}, parts));
}

/** A track's name after a dot of its color. */
export function swatch(color: string, name: string): Content {
  return [element("i", { class: "swatch", style: `background:${color}` }), element("bdi", {}, name)];
}

export interface Readout {
  readonly name: string;
  readonly value: string;
  /** A few words that put the value in proportion. */
  readonly note?: string;
  /** Marks a value that needs attention. */
  readonly warning?: boolean;
}

/** A row of headline figures. */
export function readouts(items: readonly Readout[]): Markup {
  const tiles = items.map(({ name, value, note, warning }) => {
    const definition = element("dd", {}, value, note && element("small", {}, note));
    return element("div", { class: warning ? "card warning" : "card" }, element("dt", {}, name), definition);
  });
  return element("dl", { class: "readouts" }, tiles);
}
