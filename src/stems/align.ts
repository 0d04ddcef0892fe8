// Where stems stand on a DAW's timeline, by their Broadcast WAV time references.
import { formatLength } from "../audio/formats/header.js";
import type { PcmAudio } from "../audio/read/pcm.js";
import type { Align } from "../audio/tracks/song.js";
import type { Notice } from "../core/errors.js";
import { formatList } from "../core/format.js";
import type { Samples } from "../core/units.js";

export interface Placement {
  /** Where the song starts on the timeline; undefined where the stems do not agree. */
  readonly timeReference?: Samples;
  /** The silence to put before a stem. */
  delayOf(audio: PcmAudio): Samples;
}

/** After resampling, the time references of files that start together may differ by this much. */
const ROUNDING: Samples = 2;

export function placeOnTimeline(
  stems: readonly { name: string; audio: PcmAudio }[],
  align: Align,
  notices: Notice[],
): Placement {
  const stamps = stems.flatMap(({ audio }) => audio.timeReference ?? []);
  const earliest = stamps.length > 0 ? Math.min(...stamps) : undefined;
  const delayOf = (audio: PcmAudio): Samples => (audio.timeReference ?? earliest ?? 0) - (earliest ?? 0);
  const listLate = (tolerance: Samples): string =>
    formatList(
      stems
        .filter(({ audio }) => delayOf(audio) > tolerance)
        .map(({ name, audio }) => `${name} by ${formatLength(delayOf(audio), audio)}`),
    );

  if (align === "start") {
    const late = listLate(ROUNDING);
    const fact = `The stems' time references differ, yet all were started together. Stamped later: ${late}.`;
    if (late) notices.push({ code: "timestamps-differ", message: `${fact} Use --align timestamps to line them up.` });
    return { timeReference: late ? undefined : earliest, delayOf: () => 0 };
  }
  const late = listLate(0);
  const unstamped = formatList(stems.filter(({ audio }) => audio.timeReference === undefined).map(({ name }) => name));
  if (late) notices.push({ code: "aligned", message: `Delayed to their time references: ${late}.` });
  if (unstamped) {
    notices.push({
      code: "no-timestamp",
      message: `Started with the song, for lack of a time reference: ${unstamped}.`,
    });
  }
  return { timeReference: earliest, delayOf };
}
