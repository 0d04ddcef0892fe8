import type { Audio, AudioStream } from "../../audio/audio.js";
import { checkAudioOutput } from "../../audio/write/encode.js";
import { type WriteOptions, type WriteResult, type WriteTarget, writeTargets } from "../../audio/write/write.js";
import { PanweaveError } from "../../core/errors.js";
import { createScratch } from "../files/scratch.js";
import { type OutputFile, withOutputs } from "./outputs.js";

/**
 * Writes a WAV, FLAC or MP3 file, as the path's extension says. It appears whole or not at all. Integer output that
 * would pass -1 dBTP is turned down by one gain.
 */
export async function writeAudio(
  path: string,
  audio: Audio | AudioStream,
  options: WriteOptions = {},
): Promise<WriteResult> {
  checkAudioOutput(path, options, audio);
  // The MP3 encoder's worker thread inherits this flag of Node's, and then fails, as its script is not a module.
  if (/\.mp3$/i.test(path) && /--input-type[= ]module/.test(process.execArgv.join(" "))) {
    const message = `Cannot write ${path}: the MP3 encoder does not run under --input-type=module. Use a .mjs file.`;
    throw new PanweaveError("unsupported-format", message);
  }
  return withOutputs((outputs) => {
    outputs.protect(audio);
    return writeAudioTo(outputs.add(path), audio, options);
  });
}

/** As `writeAudio`, into one of a job's outputs. */
export async function writeAudioTo(
  file: OutputFile,
  audio: Audio | AudioStream,
  options: WriteOptions = {},
): Promise<WriteResult> {
  const [result] = await writeChannelsTo([{ file, firstChannel: 0, channelCount: audio.channelCount }], audio, options);
  return result;
}

/** Writes ranges of a stream's channels to a file each, with one common gain. Gives a result for each. */
export function writeChannelsTo(
  targets: readonly WriteTarget[],
  audio: Audio | AudioStream,
  options: WriteOptions = {},
): Promise<WriteResult[]> {
  return writeTargets(targets, audio, createScratch, options);
}
