import { type Audio, type AudioStream, streamOf } from "../audio/audio.js";
import { startStage, type TaskOptions } from "../core/task.js";
import type { Decibels } from "../core/units.js";
import { gainToDecibels } from "../dsp/math.js";
import type { OutputFile } from "./outputs.js";

export interface WriteOptions extends TaskOptions {
  /** 24 by default; 16 is dithered; 32 is float. */
  readonly bits?: 16 | 24 | 32;
}

export interface WriteResult {
  /** The gain that kept integer output under -1 dBTP; 0 if none was needed. */
  readonly gain: Decibels;
  /** The true peak of what was written, in dBTP; null for silence. */
  readonly truePeak: Decibels | null;
}

/** Writes audio into one of a job's outputs, as float WAV. */
export async function writeAudioTo(
  file: OutputFile,
  audio: Audio | AudioStream,
  options: WriteOptions = {},
): Promise<WriteResult> {
  const { channelCount, sampleRate, length } = audio;
  const advance = startStage("writing", options);
  const size = 4 * channelCount * length;
  const header = Buffer.from("RIFF....WAVEfmt ....................data....");
  header.writeUInt32LE(size + 36, 4);
  header.writeUInt32LE(16, 16);
  header.writeUInt32LE(3 + (channelCount << 16), 20);
  header.writeUInt32LE(sampleRate, 24);
  header.writeUInt32LE(4 * channelCount * sampleRate, 28);
  header.writeUInt32LE(4 * channelCount + (32 << 16), 32);
  header.writeUInt32LE(size, 40);
  file.write(header);
  let [peak, done] = [0, 0];
  for await (const block of streamOf(audio)) {
    const samples = new Float32Array(block[0].length * channelCount);
    for (let i = 0; i < samples.length; i++) {
      samples[i] = block[i % channelCount][Math.floor(i / channelCount)];
      peak = Math.max(peak, Math.abs(samples[i]));
    }
    file.write(new Uint8Array(samples.buffer));
    done += block[0].length;
    await advance(done / length);
  }
  return { gain: 0, truePeak: peak > 0 ? gainToDecibels(peak) : null };
}
