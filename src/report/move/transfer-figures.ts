// Position against level or brightness, with its hysteresis (Morrell and Reiss 2009, figures 2, 4, 5 and 9).
import { lerp } from "../../dsp/math.js";
import { followRamp } from "../../motion/detectors/detector.js";
import type { MoveSettings } from "../../motion/settings/settings.js";
import { formatHysteresis } from "../../motion/words.js";
import { figure } from "../blocks.js";
import { themeColors, trackColor } from "../charts/colors.js";
import { lineChart, type Series } from "../charts/line-chart.js";
import { decibelScale, frequencyScale, positionScale, type Scale } from "../charts/scales.js";
import type { Content } from "../markup.js";
import { angleScale, INSIDE_SCALE } from "./path-chart.js";

const POINTS = 800;

/** How far along its route the sound comes to rest as the detector's value sweeps up a scale, and down again. */
function transferCurves(settings: MoveSettings, scale: Scale): Record<"rising" | "falling", [number, number][]> {
  const detector = { value: 0, target: 0 };
  const sweep = (start: number, end: number): [number, number][] =>
    Array.from({ length: POINTS + 1 }, (_, index) => {
      detector.value = scale.valueAt(lerp(start, end, index / POINTS));
      followRamp(detector, settings);
      return [detector.value, detector.target];
    });
  return { rising: sweep(0, 1), falling: sweep(1, 0) };
}

export function transferFigures(settings: MoveSettings): Content {
  const { by, hysteresis } = settings;
  const x = rampScale(settings);
  const { rising, falling } = transferCurves(settings, x);
  const lines = (name: string, from: number, to: number, color: string): Series[] => {
    const along = (curve: [number, number][]) =>
      curve.map(([value, amount]) => [value, lerp(from, to, amount)] as const);
    if (hysteresis === 0) return [{ name, color, points: along(rising) }];
    return [
      { name: `${name}, ${by} rising`, color, points: along(rising) },
      { name: `${by} falling`, color, dashed: true, points: along(falling) },
    ];
  };
  const drawn = (subject: string, source: string, series: Series[], y: Scale, height = 280): Content => {
    const title = `${subject} against ${by}`;
    const back = hysteresis > 0 ? `The way back lies ${formatHysteresis(settings)} lower.` : "There is no hysteresis.";
    const caption = `Where a steady ${by} holds the sound, once attack and release have passed. ${back}`;
    return figure(`${title} (${source})`, lineChart(series, { title, x, y, height }), caption);
  };

  if (settings.format === "stereo") {
    const series = lines("Position", settings.from, settings.to, themeColors.accent);
    return drawn("Position", "Figs. 2, 4 and 5", series, positionScale());
  }
  const { from, to } = settings;
  const angles = [
    ...lines("Azimuth", from.azimuth, to.azimuth, trackColor(0)),
    ...lines("Elevation", from.elevation, to.elevation, trackColor(1)),
  ];
  return [
    drawn("Direction", "Fig. 9", angles, angleScale(settings)),
    drawn("Inside", "Fig. 9", lines("Inside", from.inside, to.inside, themeColors.accent), INSIDE_SCALE, 220),
  ];
}

/** Holds the way out and the way back, with some room at both ends. */
function rampScale(settings: MoveSettings): Scale {
  const { threshold, hysteresis } = settings;
  if (settings.by === "level") {
    return decibelScale(threshold - hysteresis - 10, Math.max(0, threshold + settings.sensitivity + 5));
  }
  const lowest = settings.low / 2 ** (hysteresis / 12);
  return { ...frequencyScale(lowest / 2, 2 * settings.high), title: "Brightness (Hz)" };
}
