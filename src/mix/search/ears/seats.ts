// The rules of a surround stage. The lead, the kit and the bass stay in front, and so does whatever is not known well.
// Backing voices, pads and the room are what goes around and above.

import { hasKit, seatedIn } from "../../../lineup/ensemble/ensemble.js";
import type { Instrument } from "../../../lineup/instruments.js";
import { type ArcName, arcsOf } from "../../../space/arcs.js";
import type { Format } from "../../../space/format.js";
import { CENTERED_AS_ASKED, type PanSetup, PINNED } from "../setup.js";
import type { Seat } from "./arc-table.js";

/** The lead has half its power in the center speaker, which anchors it, and half beside it, so that it is never bare. */
const LEAD_IN_CENTER = 0.5;
const BAND: readonly (Instrument | null)[] = ["guitar", "keys", "synth", "strings", "brass", "woodwind", "percussion"];
const PAD = /(pads?|atmos(phere)?|drones?)(?![a-z])/i;

/** The arcs open to a track, of which it takes the first unless another is better. */
export function arcsFor(setup: PanSetup, format: Format, track: number): ArcName[] {
  const arcs = arcsOf(format);
  const open = wishesOf(setup, track).filter((arc) => arc in arcs);
  return open.length > 0 ? open : ["front"];
}

function wishesOf({ analysis, lineup, tracks, groups }: PanSetup, track: number): ArcName[] {
  const first = groups.find((group) => group.tracks.includes(track))?.tracks[0];
  const { instrument, name, sure } = lineup.tracks[first ?? track];
  const { ensemble, lead } = lineup;
  const { reason } = tracks[track];
  const isSeated = seatedIn(ensemble).includes(first ?? track) || ensemble.mains.length > 0;
  if (!sure || reason === PINNED || reason === CENTERED_AS_ASKED || isSeated) return [];
  if (instrument === "room") {
    const isWhole = first !== undefined || analysis.tracks[track].channelCount === 2;
    return isWhole && hasKit(lineup.tracks.map((one) => one.instrument)) ? ["behind"] : [];
  }
  if (first === undefined) return [];
  if (instrument === "backing-vocal") return lead.length > 0 ? ["behind", "above"] : [];
  if (!BAND.includes(instrument)) return [];
  return PAD.test(name) && lineup.parts.length > 2 ? ["above", "behind"] : ["front", "wide"];
}

/** Each track's seat. Without the setup's `arcs`, all are in front. */
export function seatsOf({ lineup, tracks, arcs }: PanSetup, format: Format): Seat[] {
  return tracks.map(({ direction }, track) => {
    const isLead = lineup.tracks[track].instrument === "lead-vocal";
    const centerSpeaker = format.format !== "vbap" ? 0 : isLead ? LEAD_IN_CENTER : Number(direction !== undefined);
    const arc = arcs?.[track] ?? "front";
    return {
      arc,
      ...(direction && { pin: direction }),
      ...(centerSpeaker > 0 && { centerSpeaker }),
      ...(format.format === "vbap" && (arc === "behind" || arc === "above") && { keepLevel: true }),
    };
  });
}
