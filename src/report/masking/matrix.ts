import { formatPercent } from "../../core/format.js";
import { clamp } from "../../dsp/math.js";
import type { Clash, Masking } from "../../masking/result.js";
import { FIGURES } from "../../masking/words/figure-names.js";
import { formatRange, signedDecibels } from "../../masking/words/format.js";
import { themeColors, tintRamp } from "../colors.js";
import { rampColor } from "../heat-map.js";
import { label, shorten, textWidth, tooltip } from "../labels.js";
import { type Content, element } from "../markup.js";
import { type Chart, chart, FULL_WIDTH } from "../plot.js";

const RAMP = tintRamp("#e8820c");
/** Pixels. */
const [NAME_WIDTH, TITLE_ROOM, GAP] = [170, 24, 8];
const [MAX_CELL, MIN_CELL, MIN_CELL_WITH_FIGURE] = [64, 14, 20];

/**
 * Every pair's score, with a row for each masker and a column for each maskee. A cell's `data-masker` and
 * `data-maskee` are indexes into `masking.tracks`, for a page that lets people pick one.
 */
export function maskingMatrix(masking: Masking, { width = FULL_WIDTH } = {}): Chart {
  const names = masking.tracks.map((track) => track.name);
  const short = names.map((name) => shorten(name, NAME_WIDTH));
  const longest = Math.max(...short.map(textWidth));
  const slant = longest * Math.SQRT1_2;
  const [left, top] = [TITLE_ROOM + longest + GAP, TITLE_ROOM + slant + 2 * GAP];
  const size = clamp(Math.floor((width - left - slant) / names.length), MIN_CELL, MAX_CELL);
  const side = size * names.length;
  const fullScore = fullColorScore(masking);
  const clashes = new Map(masking.pairs.map((clash) => [keyOf(clash.masker, clash.maskee), clash]));

  const cell = (masker: number, maskee: number): Content => {
    const [x, y] = [left + maskee * size, top + masker * size];
    const box = { x, y, width: size, height: size };
    const clash = clashes.get(keyOf(names[masker], names[maskee]));
    const isOnePart = masking.tracks[masker].part === masking.tracks[maskee].part;
    if (!clash) return isOnePart && element("rect", { class: "pw-zone", ...box });
    const percent = Math.round(100 * clash.score);
    const strength = clash.score / fullScore;
    // On the full color, dark text reads best in either theme.
    const fill = strength > 0.7 ? "#1b2028" : percent < 5 ? themeColors.muted : undefined;
    return element(
      "g",
      { "data-masker": masker, "data-maskee": maskee },
      tooltip(describeCell(clash)),
      element("rect", { ...box, fill: rampColor(RAMP, strength) }),
      percent > 0 &&
        size >= MIN_CELL_WITH_FIGURE &&
        label(x + size / 2, y + size / 2, `${percent}`, "middle", { fill }),
    );
  };
  const lines = names.map((_, line) => `M${left + line * size} ${top}v${side}M${left} ${top + line * size}h${side}`);
  return chart(
    "How much of each track every other one hides",
    left + side + slant,
    top + side + 1,
    element("rect", { class: "pw-area", x: left, y: top, width: side, height: side }),
    names.map((_, masker) => names.map((_, maskee) => cell(masker, maskee))),
    element("path", { class: "pw-grid", d: lines.join("") }),
    short.map((name, index) => [
      label(left - GAP, top + (index + 0.5) * size, name, "end"),
      label(0, 0, name, "start", { transform: `translate(${left + (index + 0.5) * size} ${top - GAP}) rotate(-45)` }),
    ]),
    element(
      "g",
      { class: "pw-axis" },
      label(left + side / 2, GAP, `Maskee (% ${FIGURES.pair.name})`, "middle"),
      label(-(top + side / 2), GAP, "Masker", "middle", { transform: "rotate(-90)" }),
    ),
  );
}

/** The score that gets the full color: the highest, but at least 0.3, so that a mix with little masking looks pale. */
export function fullColorScore({ pairs }: Masking): number {
  return Math.max(0.3, pairs[0]?.score ?? 0);
}

function keyOf(masker: string, maskee: string): string {
  return JSON.stringify([masker, maskee]);
}

function describeCell(clash: Clash): string {
  const { masker, maskee, score, smr } = clash;
  return `${masker} hides ${formatPercent(score)} of ${maskee}: ratio ${signedDecibels(smr)} ${formatRange(clash)}`;
}
