// Whether tracks come straight from a recording, or out of a mix.
import type { Notice } from "../../core/errors.js";
import { sum } from "../../dsp/math.js";
import type { Lineup } from "../../lineup/lineup.js";
import type { Analysis } from "../analyze/analyze.js";
import type { TrackFeatures } from "../analyze/features.js";
import type { SongTraits } from "./options.js";

/** A mono source in a stereo file has less than this share of its power outside one direction. */
const LEAST_WIDTH = 0.002;
/** Of the tracks from a mix, at least these shares are stereo files, and have a width of their own. */
const [STEREO_SHARE, WIDE_SHARE] = [0.75, 0.5];

/** The share of a track's power that no pan pot could make of one signal: 0 for mono, and 0.5 for unrelated sides. */
export function widthOf({ mean }: TrackFeatures): number {
  const [energy, difference, correlation] = [mean.energy, mean.difference, mean.correlation].map(sum);
  return energy > 0 ? (1 - Math.hypot(difference, correlation) / energy) / 2 : 0;
}

/**
 * A recording is mostly mono tracks, often with several microphones on a source. Stems from a mix, or from a separator,
 * are stereo, and have the mix's reverb and width in them.
 */
export function traitsOf({ tracks }: Analysis, lineup: Lineup): SongTraits {
  const sounding = tracks.filter((track) => sum(track.mean.energy) > 0);
  const shareOf = (counts: (track: TrackFeatures) => boolean): number =>
    sounding.filter(counts).length / sounding.length;
  const isMixed =
    shareOf((track) => track.channelCount === 2) >= STEREO_SHARE &&
    shareOf((track) => widthOf(track) > LEAST_WIDTH) >= WIDE_SHARE &&
    !lineup.tracks.some(({ instrument, by }) => instrument === "overheads" && by !== "sound");
  const { mains, isTalk } = lineup.ensemble;
  const kind = mains.length > 0 ? "hall" : isTalk ? "talk" : isMixed ? "mixed" : "raw";
  return { hasLead: lineup.lead.length > 0, kind };
}

const KEPT = {
  mixed: "These stems seem to come from a mix, so --finish keeps their balance and their space.",
  hall: "The main microphones hold the balance and the hall, so --finish keeps both.",
};

/** Says so where `finish` leaves steps out. */
export function finishNotices({ kind }: SongTraits): Notice[] {
  const remedy = "Add --auto-level, --ride, --unmask or --reverb for those steps.";
  return kind === "mixed" || kind === "hall" ? [{ code: "balance-kept", message: `${KEPT[kind]} ${remedy}` }] : [];
}
