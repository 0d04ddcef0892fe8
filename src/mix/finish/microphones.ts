// Finds the delay and the polarity that make the microphones on one source add up.
import type { Song } from "../../audio/tracks/song.js";
import type { Notice } from "../../core/errors.js";
import { formatDecibels, formatList, round } from "../../core/format.js";
import type { Decibels } from "../../core/units.js";
import { powerToDecibels, sum } from "../../dsp/math.js";
import { type Instrument, isAmbient } from "../../lineup/instruments.js";
import type { Lineup } from "../../lineup/lineup.js";
import type { Analysis } from "../analyze/analyze.js";
import type { MicPlan } from "../steps/mics.js";
import { type Match, Matcher } from "./matcher.js";

/** Two waveforms that correlate less than this at their best lag are no microphones on one source. */
const ONE_SOURCE = 0.3;
/** The same, for two tracks of one instrument that neither their names nor the analysis have tied together. */
const SURELY_ONE_SOURCE = 0.5;
/** Such tracks are looked at only if they are this coherent. A delay of a third of a frame leaves this much. */
const SOME_COHERENCE = 0.05;
/** Microphones whose correlation is already this share of the best are left alone. */
const CLOSE_ENOUGH = 0.97;
/** A drum is inverted if it correlates with the overheads less than this. */
const AGAINST_OVERHEADS = -0.05;
const CLOSE_DRUMS: readonly (Instrument | null)[] = ["kick", "snare", "tom"];
const NOTICEABLE_LOSS: Decibels = 1.5;

/** A track against the first microphone of its source. */
interface Offset {
  readonly track: number;
  readonly match?: Match;
}

/** The later microphones of each source move to the earliest. Drums then take the polarity of the overheads. */
export async function alignMicrophones(song: Song, analysis: Analysis, lineup: Lineup): Promise<MicPlan[]> {
  const matcher = new Matcher(song, analysis);
  const overheads = [...lineup.tracks.keys()].filter((track) => lineup.tracks[track].instrument === "overheads");
  const plans: MicPlan[] = [];
  for (const offsets of await measureSources(matcher, analysis, lineup)) {
    const moves = offsets.map(({ track, match }) =>
      match && match.asSummed < CLOSE_ENOUGH * Math.abs(match.best)
        ? { track, lag: match.lag, invert: match.best < 0 }
        : { track, lag: 0, invert: false },
    );
    const [earliest] = moves.toSorted((a, b) => a.lag - b.lag);
    const isDrum = CLOSE_DRUMS.includes(lineup.tracks[earliest.track].instrument);
    let withOverheads = 0;
    for (const overhead of isDrum ? overheads : []) {
      withOverheads += (await matcher.compare(earliest.track, overhead)).asSummed / overheads.length;
    }
    const isAgainst = withOverheads < AGAINST_OVERHEADS;
    for (const { track, lag, invert: own } of moves) {
      const delay = round((1000 * (earliest.lag - lag)) / song.sampleRate, 3);
      const invert = (own !== earliest.invert) !== isAgainst;
      if (delay !== 0 || invert) plans.push({ name: song.tracks[track].name, delay, invert });
    }
  }
  return plans;
}

/** Says so where the microphones on one source partly cancel, as they are. */
export async function cancellationNotices(song: Song, analysis: Analysis, lineup: Lineup): Promise<Notice[]> {
  if (lineup.sources.every((source) => source.length === 1)) return [];
  const sources = await measureSources(new Matcher(song, analysis), analysis, lineup);
  const faults = sources.flatMap(([first, ...others]) =>
    others.flatMap(({ track, match }) => {
      const names = [first.track, track].map((one) => song.tracks[one].name).join(" and ");
      const loss = match ? lossOf(match) : 0;
      return loss >= NOTICEABLE_LOSS ? [`${names} (by ${formatDecibels(loss)})`] : [];
    }),
  );
  const message = `Microphones on one source cancel each other: ${formatList(faults)}. --align-mics mends that.`;
  return faults.length > 0 ? [{ code: "mics-cancel", message }] : [];
}

function lossOf({ asSummed, best, evenness }: Match): Decibels {
  return powerToDecibels((1 + evenness * Math.abs(best)) / Math.max(1e-6, 1 + evenness * asSummed));
}

/**
 * Each source's tracks against its loudest. Doubles never match, and the two sides of a spaced pair are two sources.
 * Overheads and rooms are left out, since their distance is part of their sound.
 */
async function measureSources(matcher: Matcher, { tracks, evidence }: Analysis, lineup: Lineup): Promise<Offset[][]> {
  const sides = lineup.pairs.filter(({ kind }) => kind === "sides").flatMap((pair) => pair.tracks);
  const close = [...tracks.keys()].filter((track) => !isAmbient(lineup.tracks[track].instrument));
  const left = new Set(close.toSorted((a, b) => sum(tracks[b].mean.energy) - sum(tracks[a].mean.energy)));
  const leastMatch = (a: number, b: number): number | undefined => {
    if (lineup.sources.some((source) => source.includes(a) && source.includes(b))) return ONE_SOURCE;
    const { instrument } = lineup.tracks[a];
    const mayBeOne = instrument === "bass" && lineup.tracks[b].instrument === instrument;
    const isSide = sides.includes(a) || sides.includes(b);
    return mayBeOne && !isSide && evidence.likeness[a][b].coherence > SOME_COHERENCE ? SURELY_ONE_SOURCE : undefined;
  };
  const sources: Offset[][] = [];
  for (const first of left) {
    left.delete(first);
    const offsets: Offset[] = [{ track: first }];
    for (const track of left) {
      const least = leastMatch(first, track);
      const match = least === undefined ? undefined : await matcher.compare(first, track);
      if (!match || Math.abs(match.best) < (least ?? 1)) continue;
      offsets.push({ track, match });
      left.delete(track);
    }
    sources.push(offsets);
  }
  return sources;
}
