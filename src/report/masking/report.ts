import { formatCount, formatPercent, formatTime } from "../../core/format.js";
import type { MaskingMap } from "../../masking/map/map.js";
import type { Clash, Masking } from "../../masking/result.js";
import { explainFigure, FIGURES, signedDecibels } from "../../masking/words/figures.js";
import {
  advisedClashes,
  byMasking,
  clashesBetween,
  describeClash,
  summarizeMasking,
} from "../../masking/words/words.js";
import { figure, folded, paragraph, section, sideBySide, table } from "../blocks.js";
import { type Content, element } from "../markup.js";
import { page, type ReportOptions } from "../page.js";
import { excitogramChart, maskingMapChart } from "./maps.js";
import { maskingMatrix, partMaskingChart } from "./overview.js";
import { paperFigures } from "./paper.js";

export interface MaskingReportOptions extends ReportOptions {
  /** From `mapMasking`. Each is drawn. */
  readonly maps?: readonly MaskingMap[];
  /** Two tracks' exact names, to keep the verdict, the advice and the excitograms to them, and to add the paper's figures. */
  readonly pair?: readonly [string, string];
  /** More facts for the heading, such as the plan that the tracks were panned by. */
  readonly facts?: readonly string[];
}

/** A masking measurement as one self-contained HTML page. */
export function maskingReport(masking: Masking, options: MaskingReportOptions = {}): string {
  const { title = "Masking", maps = [], pair, facts = [], notices } = options;
  const { tracks, settings, duration } = masking;
  const clashes = pair ? clashesBetween(masking, pair) : advisedClashes(masking);
  const worst = clashes.slice(0, 1).flatMap((clash) => sentences(clash, masking));
  const overview = pair ? (worst.length > 0 ? [] : [`${pair.join(" and ")} do not clash.`]) : summarizeMasking(masking);
  const excitograms = tracks
    .filter((track) => !pair || pair.includes(track.name))
    .map((track) => figure(track.name, excitogramChart(track, masking)));
  const gains = tracks.flatMap(({ name, gain }) => (gain === 0 ? [] : `${name} ${signedDecibels(gain)}`));
  const level = `heard at ${settings.level} dB SPL`;
  return page({
    kind: "Masking report",
    title,
    facts: [formatCount(tracks.length, "track"), formatTime(duration), level, ...gains, ...facts],
    verdict: [...overview, ...(pair || clashes.length === 1 ? worst : [])],
    body: [
      clashes.length > 1 &&
        section(pair ? "Both ways round" : "What to try, best first", adviceTable(clashes, masking)),
      section("Who hides whom", overviewFigures(masking)),
      maps.length > 0 &&
        section(
          "Where and when",
          paragraph("Each color marks where one track is hidden by the other. The stronger it is, the more is lost."),
          maps.map((map) => mapFigure(map, masking)),
        ),
      section(
        "What each track excites",
        paragraph("How strongly each track alone drives the ear's filters. Tracks clash where both are bright."),
        sideBySide(excitograms),
      ),
      folded("The measures of Tom, Reiss and Depalle (2019)", measuresTable(masking)),
      pair && maps.map((map) => paperFigures(map, masking)),
    ],
    notices,
    footnote:
      "These figures come from models of hearing, not from a listening test: Vega and Janer's (2010) for pairs of " +
      "tracks, and the one that panweave mixes by for a part against the others. Some masking is what blends a mix, " +
      "so let your ears decide. The ratio is the hidden track's level over the masker's.",
  });
}

/** The finding and the advice, with no line break inside a figure or a span of time. */
function sentences(clash: Clash, masking: Masking): Content[] {
  const { finding, advice } = describeClash(clash, masking);
  const unbroken = (part: string, index: number): Content =>
    index % 2 === 0 ? part : element("span", { style: "white-space:nowrap" }, part);
  return [finding, advice].map((text) => text.split(/([+-]?[\d.]+ (?:k?Hz|dB)|[\d:]+:\d\d-[\d:]+)/).map(unbroken));
}

function adviceTable(clashes: readonly Clash[], masking: Masking): Content {
  const rows = clashes.map((clash, index) => [element("b", {}, index + 1), ...sentences(clash, masking)]);
  return table(["", "Finding", "What to try"], rows);
}

function overviewFigures(masking: Masking): Content {
  return [
    figure("Each part against the others", partMaskingChart(masking), explainFigure(FIGURES.masked)),
    masking.tracks.length > 1 &&
      figure(
        "Every pair",
        maskingMatrix(masking),
        "The track of each row hides this percentage of the loudness of the track of each column. " +
          "A strong row is a track to thin out; a strong column is a track that struggles. Gray is within one part.",
      ),
  ];
}

function measuresTable({ tracks }: Masking): Content {
  const figures = [FIGURES.masked, FIGURES.mpeg, FIGURES.spectral];
  const [first, second, third] = figures.map(({ name }) => name);
  const rows = byMasking(tracks).map(({ name, masked, masking, maskingMono, spectral, spectralMono }) => [
    element("bdi", {}, name),
    ...[masked, masking, maskingMono, spectral, spectralMono].map(formatPercent),
  ]);
  return [
    paragraph(figures.map(explainFigure).join(" ")),
    table(["track", first, second, "in mono", third, "in mono"], rows, "lrrrrr"),
  ];
}

function mapFigure(map: MaskingMap, masking: Masking): Content {
  const clash = clashesBetween(masking, map.tracks).at(0);
  const caption = clash && sentences(clash, masking)[0];
  return figure(map.tracks.join(" and "), maskingMapChart(map, { clash }), caption);
}
