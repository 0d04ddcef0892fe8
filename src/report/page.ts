import type { Notice } from "../core/errors.js";
import { paragraph, section } from "./blocks.js";
import { CHART_CSS } from "./charts/colors.js";
import { type Content, element, styleSheet } from "./markup.js";

/** What every report takes. */
export interface ReportOptions {
  /** The name of the song or the file. */
  readonly title?: string;
  /** Shown at the end, under "Notes". */
  readonly notices?: readonly Notice[];
}

interface Page extends ReportOptions {
  /** Which report this is, such as `Mix report`. */
  readonly kind: string;
  readonly title: string;
  /** Short facts under the title, such as the length. */
  readonly facts?: readonly string[];
  /** A few plain sentences, the main finding first. */
  readonly verdict: readonly Content[];
  readonly body: Content;
  /** Small print: where the figures come from, and what they cannot tell. */
  readonly footnote?: Content;
}

/** With this policy the browser refuses any script and any request to the network. */
const POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:";

const PAGE_CSS = `
*{box-sizing:border-box}
body{margin:0;background:var(--pw-page);color:var(--pw-ink);font:15px/1.55 var(--pw-font);overflow-wrap:break-word}
main{max-width:1002px;margin:auto;padding:44px 20px 56px}
h1{margin:2px 0;font-size:30px;line-height:1.2;font-weight:650;letter-spacing:-.015em}
h2{margin:40px 0 12px;font-size:19px;font-weight:620}
h3{margin:0 0 10px;font-size:14px;font-weight:620}
p,ul{margin:10px 0}
header p{margin:0;color:var(--pw-muted)}
header .kind{font-size:12px;font-weight:600;letter-spacing:.09em;text-transform:uppercase}
figure,.card{margin:14px 0;padding:18px 20px;min-width:0;background:var(--pw-surface);border:1px solid var(--pw-grid);
border-radius:10px;break-inside:avoid}
figcaption,footer{margin-top:10px;font-size:13px;color:var(--pw-muted)}
footer{margin-top:40px}
.verdict{margin-top:24px;border-left:4px solid var(--pw-accent)}
.verdict p{margin:5px 0 0}
.verdict p:first-child{margin:0;font-size:19px;line-height:1.4;font-weight:600}
.scroll{overflow-x:auto}
.pw-chart{display:block;max-width:100%;height:auto;margin:auto}
details{margin-top:28px}
summary{font-weight:620;color:var(--pw-muted);cursor:pointer}
:is(section,details)>figure .pw-chart{min-width:640px}
.pairs{display:grid;grid-template-columns:repeat(auto-fill,minmax(min(100%,380px),1fr));gap:14px;margin:14px 0}
.readouts{display:grid;grid-template-columns:repeat(auto-fit,minmax(160px,1fr));gap:14px;margin:14px 0}
.pairs>*,.readouts>*{margin:0}
.readouts>*{padding:14px 16px}
dt,dd small{display:block;font-size:13px;font-weight:400;color:var(--pw-muted)}
dd{margin:0;font-size:21px;font-weight:600;font-variant-numeric:tabular-nums}
.warning dd{color:var(--pw-warning)}
.warning dt::after{content:" ▲";color:var(--pw-warning)}
table{width:100%;border-collapse:collapse;font-size:14px;font-variant-numeric:tabular-nums}
th{padding-top:0;font-size:12px;font-weight:600;color:var(--pw-muted)}
th,td{padding:6px 18px 6px 0;text-align:left;vertical-align:baseline}
td{max-width:320px;border-top:1px solid var(--pw-grid)}
tr>:last-child{padding-right:0}
.number{text-align:right;white-space:nowrap}
.swatch{display:inline-block;width:10px;height:10px;margin-right:8px;border-radius:50%;print-color-adjust:exact}
`;

/** A whole HTML document that needs nothing else: no script, font or picture is fetched. */
export function page({ kind, title, facts = [], verdict, body, notices = [], footnote }: Page): string {
  const head = element(
    "head",
    {},
    element("meta", { charset: "utf-8" }),
    element("meta", { "http-equiv": "Content-Security-Policy", content: POLICY }),
    element("meta", { name: "viewport", content: "width=device-width,initial-scale=1" }),
    element("title", {}, `${title} · ${kind} · panweave`),
    styleSheet(CHART_CSS + PAGE_CSS),
  );
  const heading = [element("p", { class: "kind" }, `panweave · ${kind}`), element("h1", {}, title)];
  const sentences = verdict.map((sentence) => paragraph(sentence));
  const notes = notices.map((notice) => element("li", {}, notice.message));
  const main = element(
    "main",
    {},
    element("header", {}, heading, paragraph(facts.join(" · "))),
    element("div", { class: "card verdict" }, sentences),
    body,
    notices.length > 0 && section("Notes", element("ul", {}, notes)),
    footnote && element("footer", {}, footnote),
  );
  return `<!doctype html>\n${element("html", { lang: "en" }, head, element("body", {}, main))}\n`;
}
