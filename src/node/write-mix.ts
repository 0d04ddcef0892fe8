import { type AudioStream, shapeOf } from "../audio/audio.js";
import type { ByteSink } from "../audio/bytes.js";
import type { Song } from "../audio/song.js";
import { spool } from "../audio/spool.js";
import { ceilingGain, type WriteOptions, type WriteResult, writeSpooled } from "../audio/write.js";
import { gainToDecibels } from "../dsp/math.js";
import { type Balance, balanceMeter } from "../meter/balance.js";
import type { Meter } from "../meter/feed.js";
import type { Plan } from "../mix/plan.js";
import { createScratch } from "./scratch.js";
import type { Threads } from "./threads.js";

export interface MixFiles {
  /** Without it the mix is only measured. */
  readonly mix?: ByteSink;
  /** One for each track, or none. */
  readonly stems: readonly ByteSink[];
}

/** Renders a plan once into the mix and its stems, which share one gain, and measures the mix on its way. */
export async function writeMix(
  files: MixFiles,
  song: Song,
  plan: Plan,
  renderer: Pick<Threads, "render">,
  options: WriteOptions,
): Promise<Balance & WriteResult> {
  const everyTrack = song.tracks.map((_, index) => index);
  const buses = [everyTrack, ...files.stems.map((_, track) => [track])];
  const rendered = renderer.render(song, plan, buses);
  const balance = balanceMeter(rendered);
  const ranges = buses.map((_, bus) => ({ firstChannel: 2 * bus, channelCount: 2 }));
  const parts = await spool(tapMix(rendered, balance), ranges, createScratch, options);
  try {
    const [mix, ...stems] = parts;
    const gain = ceilingGain(
      parts.map((part) => part.peak),
      options.bits,
      options.gain,
    );
    await writeSpooled(
      [
        ...(files.mix ? [{ ...mix, file: files.mix, role: "mix" as const }] : []),
        ...stems.map((stem, track) => ({ ...stem, file: files.stems[track], role: "stem" as const })),
      ],
      { ...options, gain },
    );
    return { ...balance.finish(), gain, truePeak: mix.peak > 0 ? gainToDecibels(mix.peak) + gain : null };
  } finally {
    for (const part of parts) part.close();
  }
}

/** The same stream, with its first two channels also played into a meter. */
function tapMix(stream: AudioStream, meter: Meter<unknown>): AudioStream {
  return {
    ...shapeOf(stream),
    async *[Symbol.asyncIterator]() {
      for await (const block of stream) {
        meter.process(block.slice(0, 2));
        yield block;
      }
    },
  };
}
