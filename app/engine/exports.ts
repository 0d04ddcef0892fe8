// Files for the user to keep, written by the command's own encoders.
import type { AudioStream } from "../../src/audio/audio.js";
import { checkAudioOutput, type Encoding, startEncoding } from "../../src/audio/encode.js";
import { fileNamesFor } from "../../src/audio/file-names.js";
import { type Bits, PcmEncoder } from "../../src/audio/pcm-encoder.js";
import type { Role } from "../../src/audio/role.js";
import { type ChannelRange, measureRanges, shapeOfRange } from "../../src/audio/spool.js";
import { CEILING, ceilingGain, writeTargets } from "../../src/audio/write.js";
import type { Notice } from "../../src/core/errors.js";
import { formatDecibels } from "../../src/core/format.js";
import type { TaskOptions } from "../../src/core/task.js";
import type { Decibels } from "../../src/core/units.js";
import type { Plan } from "../../src/mix/plan.js";
import { render, renderBuses, renderStems } from "../../src/mix/render.js";
import { moveAudio } from "../../src/motion/move.js";
import type { MoveOptions } from "../../src/motion/options.js";
import { BlobSink, blobScratch } from "../../src/web/blob.js";
import { checkBytes } from "./limits.js";
import { songOf } from "./shelf.js";
import { zip } from "./zip.js";

export interface AudioFormat {
  readonly extension: ".wav" | ".flac";
  readonly bits: Bits;
}

export interface Exported {
  readonly name: string;
  readonly content: Blob | string;
  readonly notices?: readonly Notice[];
}

export function exportMix(id: number, plan: Plan, name: string, format: AudioFormat, task: TaskOptions) {
  return exportAudio(render(songOf(id), plan), `${name} mix${format.extension}`, { ...task, ...format, role: "mix" });
}

/** The song's first track, moved by itself or by the second. */
export function exportMove(id: number, options: MoveOptions, task: TaskOptions): Promise<Exported> {
  const [track, sidechain] = songOf(id).tracks;
  const moved = moveAudio(track.audio, { ...options, sidechain: sidechain?.audio });
  checkBytes("this file", 4 * moved.channelCount * moved.length, "panweave move TRACK -o out.wav");
  return exportAudio(moved, fileNamesFor([track.name], " moved.wav")[0], task);
}

/** The song is rendered twice, for the peaks and for the files: a tab has no room to keep it in between. */
export async function exportStems(
  id: number,
  plan: Plan,
  name: string,
  { extension, bits }: AudioFormat,
  task: TaskOptions,
): Promise<Exported> {
  const song = songOf(id);
  const stems = renderStems(song, plan);
  checkBytes(
    "these stems",
    (bits / 8) * stems.channelCount * stems.length,
    "panweave mix FOLDER --plan PLAN --stems DIR",
  );
  const names = song.tracks.map((track) => track.name);
  const files = fileNamesFor(names, extension).map((path) => new BlobSink(path));
  checkAudioOutput(files[0].path, { bits }, shapeOfRange(stems, pairsOf(stems)[0]));

  // The mix counts toward the gain too, so that the stems sum to it.
  const tracks = [...names.keys()];
  const withMix = renderBuses(song, plan, [tracks, ...tracks.map((track) => [track])]);
  const peaks = bits === 32 ? [] : await measureRanges(withMix, pairsOf(withMix), "measuring", task, async () => {});
  const gain = ceilingGain(peaks, bits);

  const encoder = new PcmEncoder();
  const encodings: Encoding[] = [];
  try {
    for (const [index, range] of pairsOf(stems).entries()) {
      const options = { bits, gain, seed: index + 1, role: "stem" } as const;
      encodings.push(await startEncoding(files[index], shapeOfRange(stems, range), options, encoder));
    }
    await measureRanges(stems, pairsOf(stems), "writing", task, (index, block, start) =>
      encodings[index].write(block, start),
    );
    for (const encoding of encodings) await encoding.finish();
  } catch (error) {
    for (const encoding of encodings) await encoding.cancel?.();
    throw error;
  }
  return { name: `${name} stems.zip`, content: await zip(files, task), notices: gainNotices("The stems were", gain) };
}

async function exportAudio(
  audio: AudioStream,
  name: string,
  options: TaskOptions & { bits?: Bits; role?: Role },
): Promise<Exported> {
  const file = new BlobSink(name);
  const target = { file, firstChannel: 0, channelCount: audio.channelCount };
  const [{ gain }] = await writeTargets([target], audio, blobScratch, options);
  return { name, content: await file.finish(), notices: gainNotices(`${name} was`, gain) };
}

function pairsOf({ channelCount }: AudioStream): ChannelRange[] {
  return Array.from({ length: channelCount / 2 }, (_, pair) => ({ firstChannel: 2 * pair, channelCount: 2 }));
}

function gainNotices(subject: string, gain: Decibels): Notice[] {
  const message = `${subject} turned down by ${formatDecibels(-gain)}, to stay under ${CEILING} dBTP.`;
  return gain < 0 ? [{ code: "turned-down", message }] : [];
}
