// A mix as a DAW sees it, before it is written in any DAW's format.

import type { ByteSink, CreateScratch } from "../audio/bytes.js";
import type { Notice } from "../core/errors.js";
import type { TaskOptions } from "../core/task.js";
import type { Decibels, Hertz, Position, Samples } from "../core/units.js";
import type { Automation } from "../mix/steps/step.js";
import type { Container, FindFile } from "./originals.js";
import type { Rotation } from "./responses.js";

/** A track's audio on the timeline. */
export interface Clip {
  /** One file, or the left and the right one; from the project's folder, with forward slashes. */
  readonly paths: readonly string[];
  /** Whether these are the user's files where they lie. */
  readonly isLinked?: boolean;
  readonly container: Container;
  readonly channelCount: number;
  readonly start: Samples;
  readonly length: Samples;
  /** How much of the file is skipped, where the track is moved to before the start of the song. */
  readonly skip?: Samples;
}

export interface ProjectTrack {
  readonly name: string;
  readonly clip: Clip;
  readonly gain: Decibels;
  /** Of the pan pot. */
  readonly position: Position;
  /** What the track's effect does, if it has one. The pot is then in the center. */
  readonly effect?: Rotation;
  readonly invert?: boolean;
  /** Added to `gain`. */
  readonly automation?: Automation;
}

/** The tracks of one instrument or player. A DAW groups them if there are several. */
export interface ProjectPart {
  readonly name: string;
  /** As `#rrggbb`. */
  readonly color: string;
  readonly tracks: readonly ProjectTrack[];
}

export interface Project {
  readonly title: string;
  readonly sampleRate: Hertz;
  readonly length: Samples;
  /** What the DAW's clock reads where the project begins. */
  readonly timeReference: Samples;
  /** Of the master fader. */
  readonly gain: Decibels;
  readonly parts: readonly ProjectPart[];
}

/** Where a project goes, on any platform. */
export interface ProjectPlatform {
  /** Starts a file. Its path is from the project's folder, with forward slashes. */
  create(path: string): ByteSink;
  readonly createScratch: CreateScratch;
  /** Without it, all audio is copied beside the project. */
  readonly disk?: Disk;
}

/** What a platform with paths knows of the project's surroundings. */
export interface Disk {
  readonly findFile: FindFile;
  /** The full path of a folder, given the one from the project's. */
  locate(folder: string): string;
  /** The names of the folders in one, which need not be there. */
  foldersIn(folder: string): string[];
}

/** A project on its way into its files. */
export interface ProjectWriter {
  /** Starts an audio file that the project holds itself. `path` is how the project refers to it. */
  createMedia(name: string): { readonly path: string; readonly file: ByteSink };
  /** Called once all of that audio has been written. */
  finish(project: Project): Promise<readonly Notice[]>;
}

/** What one kind of project can hold, and how it is written. */
export interface Daw {
  readonly name: string;
  readonly plays: readonly Container[];
  /** Whether a track can refer to these files of the user's: one, or a left and a right. `all` are the song's. */
  canLink(paths: readonly string[], all: readonly string[]): boolean;
  /** Whether an effect can travel with the project. */
  readonly hasEffects: boolean;
  readonly hasPolarity: boolean;
  /** Where the fader ends, if there is no other place for more gain. */
  readonly mostGain?: Decibels;
  /** `file` is the project's own. */
  start(file: ByteSink, title: string, platform: ProjectPlatform, task: TaskOptions): ProjectWriter;
}

export function tracksOf({ parts }: Project): ProjectTrack[] {
  return parts.flatMap((part) => part.tracks);
}

/** How far automation takes a fader above its setting. */
export function liftOf(automation: Automation = []): Decibels {
  return automation.reduce((most, [, gain]) => Math.max(most, gain), 0);
}

export async function writeText(file: ByteSink, text: string): Promise<void> {
  await file.write(new TextEncoder().encode(text));
}
