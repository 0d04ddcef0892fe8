import { formatCount, formatHertz, formatPercent, formatTime } from "../../core/format.js";
import { formatPosition } from "../../dsp/pan.js";
import type { SourceMap } from "../../locate/result.js";
import { describeDelay, formatShare, summarizeSources } from "../../locate/words.js";
import { figure, section, swatch, table } from "../blocks.js";
import { themeColors, trackColor } from "../charts/colors.js";
import type { Content } from "../markup.js";
import { page, type ReportOptions } from "../page.js";
import { segmentChart, sourceCloudChart } from "./charts.js";
import { componentSection } from "./components.js";

const METHOD_NOTES = {
  search: "A source is a direction that shows at many frequencies.",
  mixture: "The method is that of Hjerrild and Christensen (2018).",
};

const CLOUD_CAPTION =
  "Each dot is one frequency in one frame, in the color of the source that accounts for it, or gray if none " +
  "does. A pan pot makes a cluster at a delay of 0. Low notes say little about delay, and scatter.";

const SEGMENT_CAPTIONS = {
  uniform: "The mix was measured in segments of 600 ms, marked in white.",
  adaptive:
    "The white lines cut the mix where that describes its sources most briefly: long segments where the same " +
    "sounds hold, short ones where they change.",
};

/** What `locate` found, as one self-contained HTML page. The map's own notices are always shown. */
export function locateReport(map: SourceMap, options: ReportOptions = {}): string {
  const { title = "Sources", notices } = options;
  const { sources, cloud, segments, segmentation, method, components = [] } = map;
  const segmentCount = formatCount(segments.length, `${segmentation} segment`);
  return page({
    kind: "Source report",
    title,
    facts: [formatTime(map.duration), formatHertz(map.sampleRate), segmentCount],
    verdict: [summarizeSources(map), ...map.notices.map((notice) => notice.message)],
    body: [
      sources.length > 0 && section("Sources", sourceTable(map)),
      cloud.length > 0 &&
        section(
          "Position and delay",
          figure("Where each measurement seems to come from", sourceCloudChart(map), CLOUD_CAPTION),
        ),
      segments.length > 0 &&
        section("Segments", figure("Spectrogram", segmentChart(map), SEGMENT_CAPTIONS[segmentation])),
      components.length > 0 && componentSection(components),
    ],
    notices,
    footnote:
      `${METHOD_NOTES[method]} Positions are those of a sine/cosine pan pot. Tracks that ` +
      "are panned alike count as one source, and a wide stereo track may count as several or none. Confidence " +
      "ranks the sources; it is not a probability.",
  });
}

function sourceTable({ sources, remainder, sampleRate }: SourceMap): Content {
  const rows = sources.map((source, index) => [
    swatch(trackColor(index), `Source ${index + 1}`),
    formatPosition(source.pan),
    describeDelay(source, sampleRate),
    formatShare(source.share),
    formatPercent(source.confidence),
  ]);
  if (remainder > 0) rows.push([swatch(themeColors.faint, "Remainder"), "", "", formatShare(remainder), ""]);
  return table(["", "Position", "Delay", "Energy", "Confidence"], rows, "lllrr");
}
