// What finishing needs to hear of a song. It depends on who is playing, and not on any fader or position.

import type { Song } from "../../audio/tracks/song.js";
import { startStage, type TaskOptions } from "../../core/task.js";
import type { Decibels } from "../../core/units.js";
import type { LineupOptions } from "../../lineup/corrections.js";
import { haveSpill } from "../../lineup/evidence.js";
import { connect } from "../../lineup/parts.js";
import { leadingTracks } from "../../lineup/tune.js";
import { LoudnessMeter } from "../../meter/loudness.js";
import { playInto } from "../../meter/play-into.js";
import { type Analysis, combineScans, scannerFor } from "../analyze/analyze.js";
import { lineupOf } from "../analyze/lineup.js";
import { planMix } from "../methods/plan-mix.js";
import { afterSteps } from "../render/path.js";
import { renderBuses } from "../render/render.js";
import type { MicPlan } from "../steps/mics.js";
import { alignMicrophones } from "./microphones.js";
import { heldPowers } from "./notes.js";
import type { FinishOptions } from "./options.js";

/** Tracks that keep their blend: a source's microphones and returns, an instrument's two sides, or the main microphones. */
export interface SourceLoudness {
  readonly tracks: readonly number[];
  /** In LUFS; null for silence. */
  readonly loudness: Decibels | null;
  /** The K-weighted power in each tenth of a second. */
  readonly powers: Float64Array;
  /** For a source that leads: the power of the notes that it holds, in the same steps. */
  readonly held?: Float64Array;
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

export async function surveyTracks(song: Song, first: Analysis, options: SurveyOptions & TaskOptions): Promise<Survey> {
  if (options.alignMics) await startStage("aligning", options)(0);
  const mics = options.alignMics ? await alignMicrophones(song, first, lineupOf(first, options)) : undefined;
  const aligned = mics?.length ? afterSteps(song, { ...planMix(first, { method: "none" }), mics }) : song;
  const analysis = aligned === song ? first : await analyzeChanges(song, first, aligned);
  return { analysis, mics, sources: options.measuresSources ? await measureSources(aligned, analysis, options) : [] };
}

/** Scans only the tracks that differ from the song's. */
async function analyzeChanges(song: Song, { tracks }: Analysis, changed: Song): Promise<Analysis> {
  const scanner = scannerFor(song);
  const scans = [...tracks];
  for (const [index, track] of changed.tracks.entries()) {
    if (track !== song.tracks[index]) scans[index] = await scanner.scan(track, async () => {});
  }
  return combineScans(song, scans);
}

async function measureSources(song: Song, analysis: Analysis, options: LineupOptions & TaskOptions) {
  const lineup = lineupOf(analysis, options);
  const { tracks, sources: microphones, pairs } = lineup;
  const leading = leadingTracks(lineup);
  const stereoPairs = pairs.filter(({ kind, tracks: [a, b] }) => kind === "sides" && tracks[a].part === tracks[b].part);
  const { mains, returns } = lineup.ensemble;
  const fed = returns.map(({ track, feeder = track }) => [track, feeder]);
  const links = [...microphones, ...stereoPairs.map((pair) => pair.tracks), mains.map((main) => main.track), ...fed];
  const groups = connect(tracks.length, (a, b) => links.some((link) => link.includes(a) && link.includes(b)));
  const plan = planMix(analysis, { method: "none" });
  const sources: SourceLoudness[] = [];
  for (const [index, group] of groups.entries()) {
    const audio = group.length === 1 ? song.tracks[group[0]].audio : renderBuses(song, { plan, buses: [group] });
    const meter = new LoudnessMeter(audio);
    const { integrated } = await playInto(audio, meter, {
      signal: options.signal,
      onProgress: ({ fraction }) =>
        options.onProgress?.({ stage: "leveling", fraction: (index + fraction) / groups.length }),
    });
    const powers = Float64Array.from(meter.powers);
    const [loudest] = group.toSorted((a, b) => analysis.evidence.tracks[b].power - analysis.evidence.tracks[a].power);
    const held = leading.includes(loudest) ? await heldPowers(song.tracks[loudest].audio, powers.length) : undefined;
    const hasSpill = tracks.some(
      ({ part }, other) => part !== tracks[loudest].part && haveSpill(analysis.evidence.likeness[loudest][other]),
    );
    sources.push({ tracks: group, loudness: integrated, powers, held, hasSpill });
  }
  return sources;
}
