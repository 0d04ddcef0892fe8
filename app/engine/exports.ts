// Files for the user to keep, written by the command's own job and encoders.

import { outputNotices } from "../../src/audio/formats/output-formats.js";
import { fileNamesFor } from "../../src/audio/tracks/file-names.js";
import { checkAudioOutput } from "../../src/audio/write/encode.js";
import type { Bits } from "../../src/audio/write/pcm-encoder.js";
import { writeTargets } from "../../src/audio/write/write.js";
import type { Notice } from "../../src/core/errors.js";
import { formatDecibels } from "../../src/core/format.js";
import type { TaskOptions } from "../../src/core/task.js";
import type { Decibels } from "../../src/core/units.js";
import { CEILING } from "../../src/dsp/true-peak.js";
import { type Plan, withLoudness } from "../../src/mix/methods/plans.js";
import type { BouncedMix, MixSongOptions } from "../../src/mix/mix.js";
import { formatPlan } from "../../src/mix/plan/plan-file.js";
import { returnsIn } from "../../src/mix/render/path.js";
import { moveAudio } from "../../src/motion/move.js";
import type { MoveOptions } from "../../src/motion/settings/options.js";
import { type ProjectKind, exportProject as writeProject } from "../../src/project/export.js";
import { exportImpulses as writeImpulses } from "../../src/project/impulses.js";
import { reportOnMix } from "../../src/report/mix/report.js";
import { channelsOf, formatOf } from "../../src/space/format.js";
import { BlobSink, blobScratch } from "../../src/web/blob.js";
import { checkBytes } from "./limits.js";
import { mixOf, songOf } from "./shelf.js";
import { zip } from "./zip.js";

export interface AudioFormat {
  readonly extension: ".wav" | ".flac" | ".mp3";
  readonly bits: Bits;
}

/** A mix to export. */
export interface Order {
  readonly id: number;
  /** What the files are called after. */
  readonly name: string;
  readonly format: AudioFormat;
  readonly options: MixSongOptions;
  /** The one that `options` lead to, which is being played. */
  readonly plan: Plan;
}

export interface Exported {
  readonly name: string;
  readonly content: Blob | string;
  readonly notices?: readonly Notice[];
}

export async function exportMix(order: Order, task: TaskOptions): Promise<Exported> {
  const song = songOf(order.id);
  const file = new BlobSink(`${order.name} mix${order.format.extension}`);
  checkAudioOutput(file.path, order.format, { ...song, ...channelsOf(formatOf(order.plan)) });
  const mix = await mixOf(song, jobOf(order, task), blobScratch);
  await mix.write({ mix: file });
  const notices = [...ceilingNotices(`${file.path} was`, mix), ...outputNotices(file.path, song.sampleRate)];
  return { name: file.path, content: await file.finish(), notices };
}

/** The song is rendered twice, for the peaks and for the files: a tab has no room to keep it in between. */
export async function exportStems(order: Order, task: TaskOptions): Promise<Exported> {
  const [song, { bits, extension }] = [songOf(order.id), order.format];
  const names = [...song.tracks.map((track) => track.name), ...returnsIn(order.plan)];
  const channels = channelsOf(formatOf(order.plan));
  const bytes = (bits / 8) * channels.channelCount * names.length * song.length;
  checkBytes("these stems", bytes, "panweave mix FOLDER --plan PLAN --stems DIR");
  // Stems in MP3 would no longer sum to the mix.
  const stems = fileNamesFor(names, extension === ".mp3" ? ".wav" : extension).map((path) => new BlobSink(path));
  checkAudioOutput(stems[0].path, { bits }, { ...song, ...channels });
  const mix = await mixOf(song, { ...jobOf(order, task), stems: true });
  // The mix has the first dither.
  await mix.write({ stems }, 1);
  return {
    name: `${order.name} stems.zip`,
    content: await zip(stems, task),
    notices: ceilingNotices("The stems were", mix),
  };
}

/** A page knows no paths, so the project comes with its audio: in a zip, unless it is one file. */
export async function exportProject(kind: ProjectKind, order: Order, task: TaskOptions): Promise<Exported> {
  const song = songOf(order.id);
  const { files, create } = folder();
  const file = create(`${order.name}.${kind}`);
  const mix = await mixOf(song, jobOf(order, task));
  const notices = await writeProject(file, song, mix, { create, createScratch: blobScratch }, task);
  if (files.length === 1) return { name: file.path, content: await file.finish(), notices };
  return { name: `${order.name} ${kind}.zip`, content: await zip(files, task), notices };
}

export async function exportImpulses(order: Order, task: TaskOptions): Promise<Exported> {
  const song = songOf(order.id);
  const { files, create } = folder();
  const notices = await writeImpulses(song, await mixOf(song, jobOf(order, task)), create, task);
  return { name: `${order.name} impulses.zip`, content: await zip(files, task), notices };
}

/** A limiter's threshold is known only once the mix has been measured. */
export async function exportPlan(order: Order, task: TaskOptions): Promise<Exported> {
  const { plan } = order.plan.limit ? await mixOf(songOf(order.id), jobOf(order, task)) : order;
  return { name: `${order.name} plan.json`, content: formatPlan(withLoudness(plan, order.options.loudness)) };
}

/** The job runs from the start, since the page also tells what auto-level found. */
export async function exportReport({ id, name, format, options }: Order, task: TaskOptions): Promise<Exported> {
  const mix = await mixOf(songOf(id), { ...options, ...task, bits: format.bits });
  return { name: `${name} report.html`, content: await reportOnMix(mix, { ...task, title: name }) };
}

/** The song's first track, moved by itself or by the second. */
export async function exportMove(id: number, options: MoveOptions, task: TaskOptions): Promise<Exported> {
  const [track, sidechain] = songOf(id).tracks;
  const moved = moveAudio(track.audio, { ...options, sidechain: sidechain?.audio });
  const { channelCount, length } = moved;
  checkBytes("this file", 4 * channelCount * length, "panweave move TRACK -o out.wav");
  const file = new BlobSink(fileNamesFor([track.name], " moved.wav")[0]);
  const [{ gain }] = await writeTargets([{ file, firstChannel: 0, channelCount }], moved, blobScratch, task);
  const notices = ceilingNotices(`${file.path} was`, { gain, wantedGain: 0, notices: [] });
  return { name: file.path, content: await file.finish(), notices };
}

function jobOf({ options: { instrument, part, loudness }, format, plan }: Order, task: TaskOptions): MixSongOptions {
  return { ...task, instrument, part, loudness, bits: format.bits, plan };
}

function folder(): { files: BlobSink[]; create(path: string): BlobSink } {
  const files: BlobSink[] = [];
  return { files, create: (path) => files[files.push(new BlobSink(path)) - 1] };
}

type Levels = Pick<BouncedMix, "gain" | "wantedGain" | "notices">;

function ceilingNotices(subject: string, { gain, wantedGain, notices }: Levels): Notice[] {
  const missed = notices.filter(({ code }) => code === "loudness-limited");
  if (missed.length > 0) return missed;
  const cut: Decibels = wantedGain - gain;
  const message = `${subject} turned down by ${formatDecibels(cut)}, to stay under ${CEILING} dBTP.`;
  return cut > 0 ? [{ code: "turned-down", message }] : [];
}
