import type { Song } from "../../src/audio/song.js";
import { CHUNK_LENGTH, type Chunk } from "../player/messages.js";
import { songOf } from "./shelf.js";

/** Fills the chunks that a deck sends through `port`, and returns them in the order they came. */
export function feed(id: number, port: MessagePort, onError: (message: string) => void): void {
  const song = songOf(id);
  let latestTake = 0;
  let queue = Promise.resolve();
  port.onmessage = ({ data: chunk }: MessageEvent<Chunk>) => {
    latestTake = chunk.take;
    queue = queue
      .then(() => (chunk.take === latestTake ? fill(song, chunk) : undefined))
      .then(() => port.postMessage(chunk, [chunk.samples.buffer]))
      .catch((error: Error) => onError(error.message));
  };
}

async function fill(song: Song, { start, end, samples }: Chunk): Promise<void> {
  let channel = 0;
  for (const { audio } of song.tracks) {
    const into = Array.from({ length: audio.channelCount }, () => {
      const offset = CHUNK_LENGTH * channel++;
      return samples.subarray(offset, offset + end - start);
    });
    await audio.read(start, into);
  }
}
