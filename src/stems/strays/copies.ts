// One recording twice: downloaded again, encoded, as a recorder's safety track, or with and without its effects.

import { groupBy } from "../../core/lists.js";
import { baseNameOf, fileNameOf } from "../../core/paths.js";
import type { TaskOptions } from "../../core/task.js";
import type { Seconds } from "../../core/units.js";
import { decibelsToPower, rowsOf, sum } from "../../dsp/math.js";
import { seededRandom } from "../../dsp/random.js";
import { Workspace } from "../../dsp/workspace.js";
import type { Excerpts } from "./excerpts.js";
import { Comparer } from "./likeness.js";
import type { FiledTrack, Stray } from "./stray.js";
import { compareQuality, isLossy, type Relation, relationOf, stemOfName } from "./versions.js";

/** What two copies share, at least. Two microphones differ by a delay, a room and a tone, and reach none of these. */
const SHARED = {
  /** Apart from noise, where the names say nothing. A clean amplifier adds more than this to its DI. */
  exact: 1 - decibelsToPower(-42),
  noisy: 1 - decibelsToPower(-20),
  encoded: 1 - decibelsToPower(-13),
  /** An encoder keeps the level of a cymbal's noise, and little of its waveform. */
  encodedNamesake: 0.7,
  processed: 0.45,
  /** Where most of the set has been found to be processed copies. */
  processedInSet: 0.15,
};
const DELAYS: Record<"encoder" | "plugIn", Seconds> = { encoder: 0.08, plugIn: 0.005 };
/** The whitened correlation by which a wet track shows its dry sound. Reverb alone has no such peak. */
const DIRECT_SOUND = 0.04;
const SKETCH_SIZE = 256;

interface Pair extends Relation {
  readonly a: number;
  readonly b: number;
}

/** The worse of each two copies. `excerpts` are by track. */
export async function findCopies(tracks: readonly FiledTrack[], excerpts: readonly Excerpts[], task: TaskOptions) {
  const found = new Map<number, Stray>();
  const comparer = new Comparer(tracks[0].audio.sampleRate, task);
  const leaveOut = (worse: number, better: number, what: string): void =>
    void found.set(worse, {
      reason: "copy",
      what: `${what} ${titleOf(tracks[better])}`,
      original: tracks[better].name,
    });

  const unlike: Pair[] = [];
  for (const [a, b] of suspectsAmong(tracks, excerpts, found)) {
    const pair = { a, b, ...relationOf(tracks[a], tracks[b]) };
    if (pair.areSides || arePannedApart(excerpts[a], excerpts[b])) continue;
    const likeness = pair.wetness === 0 ? await likenessOfCopies(tracks[a], tracks[b], pair, comparer) : undefined;
    if (!likeness) unlike.push(pair);
    else if (compareQuality(tracks[a], tracks[b], likeness.clipped, likeness.energies) < 0) leaveOut(a, b, "a copy of");
    else leaveOut(b, a, "a copy of");
  }

  // A wet track holds its dry one, so it is the one to keep. Unmarked sets, as in `v1` and `v2`, keep the later.
  const versions = unlike.filter((pair) => pair.areNamesakes && !pair.areMicrophones);
  for (const set of groupBy(versions, (pair) => pair.set).values()) {
    if (set[0].wetness === 0 && set.length < 3) continue;
    const sides = set.map(({ a, b, wetness }) => (wetness > 0 ? [a, b] : [b, a]));
    const shares: number[] = [];
    for (const [wet, dry] of sides) shares.push(await shareOfDry(tracks[wet], tracks[dry], set, comparer));
    const isBorneOut = shares.filter((share) => share > SHARED.processed).length > set.length / 2;
    if (!isBorneOut && set[0].wetness === 0) continue;
    for (const [index, [wet, dry]] of sides.entries()) {
      if (found.has(wet) || found.has(dry)) continue;
      const what = set[0].wetness === 0 ? "another version of" : "the dry version of";
      if (shares[index] > (isBorneOut ? SHARED.processedInSet : SHARED.processed)) leaveOut(dry, wet, what);
      else if (isBorneOut) found.set(dry, { reason: "doubtful", what: `${what} ${tracks[wet].name}` });
    }
  }
  return found;
}

