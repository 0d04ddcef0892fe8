import { basename } from "node:path";
import { nameKey, type TrackName } from "../../audio/tracks/track-names.js";
import { PanweaveError } from "../../core/errors.js";
import type { Seconds } from "../../core/units.js";
import type { LineupOptions } from "../../lineup/corrections.js";
import { checkMoment, type MaskingMap, mapMasking } from "../../masking/map/map.js";
import { measureMaskingOn } from "../../masking/measure.js";
import type { Clash, Masking } from "../../masking/result.js";
import { findPair, type MaskingSettings } from "../../masking/settings.js";
import { clashesBetween, worstClashes } from "../../masking/words/words.js";
import { renderStems } from "../../mix/render/render.js";
import { songTitle } from "../../node/input/find-files.js";
import { maskingReport } from "../../report/masking/report.js";
import { momentLines, pairLines, songLines } from "./masking-text.js";
import { onStems, type StemFlags } from "./stems.js";

interface MaskingFlags extends Partial<MaskingSettings>, LineupOptions, StemFlags {
  readonly pair?: string;
  readonly at?: Seconds;
  readonly gain?: Map<string, number>;
  readonly top?: number;
  readonly report?: string;
}

type Pair = readonly [string, string];

/** How many pieces of advice the summary gives, and how many pairs a report maps. */
const [LISTED, MAPPED] = [5, 4];

export const runMasking = onStems(async (stems, flags: MaskingFlags, { task, outputs, threads, saved, openSong }) => {
  const song = await openSong();
  const pair = flags.pair === undefined ? undefined : readPair(song.tracks, flags.pair);
  const at = flags.at === undefined ? undefined : checkMoment("--at", flags.at, song.length / song.sampleRate);
  if (at !== undefined && !pair) throw new PanweaveError("invalid-option", "--at needs --pair, to say which tracks.");
  const panned = saved && renderStems(song, saved);
  const report = outputs.addOptional(flags.report);

  const masking = await measureMaskingOn(threads.doChore, song, { ...flags, ...task, panned, pair });
  const worst = worstClashes(masking, MAPPED).map(({ masker, maskee }): Pair => [masker, maskee]);
  const mapping = { ...task, panned, at, columns: 420 };
  const maps = report || at !== undefined ? await mapMasking(song, masking, pair ? [pair] : worst, mapping) : [];
  const moment = at === undefined ? undefined : maps[0];
  if (report) {
    const facts = flags.plan === undefined ? [] : [`panned by ${basename(flags.plan)}`];
    report.write(
      maskingReport(masking, { title: song.name ?? songTitle(stems), maps, pair, facts, notices: song.notices }),
    );
  }
  const lines = pair ? pairLines(masking, pair) : songLines(masking, flags.top ?? LISTED);
  if (moment) lines.push("", ...momentLines(moment));
  if (report) lines.push("", `Wrote ${report.path}`);
  return { json: jsonOf(masking, pair, moment), lines, notices: song.notices };
});

/** Names may hold commas themselves, so the comma that has a track's name on each side is preferred. */
function readPair(tracks: readonly TrackName[], text: string): Pair {
  const keys = tracks.map(({ name }) => nameKey(name));
  const known = (pair: Pair): number => pair.filter((name) => keys.includes(nameKey(name))).length;
  const splits = [...text.matchAll(/,/g)].map(({ index }): Pair => [text.slice(0, index), text.slice(index + 1)]);
  const [first, second] = findPair(tracks, splits.sort((a, b) => known(b) - known(a))[0]);
  return [tracks[first].name, tracks[second].name];
}

/** The figures without the pictures' data. Those by band come only with `--pair`. */
function jsonOf(masking: Masking, pair: Pair | undefined, moment: MaskingMap | undefined): object {
  const { duration, settings, songLevel, frequencies, masked, advice } = masking;
  const byBand = (clash: Clash) => clash.bands.map((band, index) => ({ hz: frequencies[index], ...band }));
  const pairs = pair ? clashesBetween(masking, pair) : masking.pairs;
  return {
    duration,
    settings,
    songLevel,
    masked,
    tracks: masking.tracks.map(({ excitogram: _, ...figures }) => figures),
    advice: advice.filter(({ masker, maskee }) => !pair || (pair.includes(masker) && pair.includes(maskee))),
    pairs: pairs.map((clash) => ({ ...clash, bands: pair && byBand(clash) })),
    moment: moment && momentJson(moment),
  };
}

function momentJson({ tracks, frequencies, moment }: MaskingMap): object {
  const bands = moment.cells.map((cell, band) => ({
    hz: frequencies[band],
    maskee: cell && tracks[cell.maskee],
    smr: cell?.smr ?? null,
    coefficient: cell?.coefficient ?? null,
  }));
  return { time: moment.time, bands };
}
