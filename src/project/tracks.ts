// Each track of a project plays the user's own file where that will do, or else a copy, or else its rendered stem.

import { fileNamesFor } from "../audio/tracks/file-names.js";
import type { Song, Track } from "../audio/tracks/song.js";
import { filesBehind } from "../audio/tracks/stereo-pair.js";
import { encodeAudio } from "../audio/write/encode.js";
import type { Notice } from "../core/errors.js";
import type { TaskOptions } from "../core/task.js";
import type { Decibels, Samples } from "../core/units.js";
import type { Mix } from "../mix/mix.js";
import { matchPlan } from "../mix/plan/plan.js";
import { planAfterSteps, returnsIn } from "../mix/render/path.js";
import { masterStepIn } from "../mix/steps/list.js";
import { copyBytes, MEDIA_FORMAT, type StemTarget, writeStems } from "./media.js";
import { type FindFile, originalsOf } from "./originals.js";
import { stripIn } from "./panning.js";
import { type Clip, type Daw, liftOf, type ProjectTrack, type ProjectWriter } from "./project.js";

interface Destination {
  readonly daw: Daw;
  readonly writer: ProjectWriter;
  readonly findFile?: FindFile;
}

/** A project's tracks, in the song's order, and then the returns. Writes the audio that the project has to hold itself. */
export async function carryTracks(song: Song, mix: Mix, destination: Destination, task: TaskOptions) {
  const { daw, writer } = destination;
  const plans = planAfterSteps({ ...mix.plan, tracks: matchPlan(mix.plan, song.tracks) }).tracks;
  const names = [...song.tracks.map((track) => track.name), ...returnsIn(mix.plan)];
  const fileNames = fileNamesFor(names, "");
  const inputs = song.tracks.flatMap(({ audio }) => filesBehind(audio) ?? []).map((part) => part.source.name);
  const tracks: ProjectTrack[] = [];
  const stems: StemTarget[] = [];
  const remarks = new Map<string, string[]>();
  const remark = (words: string, name: string): void => void remarks.set(words, [...(remarks.get(words) ?? []), name]);
  // What a fader has no room for goes into the audio.
  const onFader = (gain: Decibels, lift = 0): Decibels => Math.min(gain, (daw.mostGain ?? Infinity) - lift);
  const master = onFader(mix.gain);

  for (const [index, name] of names.entries()) {
    const track = song.tracks[index];
    const wanted = plans[index].gain + (mix.gain - master);
    const strip = stripIn(daw, mix.plan, plans[index], track?.audio.channelCount ?? 2, song.sampleRate);
    if (typeof strip === "string") {
      const gain = daw.hasEffects ? wanted : 0;
      const { path, file } = writer.createMedia(`${fileNames[index]}.wav`);
      const clip: Clip = { paths: [path], container: "wav", channelCount: 2, start: 0, length: song.length };
      stems.push({ track: index, file, gain: -gain - master });
      tracks.push({ name, clip, gain, position: 0 });
      remark(`rendered stems, because ${strip}`, name);
    } else {
      const { shift, ...settings } = strip;
      const gain = onFader(wanted, liftOf(strip.automation));
      const { clip, isCopy } = await clipOf(track, fileNames[index], inputs, wanted - gain, destination, task);
      tracks.push({ name, clip: shifted(clip, shift), gain, ...settings });
      const why = wanted > gain ? "no fader reaches their gain" : `${daw.name} cannot use their files as they are`;
      if (isCopy) remark(`copies, because ${why}`, name);
    }
  }
  await writeStems(mix.stemsBeforeMaster, stems, task);

  const notices = [...remarks].map(
    ([remark, list]): Notice => ({
      code: "project-holds-audio",
      message: `The project holds these tracks as ${remark}: ${list.join(", ")}.`,
    }),
  );
  const last = masterStepIn(mix.plan);
  if (last)
    notices.push({ code: "project-lacks-master", message: `The project lacks ${last.title}. ${last.inDaw.remedy}` });
  return { tracks, master, notices };
}

function shifted(clip: Clip, shift: Samples): Clip {
  const skip = Math.max(0, -(clip.start + shift));
  return { ...clip, start: clip.start + shift + skip, length: Math.max(1, clip.length - skip), skip };
}

/** The unpanned track, after `gain`. */
async function clipOf(
  { audio }: Track,
  fileName: string,
  inputs: readonly string[],
  gain: Decibels,
  { daw, writer, findFile }: Destination,
  task: TaskOptions,
): Promise<{ clip: Clip; isCopy: boolean }> {
  const { channelCount } = audio;
  const originals = gain === 0 ? await originalsOf(audio, findFile) : [];
  if (originals.length > 0 && originals.every(({ container }) => daw.plays.includes(container))) {
    const [{ source, container, start, length }] = originals;
    const clip = { container, channelCount, start, length };
    const paths = originals.flatMap(({ path }) => path ?? []);
    if (paths.length === originals.length && daw.canLink(paths, inputs))
      return { clip: { ...clip, paths, isLinked: true }, isCopy: false };
    if (originals.length === 1) {
      const { path, file } = writer.createMedia(`${fileName}.${container}`);
      await copyBytes(source, file, task);
      // Where no file could be referred to, to hold them all is no news.
      return { clip: { ...clip, paths: [path] }, isCopy: findFile !== undefined && daw.hasEffects };
    }
  }
  const { path, file } = writer.createMedia(`${fileName}.wav`);
  await encodeAudio(file, audio, { ...task, ...MEDIA_FORMAT, gain });
  return { clip: { paths: [path], container: "wav", channelCount, start: 0, length: audio.length }, isCopy: true };
}
