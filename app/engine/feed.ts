import { proxy } from "comlink";
import type { Song } from "../../src/audio/tracks/song.js";
import type { Span } from "../../src/core/units.js";
import type { Plan } from "../../src/mix/methods/plans.js";
import { afterSteps } from "../../src/mix/render/path.js";
import { CHUNK_LENGTH, type Chunk, chunksAhead, type Revision } from "../player/messages.js";
import { songOf } from "./shelf.js";

export interface Feed {
  /** From now on, this snapshot's layer holds the tracks after the steps of `plan`, or what unmasking takes from them. */
  cut(snapshot: number, plan: Plan, isRemoved: boolean): void;
}

/** Fills the chunks that a deck sends through `port`, and returns them in the order they came. */
export function feed(id: number, port: MessagePort, onError: (message: string) => void) {
  const song = songOf(id);
  const cuts: Song[] = [];
  /** What the deck holds. */
  let sent: Omit<Chunk, "samples">[] = [];
  let [latestTake, edition] = [0, 0];
  /** Of a chunk. It may have room for a return after the tracks. */
  let size = 0;
  let queue = Promise.resolve();
  const inTurn = (work: () => Promise<void>): void => {
    queue = queue.then(work).catch((error: Error) => onError(error.message));
  };
  const cutsOf = async (span: Span, serial: number): Promise<Revision> => {
    const revision = { serial, edition, cuts: Array.from(cuts, () => undefined as Chunk["samples"] | undefined) };
    for (const [index, cut] of [...cuts].entries()) {
      if (cut && cut !== song) revision.cuts[index] = await fill(cut, span, new Float32Array(size));
    }
    return revision;
  };
  const buffersOf = ({ cuts }: Revision): ArrayBuffer[] => cuts.flatMap((samples) => samples?.buffer ?? []);

  port.onmessage = ({ data: { samples, ...chunk } }: MessageEvent<Chunk>) => {
    [latestTake, size] = [chunk.take, samples.length];
    inTurn(async () => {
      if (chunk.take !== latestTake) return port.postMessage({ ...chunk, samples }, [samples.buffer]);
      await fill(song, chunk, samples);
      const revision = await cutsOf(chunk, chunk.serial);
      port.postMessage({ ...chunk, ...revision, samples }, [samples.buffer, ...buffersOf(revision)]);
      sent = [...sent.filter(({ take }) => take === chunk.take), chunk].slice(-chunksAhead(song.sampleRate));
    });
  };
  return proxy<Feed>({
    cut(snapshot, plan, isRemoved) {
      const next = afterSteps(song, plan, isRemoved ? "unmask" : undefined);
      if (next === (cuts[snapshot] ?? song)) return;
      cuts[snapshot] = next;
      const mine = ++edition;
      inTurn(async () => {
        for (const chunk of sent) {
          if (edition !== mine || chunk.take !== latestTake) return;
          const revision = await cutsOf(chunk, chunk.serial);
          port.postMessage(revision, buffersOf(revision));
        }
      });
    },
  });
}

async function fill({ tracks }: Song, { start, end }: Span, all: Chunk["samples"]): Promise<Chunk["samples"]> {
  let channel = 0;
  // All at once: a read that waits for its file lets other work have a turn, and a turn for each track is too long.
  const reads = tracks.map(({ audio }) => {
    const into = Array.from({ length: audio.channelCount }, () => {
      const offset = CHUNK_LENGTH * channel++;
      return all.subarray(offset, offset + end - start);
    });
    return audio.read(start, into);
  });
  await Promise.all(reads);
  return all;
}
