// What `locate` finds, as people read it. The command, the report and the app all say it this way.
import { formatCount, formatPercent, round } from "../core/format.js";
import type { Hertz } from "../core/units.js";
import { formatPosition } from "../dsp/pan.js";
import type { Source, SourceMap } from "./result.js";

/** `Found 3 sources, at L35, C and R60.` */
export function summarizeSources({ sources }: SourceMap): string {
  if (sources.length === 0) return "Found no sources.";
  const positions = sources.map(({ pan }) => formatPosition(pan));
  const places = positions.join(", ").replace(/, (\w+)$/, " and $1");
  return `Found ${formatCount(sources.length, "source")}, at ${places}.`;
}

/** `right 4.0 samples (91 µs) later`, `none`. */
export function describeDelay({ delay, inverted }: Source, sampleRate: Hertz): string {
  const samples = round(Math.abs(delay), 1);
  const microseconds = Math.round((1e6 * Math.abs(delay)) / sampleRate);
  const lag = `${delay > 0 ? "right" : "left"} ${samples.toFixed(1)} samples (${microseconds} µs) later`;
  return (samples === 0 ? "none" : lag) + (inverted ? "; polarity inverted" : "");
}

/** `27%`. A faint source reads `<1%`, so that it does not seem absent. */
export function formatShare(share: number): string {
  return share < 0.005 ? "<1%" : formatPercent(share);
}

/** A name for each part that `splitSources` makes, in order: `source-1-L35`, `source-2-C`, `remainder`. */
export function partNames(sources: readonly Pick<Source, "pan">[]): string[] {
  const digits = String(sources.length).length;
  const names = sources.map(
    ({ pan }, index) => `source-${`${index + 1}`.padStart(digits, "0")}-${formatPosition(pan)}`,
  );
  return [...names, "remainder"];
}
