// A preview of the mix, as libraries of multitracks ship it: encoded, often cut short, and starting anywhere in the song.
import { type Audio, newChannels } from "../../audio/audio.js";
import { shapeOf } from "../../audio/shape.js";
import type { Song } from "../../audio/tracks/song.js";
import { startStage, type TaskOptions } from "../../core/task.js";
import type { Samples } from "../../core/units.js";
import { Correlator, peakBetween } from "../../dsp/correlation.js";
import { quantile } from "../../dsp/math.js";
import { hann } from "../../dsp/window.js";
import { MIXDOWN, says } from "../../lineup/names/file-words.js";
import { instrumentOf } from "../../lineup/names/names.js";
import { splitWords, withoutSharedWords } from "../../lineup/names/words.js";
import { excerptSize, readExcerpts, spreadOver } from "./excerpts.js";
import { findMixdowns } from "./mixdowns.js";
import type { FiledSong, FiledTrack, Stray } from "./stray.js";
import { isLossy } from "./versions.js";

/** Each takes a pass over the whole song. */
const MOST_SUSPECTS = 3;

/** Looks only at tracks that are named as a mix, or that are encoded and of another length among lossless stems. */
export async function findPreviews(song: FiledSong, task: TaskOptions) {
  const { tracks } = song;
  const found = new Map<number, Stray>();
  const names = withoutSharedWords(tracks.map(({ name }) => splitWords(name)));
  const usualLength = quantile(
    tracks.map(({ audio }) => audio.length),
    0.5,
  );
  const areLossless = tracks.filter(isLossy).length < tracks.length / 3;
  const clues = tracks.map((track, index) => ({
    isNamed: says(names[index], MIXDOWN) && !instrumentOf(names[index]),
    isOdd: areLossless && isLossy(track),
    endsApart: Math.abs(track.audio.length - usualLength) > song.sampleRate / 4,
  }));
  const suspects = [...clues.keys()].filter((i) => clues[i].isNamed || (clues[i].isOdd && clues[i].endsApart));
  const others = tracks.filter((_, index) => !suspects.includes(index));
  for (const index of others.length < 2 || suspects.length > MOST_SUSPECTS ? [] : suspects) {
    const { isNamed, isOdd, endsApart } = clues[index];
    const isMix = await isMixOf({ ...song, tracks: others }, tracks[index], task);
    // Mastering may leave too little of the waveform to fit, but no part is named, encoded and cut like that.
    if (isMix || (isNamed && isOdd && endsApart)) found.set(index, { reason: "mixdown", what: "a preview of the mix" });
    else if (isNamed && (isOdd || endsApart)) found.set(index, { reason: "doubtful", what: "a preview of the mix" });
  }
  return found;
}

async function isMixOf(song: Song, preview: FiledTrack, task: TaskOptions): Promise<boolean> {
  const offset = await offsetIn(song, preview.audio, task);
  const { length } = preview.audio;
  const shifted = song.tracks.map((track) => {
    const read: Audio["read"] = (start, into) => track.audio.read(start + offset, into);
    return { ...track, audio: { ...shapeOf(track.audio), length, read } };
  });
  const both = { ...song, length, tracks: [preview, ...shifted] };
  return (await findMixdowns(both, await readExcerpts(both, spreadOver(both), task), task)).has(0);
}

/** Where in the song the preview starts, by the place at which its middle best matches the plain sum. */
async function offsetIn({ tracks, length, sampleRate }: Song, preview: Audio, task: TaskOptions): Promise<Samples> {
  const advance = startStage("checking", { signal: task.signal });
  const size = 32 * excerptSize(sampleRate);
  const [block, ...channels] = newChannels(3, size);
  const sumAt = async (all: readonly Audio[], start: Samples): Promise<Float32Array> => {
    block.fill(0);
    for (const audio of all) {
      const own = channels.slice(0, audio.channelCount);
      await audio.read(start, own);
      for (const channel of own) for (let i = 0; i < size; i++) block[i] += channel[i];
    }
    return block;
  };
  const middle = Math.max(0, Math.floor(preview.length / 2 - size / 8));
  const excerpt = await sumAt([preview], middle);
  const probe = hann(size / 4).map((gain, i) => gain * excerpt[i]);
  const [correlator, stems, step] = [new Correlator(size), tracks.map(({ audio }) => audio), size - probe.length];
  let best = { offset: 0, height: 0 };
  for (let start = 0; start < length; start += step) {
    const { lag, height } = peakBetween(correlator.correlate(await sumAt(stems, start), probe, true), 0, step);
    if (height > best.height) best = { offset: start + lag - middle, height };
    await advance(start / length);
  }
  return best.offset;
}
