// A REAPER project: a tree of text chunks, with its effects in a folder beside it.

import { fileNamesFor } from "../../audio/tracks/file-names.js";
import type { Samples } from "../../core/units.js";
import { decibelsToGain } from "../../dsp/math.js";
import { CENTER_GAIN } from "../../dsp/pan.js";
import type { Automation } from "../../mix/steps/step.js";
import { type Daw, type Project, type ProjectPart, type ProjectTrack, tracksOf, writeText } from "../project.js";
import { jsfxEffect } from "./effect.js";

const QUOTES = ['"', "'", "`"];
/** REAPER has no reader of its own for AIFF: the one for WAV takes both. */
const SOURCE_TYPES = { wav: "WAVE", aiff: "WAVE", flac: "FLAC" };
const [BALANCE_MODE, SINE_TAPER] = [3, 0];

/** Where each track's effect lies in the project's Effects folder. */
type EffectPaths = ReadonlyMap<ProjectTrack, string>;

export const reaper: Daw = {
  name: "REAPER",
  plays: ["wav", "aiff", "flac"],
  // A path has to fit on a line, between quotes of one kind. On Windows a backslash would part it.
  canLink: ([path, ...others]) => others.length === 0 && !/[\p{Cc}\\]/u.test(path) && quoteFor(path) !== undefined,
  hasEffects: true,
  hasPolarity: true,
  start: (file, title, platform) => ({
    createMedia: (name) => ({ path: `${title} media/${name}`, file: platform.create(`${title} media/${name}`) }),
    async finish(project) {
      const tracks = tracksOf(project);
      const names = fileNamesFor(
        tracks.map((track) => track.name),
        ".jsfx",
      );
      const effects = new Map(tracks.map((track, index) => [track, `${title}/${names[index]}`]));
      for (const [{ effect }, path] of effects) {
        if (effect) await writeText(platform.create(`Effects/${path}`), jsfxEffect(effect));
      }
      await writeText(file, `${projectChunk(project, effects).join("\n")}\n`);
      return [];
    },
  }),
};

function projectChunk(project: Project, effects: EffectPaths): string[] {
  const seconds = (samples: Samples): string => decimal(samples / project.sampleRate);
  const trackChunk = (track: ProjectTrack, part: ProjectPart): string[] => {
    const { name, clip, gain, position, effect, invert, automation } = track;
    const closesFolder = part.tracks.length > 1 && track === part.tracks.at(-1);
    // A mono file plays on both sides, and the pan law then takes it down by 3 dB.
    const law = clip.channelCount === 1 ? CENTER_GAIN : 1;
    return chunk("TRACK", [
      ...nameLines(name),
      colorLine(part),
      `VOLPAN ${decimal(decibelsToGain(gain))} ${decimal(position)} ${decimal(law)} -1 1`,
      `PANLAWFLAGS ${SINE_TAPER}`,
      ...(invert ? ["IPHASE 1"] : []),
      closesFolder ? "ISBUS 2 -1" : "ISBUS 0 0",
      "NCHAN 2",
      "FX 1",
      "MAINSEND 1 0",
      ...(automation ? volumeEnvelope(automation) : []),
      ...(effect ? effectChain(`<Project>/${effects.get(track)}`) : []),
      ...chunk("ITEM", [
        `POSITION ${seconds(clip.start)}`,
        `LENGTH ${seconds(clip.length)}`,
        "LOOP 0",
        "FADEIN 1 0 0 1 0 0 0",
        "FADEOUT 1 0 0 1 0 0 0",
        ...nameLines(name),
        "VOLPAN 1 0 1 -1",
        `SOFFS ${seconds(clip.skip ?? 0)}`,
        ...chunk(`SOURCE ${SOURCE_TYPES[clip.container]}`, [`FILE ${quoted(clip.paths[0])}`]),
      ]),
    ]);
  };
  return chunk('REAPER_PROJECT 0.1 "6.0" 0', [
    "PANLAW 1",
    `PANMODE ${BALANCE_MODE}`,
    `PANLAWFLAGS ${SINE_TAPER}`,
    `PROJOFFS ${seconds(project.timeReference)} 0 0`,
    // The 1 holds REAPER to this rate, for which the effects are made.
    `SAMPLERATE ${project.sampleRate} 1 0`,
    "TEMPO 120 4 4",
    // Items keep their place and their speed when the tempo is set.
    "TIMELOCKMODE 0",
    `MASTER_VOLUME ${decimal(decibelsToGain(project.gain))} 0 -1 -1 1`,
    ...project.parts.flatMap((part) => [
      ...(part.tracks.length > 1 ? folderChunk(part) : []),
      ...part.tracks.flatMap((track) => trackChunk(track, part)),
    ]),
  ]);
}

function folderChunk(part: ProjectPart): string[] {
  const lines = [colorLine(part), "VOLPAN 1 0 -1 -1 1", "ISBUS 1 1", "NCHAN 2", "MAINSEND 1 0"];
  return chunk("TRACK", [...nameLines(part.name), ...lines]);
}

/** In the automation mode that tracks start in, the envelope multiplies the fader. Shape 0 is a straight line. */
function volumeEnvelope(automation: Automation): string[] {
  const points = automation.map(([time, gain]) => `PT ${decimal(time)} ${decimal(decibelsToGain(gain))} 0`);
  return chunk("VOLENV2", ["ACT 1", "VIS 1 1 1", "ARM 0", "DEFSHAPE 0 -1 -1", ...points]);
}

/** REAPER keeps a value for each of 64 sliders, and a dash for those that an effect does not have. */
function effectChain(path: string): string[] {
  return chunk("FXCHAIN", ["BYPASS 0 0 0", ...chunk(`JS ${quoted(path)} ""`, [`100${" -".repeat(63)}`])]);
}

/** Red is the lowest byte, and the bit above blue says that the color is set. */
function colorLine({ color }: ProjectPart): string {
  return `PEAKCOL ${Number.parseInt(`1${color.slice(5)}${color.slice(3, 5)}${color.slice(1, 3)}`, 16)}`;
}

/** A name with quotes of all three kinds loses its backticks, as in REAPER, which then gives it whole in a chunk. */
function nameLines(name: string): string[] {
  const line = name.replace(/\p{Cc}/gu, " ");
  if (quoteFor(line)) return [`NAME ${quoted(line)}`];
  return [`NAME ${quoted(line.replaceAll("`", "'"))}`, ...chunk("NAME", [`|${line}`])];
}

function chunk(head: string, lines: readonly string[]): string[] {
  return [`<${head}`, ...lines.map((line) => `  ${line}`), ">"];
}

function quoteFor(text: string): string | undefined {
  return QUOTES.find((quote) => !text.includes(quote));
}

function quoted(text: string): string {
  return quoteFor(text) + text + quoteFor(text);
}

/** Without an exponent. */
function decimal(value: number): string {
  return value.toFixed(14).replace(/\.?0+$/, "");
}
