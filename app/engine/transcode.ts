// Formats that the command leaves to ffmpeg, as far as the browser has a decoder: M4A and WebM, mostly.
import { AudioSampleSink, CustomSource, Input, type InputAudioTrack, MATROSKA, MP4, QTFF, WEBM } from "mediabunny";
import { type ByteSource, readBytes } from "../../src/audio/bytes.js";
import { notGapless } from "../../src/audio/formats/header.js";
import { wavHeader } from "../../src/audio/formats/pcm/wav-writer.js";
import type { Transcoded, TranscodeOptions } from "../../src/audio/read/open.js";
import { PanweaveError } from "../../src/core/errors.js";
import { throwIfAborted } from "../../src/core/task.js";
import { BlobSink, blobSource } from "../../src/web/blob.js";
import { checkBytes } from "./limits.js";
import { page } from "./page-decoder.js";

/** It has WebCodecs, but the tab crashes when decoded audio is read (seen in 2.50). */
const IS_WEBKIT_GTK = /Linux/.test(navigator.platform) && /AppleWebKit(?!.*Chrome)/.test(navigator.userAgent);

/** A float WAV of each audio stream. Undefined if the browser cannot decode them all. */
export async function transcode(file: ByteSource, options: TranscodeOptions): Promise<Transcoded[] | undefined> {
  const source = new CustomSource({
    getSize: () => file.size,
    read: (start, end) => readBytes(file, start, end - start),
  });
  const input = new Input({ source, formats: [MP4, QTFF, WEBM, MATROSKA] });
  try {
    const tracks = (await input.getAudioTracks()).slice(0, options.isOneStream ? 1 : undefined);
    const results = [];
    for (const track of tracks) {
      const isStreamed = !IS_WEBKIT_GTK && (await track.canDecode());
      if (!isStreamed && tracks.length > 1) return undefined;
      const wav = await (isStreamed ? decode(track, options) : decodeWhole(file, track));
      const isShifted = track.codec === "aac" && (await track.getFirstTimestamp()) >= 0;
      results.push({
        source: blobSource(file.name, wav),
        notices: isShifted ? [notGapless(file)] : [],
      });
    }
    return results;
  } catch (error) {
    if (error instanceof PanweaveError) throw error;
    return undefined;
  } finally {
    input.dispose();
  }
}

async function decode(track: InputAudioTrack, { signal }: TranscodeOptions): Promise<Blob> {
  const data = new BlobSink("decoded");
  let shape = { sampleRate: track.sampleRate, channelCount: track.numberOfChannels, length: 0 };
  for await (const sample of new AudioSampleSink(track).samples()) {
    const { sampleRate, numberOfChannels: channelCount, numberOfFrames, timestamp } = sample;
    const frames = new Float32Array(channelCount * numberOfFrames);
    sample.copyTo(frames, { planeIndex: 0, format: "f32" });
    sample.close();
    // What comes before time zero is the encoder's delay.
    const kept = frames.subarray(channelCount * Math.max(0, Math.round(-timestamp * sampleRate)));
    data.write(new Uint8Array(kept.buffer, kept.byteOffset, kept.byteLength));
    shape = { sampleRate, channelCount, length: shape.length + kept.length / channelCount };
    checkBytes("this file", 4 * channelCount * shape.length);
    throwIfAborted(signal);
  }
  return new Blob([wavHeader({ ...shape, bits: 32 }).slice(), await data.finish()]);
}

/** For browsers without WebCodecs for audio, such as Safari before 26. */
async function decodeWhole(file: ByteSource, track: InputAudioTrack): Promise<Blob> {
  const { sampleRate, numberOfChannels } = track;
  checkBytes("this file", 4 * numberOfChannels * sampleRate * (await track.computeDuration()));
  const channels = await page.decode?.((await readBytes(file, 0, file.size)).slice().buffer, sampleRate);
  if (!channels) throw new Error("The page has lent no decoder.");
  const [channelCount, { length }] = [channels.length, channels[0]];
  const frames = new Float32Array(channelCount * length);
  for (const [index, channel] of channels.entries()) {
    for (let i = 0; i < length; i++) frames[i * channelCount + index] = channel[i];
  }
  return new Blob([wavHeader({ sampleRate, channelCount, length, bits: 32 }).slice(), frames]);
}
