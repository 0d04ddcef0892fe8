// Two rules cannot always both hold. These notices name the one that gave way, the cause and the remedy.
import type { Notice } from "../../core/errors.js";
import { formatDecibels, formatList } from "../../core/format.js";
import { PRACTICE_LIMITS } from "../../core/rules.js";
import type { Decibels, Position } from "../../core/units.js";
import { clamp, powerToDecibels, sum } from "../../dsp/math.js";
import type { Lineup } from "../../lineup/lineup.js";
import { type Balance, leanOf } from "../../meter/balance.js";
import type { Analysis } from "../analyze/analyze.js";
import { BAND_CENTERS } from "../analyze/bands.js";
import type { TrackFeatures } from "../analyze/features.js";
import { lineupOf } from "../analyze/lineup.js";
import { METHODS } from "../methods/list.js";
import type { Plan } from "../methods/plans.js";
import { matchPlan, positionsAt } from "../plan/plan.js";
import { DEFAULT_WIDTH } from "../plan/settings.js";
import { ANGLE_PER_POSITION } from "../search/angles.js";
import { FIRST_PLACING_BAND } from "../search/knots.js";
import { panRangeOf } from "../search/pan-range.js";
import { CENTERED_AS_ASKED, checkPanOptions, type PanOptions, PINNED } from "../search/setup.js";
import type { Assessment } from "./assess-plan.js";
import { faultsOfPlaces, type StageFault } from "./broken-rules.js";
import { findLean, findLowSide, type PlacedSong } from "./leaning.js";

/** A stereo track that can be turned less than this, out of 1, is too wide for the rules of the stage. */
const TOO_WIDE: Position = 0.75;
/** From this difference in level on, the faders are the remedy for a pair that leans. */
const UNEQUAL: Decibels = 3;
const NOTICEABLE_LEAN: Decibels = 1.5;

/** What was measured on a plan. */
export interface Outcome extends Balance {
  readonly assessment: Assessment;
}

/** The published methods promise none of the rules, so for them only a lean that the user's pins cause is told of. */
export function ruleNotices(analysis: Analysis, plan: Plan, options: PanOptions, outcome: Outcome): Notice[] {
  const entries = matchPlan(plan, analysis.tracks);
  const pinned = entries
    .filter(({ reason, pan, azimuth }) => reason === PINNED && (pan || azimuth))
    .map((entry) => entry.name);
  if (plan.format) return leanNotices(outcome, pinned);
  // The search gives its reasons. A plan that has none was written by hand, and no rule gave way in it.
  const isStaged = "stage" in METHODS[plan.method] && entries.some(({ reason }) => reason !== undefined);
  if (!isStaged && pinned.length === 0) return [];
  const song: PlacedSong = {
    analysis,
    gains: entries.map((entry) => entry.gain),
    positions: entries.map((entry) => positionsAt(entry.pan === "auto" ? { ...entry, pan: 0 } : entry, BAND_CENTERS)),
  };
  const lineup = lineupOf(analysis, options);
  const lean = findLean(song, isStaged ? outcome : undefined);
  const cause = (): string =>
    pinned.length > 0
      ? `the other tracks cannot make up for pinning ${formatList(pinned)}.`
      : causeOfLean(lineup, lean?.track ?? 0);
  const notices = lean ? [{ code: "unbalanced", message: `${lean.words}: ${cause()}` }] : [];
  if (!isStaged) return notices;

  const { freed } = checkPanOptions(analysis.tracks, options);
  const isAsked = (track: number): boolean =>
    freed.has(track) || [PINNED, CENTERED_AS_ASKED].includes(entries[track].reason ?? "");
  const places = analysis.tracks.map((track, index) => placeOf(track, song.positions[index]));
  // A narrower mix is the user's choice, and scales the stage.
  const faults =
    plan.width < DEFAULT_WIDTH ? [] : faultsOfPlaces(lineup, places).filter((fault) => !fault.tracks.some(isAsked));
  const sentences = [
    ...describeFaults(song, faults),
    ...(pinned.length > 0 ? [] : [describeLows(song, lineup), !plan.unmask && describeWorseOff(outcome.assessment)]),
  ].filter(Boolean);
  return sentences.length > 0 ? [...notices, { code: "rule-gave-way", message: sentences.join(" ") }] : notices;
}

