// Table 1 and Figs. 3 to 6 of Tom, Reiss and Depalle 2019.

import { round } from "../../../core/format.js";
import type { PanningFilters, TrackFilter } from "../../../mix/assess/papers/panning-filters.js";
import type { Plan } from "../../../mix/methods/plans.js";
import { FREE, MASKED } from "../../../mix/methods/tom/panning-filter.js";
import { figure, paragraph, swatch, table } from "../../blocks.js";
import { ORANGE_RAMP, themeColors, trackColor } from "../../charts/colors.js";
import { rampColor } from "../../charts/heat-map.js";
import { lineChart, type Series } from "../../charts/line-chart.js";
import { FULL_WIDTH } from "../../charts/plot.js";
import { decibelScale, erbScale, linearScale } from "../../charts/scales.js";
import { type Content, element } from "../../markup.js";

const FREQUENCY = erbScale(50, 20000);
const SMALL = { x: FREQUENCY, width: Math.floor(FULL_WIDTH / 3), height: 230, margin: { left: 62, right: 14 } };

export function filterFigures(filters: PanningFilters, { method }: Plan): Content {
  const figures = filters.tracks.map((track, index) => trackFigure(track, index, filters.frequencies));
  return [
    paragraph(
      "How alike the spectra of every two tracks are, from 0 to 1 (Table 1). All here is taken over the whole song.",
      method === "realtime" && " The method itself goes by the last few seconds, so its order changes with the music.",
    ),
    similarityTable(filters),
    paragraph(
      "The order that this gives to the tracks that move. The first two are opposed, then the next two, and so on",
      method === "swarm" ? ". The swarm sets out from there, and ends at these values of eq. 7." : ", by eq. 7.",
    ),
    orderTable(filters),
    paragraph(
      "For each track: how far the rest of the mix is above it (Fig. 3); the envelope that follows, with the filter ",
      "as it was applied (Figs. 5, 4a and 6); and its spectrum on each side after panning (Fig. 4c).",
    ),
    element("div", {}, figures),
  ];
}

function similarityTable({ similarity, tracks }: PanningFilters): Content {
  const tinted = (value: number): string => `padding:3px 5px;background:${rampColor(ORANGE_RAMP, 0.8 * value)}`;
  const cell = (value: number): Content => element("span", { style: tinted(value) }, value.toFixed(2));
  const rows = tracks.map(({ name }, row) => [
    element("span", { style: "white-space:nowrap" }, `${row + 1}. `, element("bdi", {}, name)),
    ...similarity[row].map((value, column) => (column === row ? "–" : cell(value))),
  ]);
  return table(["Track", ...tracks.map((_, column) => column + 1)], rows, `l${"r".repeat(tracks.length)}`);
}

function orderTable({ order, tracks }: PanningFilters): Content {
  if (order.length === 0) return paragraph("No track that may move resembles another, so none has a filter.");
  const rows = order.map((names, place) => {
    const { rate = null, phase = null } = tracks.find(({ name }) => name === names[0]) ?? {};
    const degrees = phase === null ? "n/a" : `${round((180 * phase) / Math.PI, 0)}°`;
    return [place + 1, element("bdi", {}, names.join(", ")), rate?.toFixed(4) ?? "n/a", degrees];
  });
  return table(["Place", "Track", "Rate υ", "Phase δ"], rows, "llrr");
}

function trackFigure(track: TrackFilter, index: number, frequencies: readonly number[]): Content {
  const { name, masking, envelope, positions, left, right } = track;
  const levels = [...left, ...right].filter((level) => level !== null);
  if (levels.length === 0) return null;
  const line = (name: string, color: string, values: readonly (number | null)[]): Series => ({
    name,
    color,
    points: values.map((value, band) => [frequencies[band], value]),
  });
  const excess = masking.filter((level) => level !== null);
  const loudest = Math.max(...levels);
  const charts = [
    lineChart([line("Masking", themeColors.warning, masking)], {
      ...SMALL,
      title: `Masking of ${name}`,
      y: decibelScale(Math.min(FREE, ...excess) - 8, Math.max(MASKED, ...excess) + 8, "Rest over track (dB)"),
      guides: [
        { y: FREE, name: "free" },
        { y: MASKED, name: "masked" },
      ],
    }),
    lineChart([line("Envelope", themeColors.faint, envelope), line("Filter", themeColors.accent, positions)], {
      ...SMALL,
      title: `Envelope and filter of ${name}`,
      y: linearScale(-1.05, 1.05, "Position (1 is right)"),
    }),
    lineChart([line("Left", trackColor(0), left), line("Right", trackColor(1), right)], {
      ...SMALL,
      title: `Left and right spectra of ${name}`,
      y: decibelScale(loudest - 60, loudest + 5),
    }),
  ];
  return figure(swatch(trackColor(index), name), element("div", { style: "display:flex;flex-wrap:wrap" }, charts));
}

/** The course of a swarm's search (Tom, Reiss and Depalle 2019, figure 7). Other plans have none. */
export function costFigure({ costs }: Plan): Content {
  if (!costs || costs.length < 2) return null;
  const [low, high] = [Math.min(...costs), Math.max(...costs)];
  const margin = Math.max(0.01, (high - low) / 8);
  const chart = lineChart([{ points: costs.map((cost, iteration) => [iteration, cost]) }], {
    title: "The swarm's cost against iteration",
    height: 260,
    x: linearScale(0, costs.length - 1, "Iteration"),
    y: linearScale(low - margin, high + margin, "Cost"),
    guides: [{ y: costs[0], name: "Ordered solution" }],
  });
  const caption = "The norm of the tracks' masking, plus the gap between the most and the least masked.";
  return figure("Cost against iteration", chart, caption);
}
