import { formatCount, formatDecibels, formatHertz, formatTime } from "../../core/format.js";
import { clamp, quantile } from "../../dsp/math.js";
import type { MeterReading } from "../../meter/meter.js";
import { SHORT_TERM_STEPS, STEPS_PER_SECOND } from "../../meter/steps.js";
import { figure, readouts, section, sideBySide } from "../blocks.js";
import { type LineChartOptions, lineChart } from "../charts/line-chart.js";
import { type Chart, HALF_WIDTH } from "../charts/plot.js";
import { decibelScale, linearScale, timeScale } from "../charts/scales.js";
import type { Content } from "../markup.js";
import { page, type ReportOptions } from "../page.js";
import { imageFigures } from "./image-figures.js";
import { hasImage, imageReadouts, levelReadouts, meterVerdict } from "./verdict.js";

/** The length of the windows that follow the audio over time, in seconds. */
const WINDOW = SHORT_TERM_STEPS / STEPS_PER_SECOND;

/** A meter's reading as a self-contained HTML page. */
export function meterReport(reading: MeterReading, options: ReportOptions = {}): string {
  const { duration, sampleRate, channelCount } = reading;
  const hasSound = reading.truePeak !== null;
  const hasHistory = duration > WINDOW + 1;
  return page({
    kind: "Meter report",
    title: options.title ?? "Mix",
    facts: [formatTime(duration), formatHertz(sampleRate), formatCount(channelCount, "channel")],
    verdict: meterVerdict(reading),
    notices: options.notices,
    body: hasSound && [
      section("Level", readouts(levelReadouts(reading)), hasHistory && loudnessFigure(reading)),
      hasImage(reading) &&
        section(
          "Stereo image",
          readouts(imageReadouts(reading)),
          imageFigures(reading),
          hasHistory && leanAndCorrelation(reading),
        ),
    ],
    footnote:
      "Loudness and true peak follow ITU-R BS.1770-4, and loudness range EBU Tech 3342. Side is measured against mid.",
  });
}

function loudnessFigure({ shortTerm, loudness, maxShortTerm, duration }: MeterReading): Content {
  if (loudness === null || maxShortTerm === null) return null;
  const levels = shortTerm.filter((level) => level !== null);
  const quiet = quantile(levels, 0.02);
  const top = 5 * Math.ceil((Math.max(maxShortTerm, loudness) + 1) / 5);
  const chart = timeChart(shortTerm, duration, {
    title: "Short-term loudness over time",
    y: decibelScale(clamp(5 * Math.floor(quiet / 5), top - 40, top - 15), top, "Loudness (LUFS)"),
    guides: [{ y: loudness }],
  });
  const caption = "Short-term loudness, in windows of 3 s. The gray line is the integrated loudness.";
  return figure("Loudness over time", chart, caption);
}

function leanAndCorrelation({ leans, correlations, sway, duration }: MeterReading): Content {
  const shared = { width: HALF_WIDTH, height: 240, guides: [{ y: 0 }] };
  const reach = clamp(Math.ceil(1.5 * (sway ?? 0)), 3, 24);
  const lean = timeChart(leans, duration, {
    ...shared,
    title: "Level of the right side against the left, over time",
    y: decibelScale(-reach, reach, "Right against left (dB)"),
  });
  const correlation = timeChart(correlations, duration, {
    ...shared,
    title: "Correlation of the two sides, over time",
    y: linearScale(-1, 1, "Correlation"),
  });
  const swayNote = `The sway, which nine in ten loud passages stay under, is ${formatDecibels(sway)}.`;
  return sideBySide(
    figure("Lean over time", lean, `Above 0 the right side is louder. ${swayNote}`),
    figure("Correlation over time", correlation, "Below 0, the sides cancel in mono. Quiet passages are left out."),
  );
}

function timeChart(values: readonly (number | null)[], duration: number, options: Omit<LineChartOptions, "x">): Chart {
  const points = values.map((value, step) => [step / STEPS_PER_SECOND + WINDOW / 2, value] as const);
  return lineChart([{ points }], { ...options, x: timeScale(duration) });
}
