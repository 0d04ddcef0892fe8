// The traits of every clip, as it is and in variations.
import type { Audio } from "../../src/audio/audio.js";
import type { Hertz } from "../../src/core/units.js";
import { SAMPLE_RATE, samplesIn } from "../../src/demo/synthesis.js";
import { seededRandom } from "../../src/dsp/random.js";
import type { Traits } from "../../src/lineup/sound/recognizer.js";
import { ExcerptReader } from "../../src/mix/analyze/timbre/excerpts.js";
import { traitsOf } from "../../src/mix/analyze/timbre/traits.js";
import { type AudioCache, type Clip, type Label, rootMeanSquare } from "./clips.js";
import { drumKitClips } from "./drum-kits.js";
import { recordedClips } from "./recordings.js";
import { signalClips } from "./signals.js";
import { soundFontClips } from "./sound-fonts.js";
import { speechClips } from "./speech.js";
import { type Take, vary } from "./variations.js";

export interface Example extends Label {
  /** Whether it is a recording as it came. */
  readonly isPlain: boolean;
  readonly traits: Traits;
}

const TAKES = { real: 8, sequenced: 2 };
const readers = new Map<Hertz, ExcerptReader>();

export async function* gatherExamples(data: string, cache: AudioCache): AsyncGenerator<Example> {
  const all = [...recordedClips(data, cache), ...speechClips(cache), ...soundFontClips(cache), ...drumKitClips(cache)];
  const clips = all.filter(({ samples }) => rootMeanSquare(samples) > 0);
  // Spill is sequenced, so that no performer is heard in another's examples.
  const band = clips.filter(({ isReal, kind }) => !isReal && ["overheads", "other"].includes(kind));
  const drums = band.filter(({ kind }) => kind === "overheads");
  const random = seededRandom(0);
  for (let take = 0; take < TAKES.real; take++) {
    for (const clip of clips.filter(({ isReal }) => isReal || take < TAKES.sequenced)) {
      const { samples, ...label }: Clip = clip;
      const isPlain = clip.isReal && take === 0;
      const played = isPlain ? { samples, sampleRate: SAMPLE_RATE } : vary(clip, [drums, band], random);
      if (rootMeanSquare(played.samples) > 1e-7) yield { ...label, isPlain, traits: await measure(played) };
    }
  }
  for (const { samples, ...label } of signalClips()) {
    yield { ...label, isPlain: false, traits: await measure({ samples, sampleRate: SAMPLE_RATE }) };
  }
}

async function measure({ samples, sampleRate }: Take): Promise<Traits> {
  const reader = readers.get(sampleRate) ?? new ExcerptReader(sampleRate);
  readers.set(sampleRate, reader);
  const slice = samplesIn(0.5);
  const energies = Float64Array.from({ length: Math.ceil(samples.length / slice) }, (_, index) => {
    const part = samples.subarray(index * slice, (index + 1) * slice);
    return part.length * rootMeanSquare(part) ** 2;
  });
  const audio: Audio = {
    sampleRate,
    channelCount: 1,
    length: samples.length,
    read: async (start, [into]) => into.fill(0).set(samples.subarray(start, start + into.length)),
  };
  return traitsOf(await reader.read(audio, energies, slice));
}
