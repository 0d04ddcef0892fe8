// Renders a song's buses into a scratch file, in stretches that threads may make in any order.

import type { Chore } from "../../audio/tracks/chore.js";
import { PcmEncoder, PLAIN_FLOAT } from "../../audio/write/pcm-encoder.js";
import { roundUp } from "../../dsp/math.js";
import { streamBuses } from "../../mix/render/render.js";
import { curveRendererFor, type Routing } from "../../mix/render/renderers.js";
import { FileSource, type SharedFile } from "../files/file-source.js";
import { FileScratch } from "../files/scratch.js";

export const STRETCHES = 64;

/** A piece is the number of a stretch. The file gets interleaved floats, and must have been empty. */
export const KEEPING: Chore<{ routing: Routing; scratch: SharedFile }, number, void> = {
  stage: "rendering",
  start(song, { routing, scratch }) {
    const renderer = curveRendererFor(song, routing);
    const encoder = new PcmEncoder();
    const size = roundUp(song.length / STRETCHES, renderer.blockSize);
    return async (stretch, task) => {
      const [first, end] = [stretch * size, Math.min(song.length, (stretch + 1) * size)];
      const stream = streamBuses({ ...song, length: size }, routing, () => renderer.blocks(first, end), task);
      // A scratch appends at its end, so this one is told that it ends where the stretch begins.
      const file = new FileScratch(FileSource.borrowing({ ...scratch, size: 4 * stream.channelCount * first }));
      for await (const block of stream) {
        for (const bytes of encoder.encode(block, 0, PLAIN_FLOAT)) await file.append(bytes);
      }
    };
  },
};
