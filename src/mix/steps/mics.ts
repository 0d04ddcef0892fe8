// The step that moves tracks in time and inverts them, so that the microphones on one source add up.
import * as z from "zod/mini";
import type { Audio } from "../../audio/audio.js";
import { madeFrom, shapeOf } from "../../audio/shape.js";
import { mustBe, nameSchema, numberIn, strictObject } from "../../core/schema.js";
import type { Hertz, Milliseconds, Samples } from "../../core/units.js";
import { clamp } from "../../dsp/math.js";
import type { StepKind } from "./step.js";

/** What is done to one microphone. */
export interface MicPlan {
  readonly name: string;
  /** A negative delay moves the track earlier. It is rounded to whole samples. */
  readonly delay: Milliseconds;
  readonly invert: boolean;
}

const micSchema = strictObject({
  name: nameSchema,
  delay: z._default(numberIn({ min: -1000, max: 1000, unit: "ms" }), 0),
  invert: z._default(z.boolean(mustBe("true or false")), false),
});

export const mics: StepKind<readonly MicPlan[]> = {
  since: 3,
  schema: z.array(micSchema, mustBe("a list")),
  create: (list) => ({
    title: "the delay and polarity of microphones",
    named: [list.map(({ name }) => name)],
    changed: list.map(({ name }) => name),
    memory: (sampleRate) => Math.max(0, ...list.map(({ delay }) => Math.abs(delayInSamples(delay, sampleRate)))),
    inDaw: { onStrip: (name) => list.find((mic) => mic.name === name) ?? {} },
    apply: (song, entries) =>
      song.tracks.map((track, index) => {
        const mic = list.find(({ name }) => name === entries[index].name);
        return mic ? { ...track, audio: shifted(track.audio, mic, song.length) } : track;
      }),
  }),
};

export function delayInSamples(delay: Milliseconds, sampleRate: Hertz): Samples {
  return Math.round((delay * sampleRate) / 1000);
}

/** What is moved past either end of the song is dropped. */
function shifted(audio: Audio, { delay, invert }: MicPlan, songLength: Samples): Audio {
  const shift = delayInSamples(delay, audio.sampleRate);
  const length = clamp(audio.length + shift, 0, songLength);
  return madeFrom([audio], {
    ...shapeOf(audio),
    length,
    async read(start, into) {
      await audio.read(start - shift, into);
      for (const samples of into) {
        samples.fill(0, 0, Math.max(0, -start)).fill(0, Math.max(0, length - start));
        if (invert) for (let i = 0; i < samples.length; i++) samples[i] = -samples[i];
      }
    },
  });
}
