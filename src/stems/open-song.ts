// From the files that were handed over to a song, on any platform.

import { forEachBlock } from "../audio/audio.js";
import { checkTrackCount } from "../audio/limits.js";
import { type Conversion, isNeeded } from "../audio/read/convert.js";
import { load, type OpenedAudio, type Platform } from "../audio/read/open.js";
import { isSurround } from "../audio/read/surround.js";
import { asMono } from "../audio/tracks/mono.js";
import { ALIGNMENTS, type Song } from "../audio/tracks/song.js";
import { checkChoice } from "../core/checks.js";
import { startStage, type TaskOptions } from "../core/task.js";
import type { Hertz } from "../core/units.js";
import { sum } from "../dsp/math.js";
import { assemble } from "./assemble.js";
import { layOutTracks, type Stem } from "./files/layout.js";
import { Intake, selectStems } from "./files/select.js";
import { joinSplitTakes } from "./files/split-takes.js";
import type { StemFile, StemOptions } from "./stem-file.js";
import { chooseTracks } from "./strays/choose.js";

/** Makes a song of files. A platform passes its own `intake` if it has already gathered notices while finding them. */
export async function openSong(
  files: readonly StemFile[],
  platform: Platform,
  options: StemOptions = {},
  intake = new Intake("these files", options.skipBadFiles),
): Promise<Song> {
  const { notices } = intake;
  const chosen = options.align ?? options.plan?.align;
  const align = checkChoice("align", chosen ?? "start", ALIGNMENTS);
  const selected = await joinSplitTakes(await selectStems(files, platform, intake, options), options.plan, notices);
  checkTrackCount(layOutTracks(selected).length);
  const loaded = await loadAll(selected, platform, intake, options);
  if (loaded.size === 0) throw intake.nothingLeft();
  const layouts = layOutTracks([...loaded.keys()], notices);
  const whole = assemble(layouts, loaded, align);

  // What is left out has no say in the song's length, time reference or sample rate.
  const { leftOut, mono, notices: reasons } = await chooseTracks(whole, options);
  const kept = layouts.filter(({ name }) => !leftOut.some((track) => track.name === name));
  const stems = [...new Set(kept.flatMap((layout) => layout.stems))];
  const isRateKept = highestRate(stems) === highestRate([...loaded.keys()]);
  const song = assemble(kept, isRateKept ? loaded : await loadAll(stems, platform, intake, options), align);
  const tracks = song.tracks.map((track) => asMono(track, mono.get(track.name)));
  return { ...song, tracks, leftOut, whole, align: chosen, notices: [...notices, ...reasons, ...song.notices] };
}

function highestRate(stems: readonly Stem[]): Hertz {
  return Math.max(...stems.map((stem) => stem.header.format.sampleRate));
}

/** Loads the stems in turn, or all at once where the platform has workers. The first failure stops the rest. */
async function loadAll(
  stems: readonly Stem[],
  platform: Platform,
  intake: Intake,
  options: StemOptions,
): Promise<Map<Stem, OpenedAudio>> {
  const sampleRate = highestRate(stems);
  const conversions = stems.map(
    ({ header }): Conversion => ({ header, sampleRate, foldsToStereo: isSurround(header.format) }),
  );
  const sizes = stems.map((stem, index) => (isNeeded(conversions[index]) ? stem.source.size : 0));
  const done = sizes.map(() => 0);
  const failed = new AbortController();
  const signal = options.signal ? AbortSignal.any([options.signal, failed.signal]) : failed.signal;
  const results: (OpenedAudio | undefined)[] = [];
  if (sum(sizes) > 0) startStage("decoding", options);

  const loadOne = async (stem: Stem, index: number): Promise<void> => {
    const onProgress: TaskOptions["onProgress"] = ({ stage, fraction }) => {
      done[index] = fraction * sizes[index];
      options.onProgress?.({ stage, fraction: sum(done) / sum(sizes) });
    };
    try {
      const audio = await load(stem.source, conversions[index], platform, { signal, onProgress });
      // A sample that is not a number shows only when it is read, and that would be too late to skip its file.
      const mayBeBad = options.skipBadFiles && sizes[index] === 0 && audio.format.encoding === "float";
      if (mayBeBad) await forEachBlock(audio, "checking", { signal }, () => {});
      if (sizes[index] > 0) onProgress({ stage: "decoding", fraction: 1 });
      results[index] = audio;
    } catch (error) {
      intake.passOver(error);
    }
  };
  if (platform.convert)
    await Promise.all(stems.map((stem, i) => loadOne(stem, i).catch((error) => failed.abort(error))));
  else for (const [index, stem] of stems.entries()) await loadOne(stem, index);
  failed.signal.throwIfAborted();
  return new Map(stems.flatMap((stem, index) => (results[index] ? [[stem, results[index]] as const] : [])));
}
