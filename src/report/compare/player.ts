// A player that switches between mixes and keeps its place. It is the only script in any report.
import { element, type Markup, styleSheet } from "../markup.js";

/** A mix, and its file's address relative to the page. */
interface Playable {
  readonly name: string;
  readonly url: string;
}

const CSS = `
.player{position:sticky;top:0;z-index:1;display:grid;gap:12px;box-shadow:0 4px 12px var(--pw-page)}
.player fieldset{display:flex;flex-wrap:wrap;gap:6px;min-width:0;margin:0;padding:0;border:0}
.player label{flex:1;padding:7px 10px;border:1px solid var(--pw-grid);border-radius:8px;text-align:center;
white-space:nowrap;cursor:pointer}
.player label:has(:checked){border-color:var(--pw-accent);background:var(--pw-accent);color:var(--pw-surface)}
.player label:has(:focus-visible){outline:2px solid var(--pw-ink);outline-offset:1px}
.player input{position:absolute;opacity:0}
.player kbd{margin-right:6px;font:12px var(--pw-font);opacity:.7}
.player audio{width:100%;height:36px}
.player p{margin:0;color:var(--pw-warning)}
@media print{.player{display:none}}
@media(max-height:600px),(max-width:600px){.player{position:static}}
`;

const SCRIPT = `
const choices = [...document.querySelectorAll(".player input")];
const mixes = [...document.querySelectorAll(".player audio")];
const missing = document.querySelector(".player p");
let current = mixes[0];
let playing = false;

function show() {
  for (const mix of mixes) mix.hidden = mix !== current;
  missing.hidden = !current.error;
}

// A play that the next switch cuts short is no fault, and a missing file has its own message.
const play = () => current.play().catch(() => {});

function choose(index) {
  const previous = current;
  current = mixes[index];
  choices[index].checked = true;
  if (current === previous) return;
  if (!previous.error) playing = !previous.paused;
  previous.pause();
  for (const key of ["currentTime", "volume", "muted", "playbackRate"]) current[key] = previous[key];
  if (playing) play();
  show();
}

choices.forEach((choice, index) => choice.addEventListener("change", () => choose(index)));
for (const mix of mixes) mix.addEventListener("error", show);
document.addEventListener("keydown", (event) => {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  if (mixes[event.key - 1]) choose(event.key - 1);
  else if (event.key === " " && event.target !== current) {
    event.preventDefault();
    current.paused ? play() : current.pause();
  }
});
show();
`;

export function player(mixes: readonly Playable[]): Markup {
  const choices = mixes.map(({ name }, index) => {
    const checked = index === 0 ? "" : undefined;
    const input = element("input", { type: "radio", name: "mix", value: name, autocomplete: "off", checked });
    return element("label", {}, input, element("kbd", {}, index + 1), name);
  });
  const audios = mixes.map(({ name, url }, index) => {
    const hidden = index > 0 ? "" : undefined;
    return element("audio", { src: url, controls: "", loop: "", preload: "metadata", "aria-label": name, hidden });
  });
  const switches = element("fieldset", { "aria-label": "Mix to play" }, choices);
  const missing = "This mix cannot be played. Keep the page in one folder with its WAV files.";
  const alert = element("p", { role: "alert", hidden: "" }, missing);
  return element("div", { class: "card player" }, switches, audios, alert);
}

/** Gives a finished page the player's style and script, and lets it run them and load the audio beside it. */
export function withPlayer(html: string): string {
  return html
    .replace("default-src", "script-src 'unsafe-inline'; media-src 'self' file:; default-src")
    .replace("</head>", () => `${styleSheet(CSS)}</head>`)
    .replace("</body>", () => `<script>${SCRIPT}</script></body>`);
}
