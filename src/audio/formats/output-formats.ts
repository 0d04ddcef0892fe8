// The formats that are written, and what each can hold.
import { type Notice, PanweaveError } from "../../core/errors.js";
import { formatHertz } from "../../core/format.js";
import type { Hertz } from "../../core/units.js";
import { checkShape } from "../limits.js";
import type { AudioShape } from "../shape.js";
import type { Bits } from "../write/pcm-encoder.js";
import { startFlac } from "./flac/flac-writer.js";
import type { FileDescription } from "./header.js";
import { startMp3 } from "./mp3/mp3-writer.js";
import { startWav } from "./pcm/wav-writer.js";

export type OutputFormat = keyof typeof WRITERS;

/** Each loads its encoder only when it is started. */
export const WRITERS = { wav: startWav, flac: startFlac, mp3: startMp3 };

const FLAC_RATES = [8000, 16000, 22050, 24000, 32000, 44100, 48000, 88200, 96000, 176400, 192000];
const MP3_RATES = [8000, 11025, 12000, 16000, 22050, 24000, 32000, 44100, 48000];
const MOST_CHANNELS = { flac: 8, mp3: 2 };

/** The format that `path` asks for. Throws if it cannot hold these bits or, if it is given, audio of this shape. */
export function outputFormatOf(path: string, bits: Bits, shape?: AudioShape): OutputFormat {
  const refuse = (reason: string): PanweaveError =>
    new PanweaveError("invalid-option", `Cannot write ${path}: ${reason}.`);
  if (shape) checkShape(path, shape);
  if (shape && !Number.isInteger(shape.sampleRate)) throw refuse("its sample rate is not a whole number");
  if (/\.wav$|^\/dev\/null$/i.test(path)) return "wav";
  const format = (["flac", "mp3"] as const).find((extension) => path.toLowerCase().endsWith(`.${extension}`));
  if (!format) throw refuse("the name of an audio file must end in .wav, .flac or .mp3");
  const name = format.toUpperCase();
  if (bits === 32) throw refuse(`${name} holds no 32-bit float. Use 16 or 24 bits, or .wav`);
  if (shape && shape.channelCount > MOST_CHANNELS[format]) {
    throw refuse(`${name} holds up to ${MOST_CHANNELS[format]} channels, not ${shape.channelCount}. Use .wav`);
  }
  if (shape && format === "flac" && !FLAC_RATES.includes(shape.sampleRate)) {
    throw refuse(`the FLAC encoder does not take ${shape.sampleRate} Hz. Use .wav`);
  }
  if (shape && storedAs(format, { ...shape, bits }).length === 0) {
    throw refuse(`there are no samples to make ${name} of`);
  }
  return format;
}

/** The file as its format will store it. The MP3 encoder takes 16 bits, and a rate that MP3 lacks becomes 44.1 or 48 kHz. */
export function storedAs(format: OutputFormat, file: FileDescription): FileDescription {
  if (format !== "mp3") return file;
  const sampleRate = mp3Rate(file.sampleRate);
  return { ...file, bits: 16, sampleRate, length: Math.round((file.length * sampleRate) / file.sampleRate) };
}

/** Below a sample rate of 32 kHz, LAME scales its input by 0.95. This factor makes up for it. */
export function makeUpGain(format: OutputFormat, sampleRate: Hertz): number {
  return format === "mp3" && sampleRate < 32000 ? 1 / 0.95 : 1;
}

/** A notice, if the file at `path` will not have the audio's sample rate. */
export function outputNotices(path: string | undefined, sampleRate: Hertz): Notice[] {
  if (path === undefined || outputFormatOf(path, 16) !== "mp3" || mp3Rate(sampleRate) === sampleRate) return [];
  const message = `MP3 has no rate of ${formatHertz(sampleRate)}, so ${path} is at ${formatHertz(mp3Rate(sampleRate))}.`;
  return [{ code: "resampled", message }];
}

function mp3Rate(sampleRate: Hertz): Hertz {
  if (MP3_RATES.includes(sampleRate)) return sampleRate;
  return sampleRate % 11025 === 0 ? 44100 : 48000;
}
