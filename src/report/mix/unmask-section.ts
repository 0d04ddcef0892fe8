import type { Seconds } from "../../core/units.js";
import { FILTER_EDGES } from "../../hearing/excitation.js";
import type { Unmasking } from "../../mix/assess/assess-unmask.js";
import { cutRows, describeUnmasking } from "../../mix/assess/unmask-words.js";
import { figure, paragraph, section, table } from "../blocks.js";
import { ORANGE_RAMP } from "../charts/colors.js";
import { gridOf, heatMap } from "../charts/heat-map.js";
import { decibelScale, erbScale, timeScale } from "../charts/scales.js";
import type { Markup } from "../markup.js";

/** Which parts gave way to the lead, where and when. */
export function unmaskSection(unmask: Unmasking, duration: Seconds): Markup {
  const { map, depth } = unmask;
  const [rows, bands] = [cutRows(unmask), map[0].length];
  const chart = heatMap(gridOf(map), {
    title: "The cut over time and frequency",
    x: timeScale(duration),
    y: erbScale(FILTER_EDGES[0], FILTER_EDGES[bands]),
    value: decibelScale(0, depth, "Cut (dB)"),
    ramp: ORANGE_RAMP,
  });
  const caption = "All the other tracks together, at moments spread over the song. What is blank is left as it was.";
  return section(
    "Room for the lead",
    paragraph(describeUnmasking(unmask)),
    rows.length > 0 && [
      figure("What was taken away", chart, caption),
      table(["Gives way", "Mostly at", "Mean cut there", "Loudness lost"], rows, "llrr"),
    ],
  );
}
