import { formatTime } from "../../core/format.js";
import type { Seconds } from "../../core/units.js";
import type { MovePath } from "../../motion/path.js";
import type { MoveSettings } from "../../motion/settings/settings.js";
import { describeMove, describeSettings } from "../../motion/words.js";
import { figure, folded, section, sideBySide, table } from "../blocks.js";
import { page, type ReportOptions } from "../page.js";
import { circleFigure } from "./circles.js";
import { anglesChart, insideChart, pathChart } from "./path-chart.js";
import { transferFigures } from "./transfer-figures.js";

interface MoveReportOptions extends ReportOptions {
  readonly duration: Seconds;
  /** The name of the track that drove the move, if another did. */
  readonly sidechain?: string;
}

/** A move as one self-contained HTML page. */
export function moveReport(settings: MoveSettings, path: MovePath, options: MoveReportOptions): string {
  const { duration, title = "Move", sidechain, notices } = options;
  const driver = `the ${settings.by} of ${sidechain ?? "the track"}`;
  return page({
    kind: "Move report",
    title,
    facts: [formatTime(duration), settings.format, `driven by ${driver}`],
    verdict: [describeMove(settings, path)],
    body: [
      section(
        "The path",
        figure(
          `Position over ${settings.by}`,
          pathChart(settings, path, duration),
          `The line is the sound's position. The shaded area, read on the right, is ${driver}.`,
        ),
        settings.format !== "stereo" && [
          figure("Direction", anglesChart(settings, path, duration)),
          sideBySide(circleFigure("azimuth", settings, path.reach), circleFigure("elevation", settings, path.reach)),
        ],
      ),
      section("Settings", table(["Setting", "Value"], describeSettings(settings, path))),
      folded(
        "For readers of Morrell and Reiss 2009",
        transferFigures(settings),
        settings.format !== "stereo" && figure("Inside over time (Fig. 11)", insideChart(settings, path, duration)),
      ),
    ],
    notices,
    footnote:
      "After the Dynamic Panner and the Spectral Centroid Panner of Morrell and Reiss (2009). Only gains change: " +
      "the Doppler figure is what a real source would do, and no shift of pitch is added.",
  });
}