/** Pairs that have one name, or that sound alike in a short sketch of each. A track that is `found` is not tried again. */
function* suspectsAmong(tracks: readonly FiledTrack[], excerpts: readonly Excerpts[], found: Map<number, Stray>) {
  const workspace = Workspace.fitting(2 * tracks.length * SKETCH_SIZE + excerpts[0].samples.length);
  const { kernels } = workspace;
  const names = tracks.map(stemOfName);
  const signal = workspace.floats(excerpts[0].samples.length);
  const random = seededRandom(1);
  const pieces = rowsOf(signal, SKETCH_SIZE).map((piece) => ({ piece, sign: Math.sign(random() - 0.5) }));
  // A sketch is the sum of a signal's pieces, with random signs. It keeps the correlation of two signals, roughly.
  const sketches = excerpts.map(({ samples }) => {
    const sketch = workspace.floats(SKETCH_SIZE);
    signal.set(samples);
    for (const { piece, sign } of pieces) kernels.addScaled(piece, sign, sketch, SKETCH_SIZE);
    kernels.scale(sketch, 1 / Math.sqrt(kernels.dot(sketch, sketch, SKETCH_SIZE) || 1), sketch, SKETCH_SIZE);
    return sketch;
  });
  for (const b of tracks.keys()) {
    for (let a = 0; a < b && !found.has(b); a++) {
      if (found.has(a)) continue;
      if (names[a] === names[b] || kernels.dot(sketches[a], sketches[b], SKETCH_SIZE) > 0.85) yield [a, b];
    }
  }
}

/** One sound on the left in one file and on the right in another makes an image. */
function arePannedApart(a: Excerpts, b: Excerpts): boolean {
  const [first, second] = [a, b].map(({ sides }) => sides[0] / sum(sides) - 0.5);
  return a.sides.length === 2 && b.sides.length === 2 && first * second < -0.01;
}

/** `Bass.wav` says more than `Bass (2)`, the name that it gets beside `Bass.mp3`. */
function titleOf({ name, stem }: FiledTrack): string {
  return name.startsWith(`${baseNameOf(stem.path)} (`) ? fileNameOf(stem.path) : name;
}

/** Undefined unless they are copies. Only an encoder may have moved one: a second microphone is late too. */
async function likenessOfCopies(a: FiledTrack, b: FiledTrack, pair: Relation, comparer: Comparer) {
  const isNamed = pair.areNamesakes && !pair.areMicrophones;
  const isEncoded = isLossy(a) !== isLossy(b) || (isNamed && isLossy(a));
  const mayBeLate = isEncoded && isNamed;
  if (!mayBeLate && !(await comparer.mayShare(a.audio, b.audio, SHARED.encoded))) return undefined;
  const { lag } = mayBeLate ? await comparer.lagOf(a.audio, b.audio, DELAYS.encoder * a.audio.sampleRate) : { lag: 0 };
  const likeness = await comparer.compare(a.audio, b.audio, lag);
  const [first, second] = likeness.energies;
  if (first === 0 && second === 0) return isNamed ? likeness : undefined;
  const least = isEncoded ? SHARED[isNamed ? "encodedNamesake" : "encoded"] : SHARED.noisy;
  const isAlike = likeness.shared > least && (isEncoded || isNamed || likeness.sharedAboveNoise > SHARED.exact);
  return isAlike && (mayBeLate || !likeness.parts) ? likeness : undefined;
}

/** How much of the dry track is in the wet one. None where that is only a return, which is quieter or all effect. */
async function shareOfDry(wet: FiledTrack, dry: FiledTrack, set: readonly Pair[], comparer: Comparer): Promise<number> {
  const { sampleRate } = dry.audio;
  if (wet.audio.length < dry.audio.length - sampleRate) return 0;
  const reach = set[0].wetness === 0 ? 1 : DELAYS[isLossy(wet) === isLossy(dry) ? "plugIn" : "encoder"] * sampleRate;
  const { lag, height } = await comparer.lagOf(wet.audio, dry.audio, reach);
  if (!(height > DIRECT_SOUND)) return 0;
  const { shared, sharedTreble, energies } = await comparer.compare(wet.audio, dry.audio, lag);
  return set.length < 3 && energies[0] < energies[1] / 4 ? 0 : Math.max(shared, sharedTreble);
}