/** Beyond stereo, a lean is judged on the mix itself: at the ears, or in the fold-down. */
function leanNotices({ balance }: Outcome, pinned: readonly string[]): Notice[] {
  const lean = leanOf(balance ?? 0.5);
  if (Math.abs(lean) <= NOTICEABLE_LEAN) return [];
  const cause =
    pinned.length > 0
      ? `the other tracks cannot make up for pinning ${formatList(pinned)}`
      : "--gain or --pan can even it";
  const message = `The mix leans ${formatDecibels(Math.abs(lean))} to the ${lean < 0 ? "left" : "right"}: ${cause}.`;
  return [{ code: "unbalanced", message }];
}

function causeOfLean({ ensemble, tracks }: Lineup, track: number): string {
  const { name } = tracks[track];
  if (ensemble.mains.some((main) => main.track === track))
    return "the rule of balance gave way to the main microphones, which hear it so. A smaller --width evens it.";
  let rule = "the rules of the stage";
  if (ensemble.rows.flat().includes(track)) rule = "the order of the players";
  if (ensemble.spots.some((spot) => spot.track === track)) rule = "where the main microphones hear the players";
  return `the rule of balance gave way to ${rule}. ${name} adds most to that: lower it with --gain, or move it in with --pan.`;
}

const STAGE_RULES = {
  doubles: "a pair stands opposite",
  stack: "a stack fans out",
  kit: "the drums stand in order inside the kit",
} as const;

/** One sentence for the tracks that are too wide to place, and one for those that came in to keep the mix even. */
function describeFaults(song: PlacedSong, faults: readonly StageFault[]): (string | false)[] {
  const { tracks } = song.analysis;
  const gaveWay = (some: readonly StageFault[]): string => {
    const rules = [...new Set(some.map((fault) => STAGE_RULES[fault.rule]))];
    const names = [...new Set(some.flatMap((fault) => fault.tracks))].map((track) => tracks[track].name);
    return `The ${rules.length > 1 ? "rules" : "rule"} that ${rules.join(" and that ")} gave way for ${formatList(names)}`;
  };
  const isWide = (track: number): boolean => Math.max(...panRangeOf(tracks[track], 1).map(Math.abs)) < TOO_WIDE;
  const [wide, uneven] = [true, false].map((kind) => faults.filter((fault) => fault.tracks.some(isWide) === kind));
  const levelOf = (track: number): Decibels => powerToDecibels(sum(tracks[track].mean.energy)) + song.gains[track];
  const gap = Math.max(
    ...uneven.map(({ rule, tracks: [a, b] }) => (rule === "doubles" ? Math.abs(levelOf(a) - levelOf(b)) : 0)),
  );
  const remedy =
    gap >= UNEQUAL
      ? `Their levels differ by ${formatDecibels(gap)}: even them with --gain, or pin them with --pan.`
      : "Pin them with --pan to set them apart all the same.";
  return [
    wide.length > 0 && `${gaveWay(wide)}, since a wide stereo track is not turned far. --mono NAME lets it move.`,
    uneven.length > 0 && `${gaveWay(uneven)}, to keep the mix even. ${remedy}`,
  ];
}

function describeLows(song: PlacedSong, { ensemble }: Lineup): string | false {
  const side = ensemble.mains.some((main) => main.side !== 0) ? findLowSide(song) : undefined;
  return (
    side !== undefined &&
    "The lows leave the center: that rule gave way, since the main microphones go to their sides whole."
  );
}

function describeWorseOff({ tracks }: Assessment): string | false {
  const worse = tracks.filter(
    ({ masking }) => (masking.after ?? 0) > (masking.before ?? 0) + PRACTICE_LIMITS.maskingRise,
  );
  const parts = [...new Set(worse.map((track) => track.part))];
  return (
    parts.length > 0 &&
    `${formatList(parts)} ${parts.length > 1 ? "are" : "is"} more masked than in the plain sum: the rule that no part is worse off gave way to the stage. --gain makes up for it.`
  );
}

/** Where a track's energy above the lows is heard, once each band is turned. NaN for silence. */
function placeOf(
  { mean: { energy, difference, correlation } }: TrackFeatures,
  positions: readonly Position[],
): Position {
  const weighted = positions.map((position, band) => {
    const angle = ANGLE_PER_POSITION * position;
    const tilt = difference[band] * Math.cos(angle) + correlation[band] * Math.sin(angle);
    return energy[band] * Math.asin(clamp(tilt / (energy[band] || 1), -1, 1));
  });
  return sum(weighted.slice(FIRST_PLACING_BAND)) / sum(energy.subarray(FIRST_PLACING_BAND)) / ANGLE_PER_POSITION;
}
