import { formatHertz, formatPercent, round } from "../../core/format.js";
import type { MaskingMap } from "../../masking/map/map.js";
import type { Clash, Masking, TrackMasking } from "../../masking/result.js";
import { explainFigure, FIGURES, signedDecibels } from "../../masking/words/figures.js";
import {
  advisedClashes,
  byMasking,
  clashesBetween,
  describeClash,
  summarizeMasking,
} from "../../masking/words/words.js";
import { table } from "../text.js";

const BAR_CELLS = 20;
/** The table of a pair leaves out the bands that hide less than this share of what the worst one does. */
const LISTED_BAND = 0.1;
const CAVEAT = "The figures come from models of hearing, not from a listening test.";

export function songLines(masking: Masking, count: number): string[] {
  const summary = summarizeMasking(masking);
  if (masking.songLevel === null) return summary;
  const advised = advisedClashes(masking).slice(0, count);
  const advice = advised.flatMap((clash, index) => clashLines(clash, masking, `${index + 1}. `));
  const unlisted = masking.advice.length - advised.length;
  const more =
    unlisted > 0 ? [`--top ${masking.advice.length} lists the other ${unlisted === 1 ? "one" : unlisted}.`, ""] : [];
  return [...summary, "", ...advice, ...more, ...trackTable(masking.tracks), CAVEAT];
}

export function pairLines(masking: Masking, pair: readonly [string, string]): string[] {
  const clashes = clashesBetween(masking, pair);
  const lines = clashes.flatMap((clash, index) => [
    ...clashLines(clash, masking),
    ...(index === 0 || clash.cut ? [...bandTable(clash, masking), ""] : []),
  ]);
  const tracks = masking.tracks.filter((track) => pair.includes(track.name));
  const found = lines.length > 0 ? lines : [`${pair.join(" and ")} do not clash.`, ""];
  return [...found, ...trackTable(tracks), "The ratio is the hidden track's level over the masker's.", CAVEAT];
}

/** One frame of a pair, band by band. */
export function momentLines({ tracks, frequencies, moment }: MaskingMap): string[] {
  const when = `At ${round(moment.time, 2)} s`;
  const rows = moment.cells.flatMap((cell, band) =>
    cell
      ? [[formatHertz(frequencies[band]), signedDecibels(cell.smr), cell.coefficient.toFixed(2), tracks[cell.maskee]]]
      : [],
  );
  if (rows.length === 0) return [`${when} the two do not compete.`];
  return [
    `${when}:`,
    ...table([["Band", "Ratio", "Coefficient", "Maskee"], ...rows], "rrrl").map((line) => `  ${line}`),
  ];
}

function clashLines(clash: Clash, masking: Masking, number = ""): string[] {
  const { finding, advice } = describeClash(clash, masking);
  return [number + finding, " ".repeat(number.length) + advice, ""];
}

function trackTable(tracks: readonly TrackMasking[]): string[] {
  const figures = [FIGURES.masked, FIGURES.mpeg, FIGURES.spectral];
  const [first, second, third] = figures.map((figure) => figure.name);
  const rows = byMasking(tracks).map(({ name, part, masked, masking, maskingMono, spectral, spectralMono }) => [
    name,
    masked === null ? "silent" : bar(masked),
    ...[masked, masking, maskingMono, spectral, spectralMono].map(formatPercent),
    tracks.some((other) => other.part === part && other.name !== name) ? part : "",
  ]);
  const parts = rows.some((row) => row.at(-1)) ? "part" : "";
  const head = ["track", "", first, second, "in mono", third, "in mono", parts];
  return [...table([head, ...rows], "llrrrrrl"), "", ...figures.map(explainFigure)];
}

function bandTable({ bands }: Clash, { frequencies }: Masking): string[] {
  const worst = Math.max(...bands.map((band) => band.score));
  const rows = bands.flatMap(({ score, smr }, band) =>
    score < LISTED_BAND * worst ? [] : [[formatHertz(frequencies[band]), signedDecibels(smr), bar(score / worst)]],
  );
  return table([["Band", "Ratio", "Where it hides"], ...rows], "rrl").map((line) => `  ${line}`);
}

function bar(share: number): string {
  return "█".repeat(Math.round(share * BAR_CELLS)).padEnd(BAR_CELLS, "·");
}
