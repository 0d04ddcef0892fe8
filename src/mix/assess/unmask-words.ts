// Unmasking as the summary, the report and the app put it.
import { formatDecibels, formatHertz } from "../../core/format.js";
import type { Unmasking } from "./assess-unmask.js";

/** What was done, in a sentence. */
export function describeUnmasking({ lead, depth, cost, parts }: Unmasking): string {
  const names = lead.join(", ");
  if (parts.every((part) => !part.range)) return `Next to nothing was cut for ${names}.`;
  return `The other tracks are cut by up to ${formatDecibels(depth)} where they hide ${names}, which makes them ${formatDecibels(cost, "LU")} quieter.`;
}

/** For each part that is cut: its name, where, its mean cut there, and the loudness that it loses. */
export function cutRows({ parts }: Unmasking): string[][] {
  return parts.flatMap(({ name, range, cut, cost }) =>
    range ? [[name, range.map(formatHertz).join(" to "), formatDecibels(cut), formatDecibels(cost, "LU")]] : [],
  );
}
