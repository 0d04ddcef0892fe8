// Where each track is, and why, in the words that the command and the report share.
import { formatPosition } from "../../dsp/pan.js";
import { instrumentInWords } from "../../lineup/instruments.js";
import type { Assessment, MaskingChange, TrackAssessment } from "../../mix/assess/assess-plan.js";
import { METHODS } from "../../mix/methods/list.js";
import type { Plan } from "../../mix/methods/plans.js";

/** The indexes of the tracks, part by part. */
export function tracksByPart({ tracks }: Assessment): number[][] {
  const parts = [...new Set(tracks.map((track) => track.part))];
  return parts.map((part) => [...tracks.keys()].filter((track) => tracks[track].part === part));
}

/** Each part's masking, and the index of its first track that sounds. */
export function maskingByPart(assessment: Assessment): { name: string; track: number; masking: MaskingChange }[] {
  return tracksByPart(assessment).map((members) => {
    const track = members.find((member) => assessment.tracks[member].masking.before !== null) ?? members[0];
    const { part, masking } = assessment.tracks[track];
    return { name: part, track, masking };
  });
}

/** A track's name, and its label if it has one. */
export function describeName({ name, label }: TrackAssessment): string {
  return label === null || label === name ? name : `${name} (${label})`;
}

/** `L35`, or `L35 (L60..R5)` for a curve. */
export function describePlace({ position, span }: TrackAssessment): string {
  const [left, right] = span.map(formatPosition);
  if (left === right) return left;
  return position === null ? `${left}..${right}` : `${formatPosition(position)} (${left}..${right})`;
}

export function describeReason({ reason, instrument }: TrackAssessment, { method }: Plan): string {
  const why =
    method === "none" ? "as it is" : "stage" in METHODS[method] ? "where the band is clearest" : `placed by ${method}`;
  return reason ?? (instrument ? `${instrumentInWords(instrument)}, ${why}` : why);
}
