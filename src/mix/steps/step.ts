// What a step on the signal path declares about itself. Every renderer, player and DAW writer works from this alone.
import type * as z from "zod/mini";
import type { Song, Track } from "../../audio/tracks/song.js";
import type { Decibels, Hertz, Milliseconds, Samples, Seconds } from "../../core/units.js";
import type { Bus, PlanVersion, TrackPlan } from "../plan/plan.js";

/** One key of a plan, and the step that its settings describe. */
export interface StepKind<Settings> {
  /** The first version of the plan that has the key. */
  readonly since: PlanVersion;
  readonly schema: z.ZodMiniType<Settings>;
  create(settings: Settings): Step;
}

export type Step = TrackStep | MasterStep;

interface AnyStep {
  /** What a notice calls it, such as "the ride". */
  readonly title: string;
  /** The names in its settings. Each must be a track of the plan, and may stand once in each list. */
  readonly named: readonly (readonly string[])[];
  /** How far away, before or after, a sample of the input can still have an effect on the output. */
  memory(sampleRate: Hertz): Samples;
}

/** A step before the faders and the panning. */
export interface TrackStep extends AnyStep {
  /** The names of the tracks whose audio it changes. */
  readonly changed: readonly string[];
  /** The name of a stereo track that it adds after the others, as an effect's return. */
  readonly returns?: string;
  /**
   * The song's tracks after the step. They can be read from anywhere, always with the same samples. `entries` are the
   * plan's tracks, in the song's order.
   */
  apply(song: Song, entries: readonly TrackPlan[]): Track[];
  /** What a DAW is to do to each changed track, or else why a project must hold those tracks as rendered stems. */
  readonly inDaw: { onStrip(name: string): StripSettings } | { readonly isRendered: string };
}

/** What a DAW's channel strip can do beside its fader and its pan pot. */
export interface StripSettings {
  readonly delay?: Milliseconds;
  readonly invert?: boolean;
  /** Added to the fader. */
  readonly automation?: Automation;
}

/** Gains at rising times. The amplitude runs straight between them, and is level beyond the ends. */
export type Automation = readonly (readonly [time: Seconds, gain: Decibels])[];

/** A step on the summed buses. It works on live input too. A project leaves it to the user's master bus. */
export interface MasterStep extends AnyStep {
  latency(sampleRate: Hertz): Samples;
  /** The buses that it needs in order to make `outputs`. `names` are those of the tracks that buses refer to. */
  inputsFor(outputs: readonly Bus[], names: readonly string[]): Bus[];
  /** `playing`, the processor so far, is kept if it can take the new settings. */
  start(setup: MasterSetup, playing?: MasterProcessor): MasterProcessor;
  /** What the user should do in a DAW in its place. */
  readonly inDaw: { readonly remedy: string };
}

export interface MasterSetup {
  readonly outputs: readonly Bus[];
  readonly names: readonly string[];
  readonly sampleRate: Hertz;
  /** Of each bus. */
  readonly channelCount: number;
}

/** The most by which the tracks that go first, and then all of them, have been turned down. */
export interface Reduction {
  readonly first: Decibels;
  readonly all: Decibels;
}

export interface MasterProcessor {
  readonly reduction: Reduction;
  /** Takes the channels of each input bus, and fills those of each output bus. All arrays have one length. */
  process(inputs: readonly (readonly Float32Array[])[], outputs: readonly (readonly Float32Array[])[]): void;
}
