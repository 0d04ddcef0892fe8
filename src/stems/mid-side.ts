// Finds the mid and the side microphone of one source. Summed as two tracks, they would tilt it to one side.

import { distinctNames } from "../audio/tracks/file-names.js";
import type { Song, Track } from "../audio/tracks/song.js";
import type { Notice } from "../core/errors.js";
import { groupBy } from "../core/lists.js";
import type { TaskOptions } from "../core/task.js";
import type { Samples } from "../core/units.js";
import { dot, sum } from "../dsp/math.js";
import { hann } from "../dsp/window.js";
import { Workspace } from "../dsp/workspace.js";
import { midOrSideIn } from "../lineup/names/file-words.js";
import { spelledWords } from "../lineup/names/words.js";
import { excerptSize, loudestIn, readExcerpts, stepEnergies } from "./strays/excerpts.js";

/** The name of the stereo track, and those of its two microphones. */
export interface MidSidePair {
  readonly name: string;
  readonly midSide: readonly [mid: string, side: string];
}

/** What two microphones on one source reach, and two players do not. Initials need the first; spelled names, any one. */
const LEAST = { coincidence: 0.3, swell: 0.5, partials: 0.3 };

/** `free` are the tracks that nothing else has been asked of. */
export async function findMidSide(song: Song, free: readonly Track[], notices: Notice[], task: TaskOptions) {
  const named = free.flatMap((track) => {
    const text = [track.label ?? "", track.name].find(midOrSideIn) ?? "";
    const reading = track.audio.channelCount === 1 ? midOrSideIn(text) : undefined;
    return reading ? [{ track, text, ...reading }] : [];
  });
  const pairs: MidSidePair[] = [];
  for (const members of groupBy(named, ({ source }) => source).values()) {
    const [mid, side] = members.toSorted((a, b) => +b.isMid - +a.isMid);
    if (members.length !== 2 || !mid.isMid || side.isMid) continue;
    const [midSide, isSpelled] = [[mid.track.name, side.track.name] as const, mid.isSpelled && side.isSpelled];
    if (await soundLikePair({ ...song, tracks: [mid.track, side.track] }, isSpelled, task)) {
      const others = [...song.tracks, ...pairs].map((other) => other.name);
      pairs.push({ name: distinctNames([...others, sourceOf(mid.text, side.text)])[others.length], midSide });
    } else if (isSpelled) {
      const message = `Kept "${midSide[0]}" and "${midSide[1]}" apart: they do not sound like the mid and the side of one source.`;
      notices.push({ code: "doubtful", message });
    }
  }
  return pairs;
}

/** `Piano` for `Piano Mid` and `Piano Side`. */
function sourceOf(mid: string, side: string): string {
  const bare = (word: string): string => word.replace(/[\s._()-]+$/, "");
  const others = spelledWords(side).map(bare);
  const shared = spelledWords(mid).filter((word) => others.includes(bare(word)));
  return bare(shared.join("")) || "Mid-side";
}

async function soundLikePair(pair: Song, isSpelled: boolean, task: TaskOptions): Promise<boolean> {
  const [mid, side] = pair.tracks.map(({ audio }) => audio);
  const energies = await stepEnergies(mid, task);
  const excerpts = await readExcerpts(pair, loudestIn(energies, mid), task);
  const spectra = excerpts.map(({ samples }) => spectraOf(samples, excerptSize(pair.sampleRate)));
  if (coincidenceOf(spectra[0], spectra[1]) > LEAST.coincidence) return true;
  if (!isSpelled) return false;
  // A source straight ahead reaches the side microphone only by way of the room.
  const swells = [energies, await stepEnergies(side, task)].map((steps) => Array.from(steps, Math.sqrt));
  return (
    correlation(swells[0], swells[1]) > LEAST.swell ||
    correlation(...(spectra.map(partialsOf) as [number[], number[]])) > LEAST.partials
  );
}

/** The lowest quarter of each excerpt's spectrum, end to end, as (real, imaginary) pairs. */
function spectraOf(samples: Float32Array, size: Samples): Float32Array {
  const workspace = new Workspace();
  const [frame, window] = [workspace.floats(size), hann(size)];
  const spectra = new Float32Array(samples.length / 4);
  for (let start = 0; start < samples.length; start += size) {
    for (let i = 0; i < size; i++) frame[i] = samples[start + i] * window[i];
    workspace.fft(size).forward(frame, frame);
    spectra.set(frame.subarray(0, size / 4), start / 4);
  }
  return spectra;
}

/** Two microphones at one spot are in phase or in opposite phase at every frequency, which gives 1. Chance gives 0. */
function coincidenceOf(a: Float32Array, b: Float32Array): number {
  let [agreement, total] = [0, 0];
  for (let i = 0; i < a.length; i += 2) {
    const [real, imaginary] = [a[i] * b[i] + a[i + 1] * b[i + 1], a[i + 1] * b[i] - a[i] * b[i + 1]];
    const power = real * real + imaginary * imaginary;
    // The weight is the fourth root of the power, so that no single partial decides.
    const weight = Math.sqrt(Math.sqrt(power));
    agreement += power > 0 ? (weight * (real * real - imaginary * imaginary)) / power : 0;
    total += weight;
  }
  return agreement / total;
}

/** How far each bin stands above its neighbors. */
function partialsOf(spectra: Float32Array): number[] {
  const levels = Array.from(
    { length: spectra.length / 2 },
    (_, bin) => Math.hypot(spectra[2 * bin], spectra[2 * bin + 1]) ** 0.5,
  );
  return levels.map((level, bin) => level - sum(levels.slice(Math.max(0, bin - 8), bin + 9)) / 17);
}

function correlation(a: readonly number[], b: readonly number[]): number {
  const [x, y] = [a, b].map((values) => {
    const both = values.slice(0, Math.min(a.length, b.length));
    const mean = sum(both) / both.length;
    return both.map((value) => value - mean);
  });
  return dot(x, y) / Math.sqrt(dot(x, x) * dot(y, y));
}
