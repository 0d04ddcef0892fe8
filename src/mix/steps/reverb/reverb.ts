// The step that sends tracks to one room, and returns the room as a track of its own.
import * as z from "zod/mini";
import { GAIN_RANGE } from "../../../audio/tracks/per-track.js";
import { checkedBy, mustBe, nameSchema, numberIn, strictObject } from "../../../core/schema.js";
import type { Decibels, Position, Seconds } from "../../../core/units.js";
import { checkPosition } from "../../../dsp/pan.js";
import { FAR_RANGE } from "../../plan/settings.js";
import { blockwise } from "../blockwise.js";
import type { StepKind } from "../step.js";
import { Room, roomMemory } from "./room.js";

/** One room for all. */
export interface ReverbPlan {
  /** The name of its stem, which no track may have. */
  readonly name: string;
  /** The time in which the mids fall by 60 dB. */
  readonly decay: Seconds;
  /** Of the return. */
  readonly gain: Decibels;
  /** About how loud the room was planned to be against the mix, in LU. For people only. */
  readonly level?: Decibels;
  /** A track that is not listed stays dry. */
  readonly sends: readonly Send[];
}

/** What one track sends to the room. */
export interface Send {
  readonly name: string;
  /** On top of the track's own gain. */
  readonly gain: Decibels;
  /** The side that its early reflections come from. */
  readonly pan: Position;
  /** From 0 to 1. The room answers a far track sooner than a near one. */
  readonly far: number;
}

/** The median in 90 mixes by engineers (Clemens, MixologyDB). */
export const USUAL_DECAY: Seconds = 1.7;

const send = strictObject({
  name: nameSchema,
  gain: z._default(numberIn(GAIN_RANGE), 0),
  pan: z._default(checkedBy(checkPosition), 0),
  far: z._default(numberIn(FAR_RANGE), 0.5),
});

export const reverb: StepKind<ReverbPlan> = {
  since: 3,
  schema: strictObject({
    name: z._default(nameSchema, "Reverb"),
    decay: z._default(numberIn({ min: 0.3, max: 6, unit: "s" }), USUAL_DECAY),
    gain: z._default(numberIn(GAIN_RANGE), 0),
    level: z.optional(numberIn({ min: -300, max: 300, unit: "LU" })),
    sends: z.array(send, mustBe("a list")),
  }),
  create: (settings) => ({
    title: "the room",
    named: [settings.sends.map(({ name }) => name)],
    changed: [],
    returns: settings.name,
    memory: (sampleRate) => roomMemory(settings.decay, sampleRate),
    inDaw: { isRendered: "no DAW has panweave's room" },
    apply(song, entries) {
      const sends = settings.sends.map(({ name, gain, ...place }) => {
        const track = entries.findIndex((entry) => entry.name === name);
        return { ...place, audio: song.tracks[track].audio, gain: entries[track].gain + gain + settings.gain };
      });
      const { sampleRate, length, timeReference } = song;
      const shape = { sampleRate, length, timeReference, channelCount: 2 };
      const [audio] = blockwise(song, [shape], () => new Room(shape, settings.decay, sends));
      return [...song.tracks, { name: settings.name, audio }];
    },
  }),
};
