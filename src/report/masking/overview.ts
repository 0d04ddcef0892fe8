import { formatPercent } from "../../core/format.js";
import { clamp } from "../../dsp/math.js";
import type { Clash, Masking } from "../../masking/result.js";
import { FIGURES, formatRange, signedDecibels } from "../../masking/words/figures.js";
import { byMasking } from "../../masking/words/words.js";
import { ORANGE_RAMP, themeColors } from "../charts/colors.js";
import { rampColor } from "../charts/heat-map.js";
import { axisGroup, label, shorten, textWidth, tooltip, uprightLabel } from "../charts/labels.js";
import { type Chart, chart, FULL_WIDTH, layOutPlot } from "../charts/plot.js";
import { categoryScale, percentScale, reversed } from "../charts/scales.js";
import { type Content, element } from "../markup.js";

/** Pixels. */
const [NAME_WIDTH, TITLE_ROOM, GAP] = [170, 24, 8];
const [MAX_CELL, MIN_CELL, MIN_CELL_WITH_FIGURE] = [64, 14, 20];

/**
 * Every pair's score, with a row for each masker and a column for each maskee. A cell's `data-masker` and
 * `data-maskee` are indexes into `masking.tracks`.
 */
export function maskingMatrix(masking: Masking): Chart {
  const names = masking.tracks.map((track) => track.name);
  const short = names.map((name) => shorten(name, NAME_WIDTH));
  const longest = Math.max(...short.map(textWidth));
  const slant = longest * Math.SQRT1_2;
  const [left, top] = [TITLE_ROOM + longest + GAP, TITLE_ROOM + slant + 2 * GAP];
  const size = clamp(Math.floor((FULL_WIDTH - left - slant) / names.length), MIN_CELL, MAX_CELL);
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
      element("rect", { ...box, fill: rampColor(ORANGE_RAMP, strength) }),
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
    axisGroup(
      label(left + side / 2, GAP, `Maskee (% ${FIGURES.pair.name})`, "middle"),
      uprightLabel(GAP, top + side / 2, "Masker"),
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

/** Pixels. */
const [ROW_HEIGHT, BAR_HEIGHT, AXES_HEIGHT] = [26, 12, 54];

/** Each part's masking by the others, worst at the top. */
export function partMaskingChart(masking: Masking): Chart {
  const parts = byMasking(masking.tracks).filter(
    (track, index, all) => all.findIndex(({ part }) => part === track.part) === index,
  );
  const plot = layOutPlot({
    title: "Each part's masking by the others",
    height: AXES_HEIGHT + ROW_HEIGHT * parts.length,
    x: percentScale(1, `Share ${FIGURES.masked.name} (0% is clear)`),
    y: reversed(categoryScale(parts.map(({ part }) => shorten(part, 190)))),
    margin: { right: 56 },
  });
  return plot.draw(
    parts.map(({ masked }, row) => {
      const y = plot.y(row);
      if (masked === null) return label(plot.left + 6, y, "silent", "start", { class: "pw-axis" });
      const bar = { x: plot.left, y: y - BAR_HEIGHT / 2, width: plot.x(masked) - plot.left, height: BAR_HEIGHT };
      return [
        element("rect", { ...bar, fill: themeColors.accent }),
        label(plot.right + 44, y, formatPercent(masked), "end"),
      ];
    }),
  );
}
