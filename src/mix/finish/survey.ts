// What finishing needs to hear of a song. It depends on who is playing, and not on any fader or position.

import { doAlone } from "../../audio/tracks/chore.js";
import type { Song } from "../../audio/tracks/song.js";
import { startStage, type TaskOptions } from "../../core/task.js";
import type { LineupOptions } from "../../lineup/corrections.js";
import { haveSpill } from "../../lineup/evidence.js";
import { connect } from "../../lineup/parts.js";
import { leadingTracks } from "../../lineup/tune.js";
import { type Analysis, combineScans, SCANNING } from "../analyze/analyze.js";
import { lineupOf } from "../analyze/lineup.js";
import { planMix } from "../methods/plan-mix.js";
import { afterSteps } from "../render/path.js";
import type { MicPlan } from "../steps/mics.js";
import { LEVELING, type SourceLevels } from "./leveling.js";
import { alignMicrophones } from "./microphones.js";
import type { FinishOptions } from "./options.js";

/** Tracks that keep their blend: a source's microphones and returns, an instrument's two sides, or the main microphones. */
export interface SourceLoudness extends SourceLevels {
  readonly tracks: readonly number[];
  /** Whether its microphones and those of another part hear some of the same. */
  readonly hasSpill: boolean;
}

/** It is plain data, which can be sent to a worker. */
export interface Survey {
  /** Of the tracks after `mics`. */
  readonly analysis: Analysis;
  readonly mics?: readonly MicPlan[];
  /** Empty if no step needs them. */
  readonly sources: readonly SourceLoudness[];
}

/** What a survey depends on. */
export interface SurveyOptions extends LineupOptions {
  readonly alignMics: boolean;
  readonly measuresSources: boolean;
}

export function surveyOptionsOf(options: FinishOptions & LineupOptions): SurveyOptions {
  const { instrument, part, alignMics = false, autoLevel, ride, reverb = false } = options;
  return { instrument, part, alignMics, measuresSources: Boolean(autoLevel || ride) || reverb !== false };
}

export async function surveyTracks(
  song: Song,
  first: Analysis,
  options: SurveyOptions & TaskOptions,
  doChore = doAlone,
): Promise<Survey> {
  const { instrument, part } = options;
  if (options.alignMics) await startStage("aligning", options)(0);
  const mics = options.alignMics ? await alignMicrophones(song, first, lineupOf(first, options)) : undefined;
  const aligning = () => ({ ...planMix(first, { instrument, part, method: "none" }), ...(mics?.length && { mics }) });
  const analysis = mics?.length ? await analyzeChanges(song, first, afterSteps(song, aligning()), options) : first;
  if (!options.measuresSources) return { analysis, mics, sources: [] };
  const sources = findSources(analysis, options);
  const levels = await doChore(LEVELING, { song, settings: aligning(), pieces: sources }, options);
  return { analysis, mics, sources: sources.map(({ lead: _, ...source }, index) => ({ ...source, ...levels[index] })) };
}

/** Scans only the tracks that differ from the song's. */
async function analyzeChanges(song: Song, { tracks }: Analysis, changed: Song, { signal }: TaskOptions) {
  const pieces = [...song.tracks.keys()].filter((track) => changed.tracks[track] !== song.tracks[track]);
  const scans = await doAlone(SCANNING, { song: changed, settings: undefined, pieces }, { signal });
  return combineScans(
    song,
    tracks.map((scan, track) => scans[pieces.indexOf(track)] ?? scan),
  );
}

function findSources(analysis: Analysis, options: LineupOptions) {
  const lineup = lineupOf(analysis, options);
  const { tracks, sources: microphones, pairs } = lineup;
  const leading = leadingTracks(lineup);
  const stereoPairs = pairs.filter(({ kind, tracks: [a, b] }) => kind === "sides" && tracks[a].part === tracks[b].part);
  const { mains, returns } = lineup.ensemble;
  const fed = returns.map(({ track, feeder = track }) => [track, feeder]);
  const links = [...microphones, ...stereoPairs.map((pair) => pair.tracks), mains.map((main) => main.track), ...fed];
  const groups = connect(tracks.length, (a, b) => links.some((link) => link.includes(a) && link.includes(b)));
  return groups.map((group) => {
    const [loudest] = group.toSorted((a, b) => analysis.evidence.tracks[b].power - analysis.evidence.tracks[a].power);
    const hasSpill = tracks.some(
      ({ part }, other) => part !== tracks[loudest].part && haveSpill(analysis.evidence.likeness[loudest][other]),
    );
    return { tracks: group, lead: leading.includes(loudest) ? loudest : undefined, hasSpill };
  });
}
