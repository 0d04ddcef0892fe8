// A few bars that were recorded again over a track, which a DAW keeps as a short file beside the whole take.
import type { Align } from "../../audio/tracks/song.js";
import { nameKey } from "../../audio/tracks/track-names.js";
import { groupBy } from "../../core/lists.js";
import { takeNumberIn } from "../songs/groupings.js";
import type { FiledTrack, Stray } from "./stray.js";

/** A double may be trimmed, but not to less than this share of the take. */
const LONGEST = 0.67;

export function findPunchIns(tracks: readonly FiledTrack[], align: Align | undefined): Map<number, Stray> {
  const found = new Map<number, Stray>();
  const spans = tracks.map(({ name, start, audio, stem: { header } }, index) => {
    const { sampleRate, timeReference, length } = header.format;
    const duration = length / sampleRate || audio.length / audio.sampleRate;
    return { index, name, number: takeNumberIn(name), start, stamp: (timeReference ?? 0) / sampleRate, duration };
  });
  const numbered = spans.filter(({ number, start }) => number && !start && !/^(audio|track|ch)$/i.test(number.track));
  for (const takes of groupBy(numbered, ({ number }) => nameKey(number?.track ?? "")).values()) {
    const whole = takes.reduce((longest, take) => (take.duration > longest.duration ? take : longest));
    for (const { index, number, stamp, duration } of takes) {
      if (duration > LONGEST * whole.duration) continue;
      const isInside = stamp >= whole.stamp && stamp < whole.stamp + whole.duration;
      const what = `a punch-in on ${whole.name}`;
      if (number?.isPiece && (isInside || align !== "timestamps")) found.set(index, { reason: "take", what });
      else if (stamp > whole.stamp && isInside && align !== "timestamps")
        found.set(index, { reason: "doubtful", what });
    }
  }
  return found;
}
