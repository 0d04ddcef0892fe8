// Random grooves on Hydrogen's sampled kits, as each microphone of a session would hear them.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Filter, samplesIn } from "../../src/demo/synthesis.js";
import { decibelsToGain } from "../../src/dsp/math.js";
import { type Random, seededRandom } from "../../src/dsp/random.js";
import type { SoundKind } from "../../src/lineup/evidence.js";
import { type AudioCache, addTo, between, CLIP_LENGTH, type Clip, oneOf, rootMeanSquare } from "./clips.js";

const KITS = "/usr/share/hydrogen/data/drumkits";
const GROOVES_PER_KIT = 7;

const PIECES = {
  kick: /kick|bass ?drum/i,
  snare: /snare(?! roll)|clap/i,
  tom: /tom\b|tomhi/i,
  hat: /hh|hat/i,
  cymbal: /crash|ride|cymbal/i,
  hand: /djembe|bongo|conga|maraca|tambourine|cajon slap/i,
};
type Piece = keyof typeof PIECES;
type Kit = Record<Piece, Float32Array[]>;
type Session = Record<Piece | "otherTom", Float32Array>;

/** Each instrument's hardest stroke, with its first 50 ms at one level. */
function readKit(folder: string, cache: AudioCache): Kit {
  const kit: Kit = { kick: [], snare: [], tom: [], hat: [], cymbal: [], hand: [] };
  for (const instrument of readFileSync(join(folder, "drumkit.xml"), "utf8").split("<instrument>").slice(1)) {
    const name = /<name>([^<]*)/.exec(instrument)?.[1] ?? "";
    const file = [...instrument.matchAll(/<filename>([^<]+)/g)].at(-1)?.[1];
    const piece = (Object.keys(PIECES) as Piece[]).find((key) => PIECES[key].test(name));
    if (!file || !piece || !readdirSync(folder).includes(file)) continue;
    const stroke = cache.decode(join(folder, file)).subarray(0, samplesIn(3));
    const level = rootMeanSquare(stroke.subarray(0, samplesIn(0.05)));
    kit[piece].push(stroke.map((sample) => sample / level));
  }
  return kit;
}

/** A track for each piece. A bar has 16 steps, and some bars end in a fill. */
function playGroove(kit: Kit, random: Random): Session {
  const step = between(random, 0.08, 0.2);
  const pattern = (always: readonly number[], chance: number): number[] =>
    Array.from({ length: 16 }, (_, at) => Number(always.includes(at) || random() < chance / (1 + 2 * (at % 2))));
  const kicks = pattern(oneOf(random, [[0], [0, 8], [0, 4, 8, 12]]), between(random, 0, 0.4));
  const snares = pattern(oneOf(random, [[4, 12], [4, 12], [8], [2, 6, 10, 14]]), 0.05);
  const [ghosts, hands] = [pattern([], oneOf(random, [0, 0, 0.5])), pattern([0], between(random, 0.5, 3))];
  const [pulse, rides, bars] = [oneOf(random, [1, 2, 2, 4]), random() < 0.3, oneOf(random, [2, 4, 4])];
  const inFill = (at: number): boolean => at % (16 * bars) >= 16 * bars - 6;
  const play = (piece: Piece, strength: (at: number) => number, rings = false): Float32Array => {
    const track = new Float32Array(samplesIn(CLIP_LENGTH));
    const strokes = Array.from({ length: piece === "hand" ? 3 : 1 }, () => oneOf(random, kit[piece]));
    for (let at = 0; strokes[0] && at * step < CLIP_LENGTH; at++) {
      const [gain, start] = [strength(at) * between(random, 0.7, 1), samplesIn(at * step + 0.01 * random())];
      const stroke = oneOf(random, strokes).subarray(0, rings ? undefined : samplesIn(1));
      if (gain > 0) addTo(track, stroke, gain, start);
    }
    return track;
  };
  const keepsTime = (at: number): number => (at % pulse === 0 && !inFill(at) ? (at % 4 === 0 ? 1 : 0.6) : 0);
  return {
    kick: play("kick", (at) => kicks[at % 16]),
    snare: play("snare", (at) => (inFill(at) ? 0 : snares[at % 16] || 0.2 * ghosts[at % 16])),
    tom: play("tom", (at) => Number(inFill(at) && at % 16 < 13), true),
    otherTom: play("tom", (at) => Number(inFill(at) && at % 16 >= 13), true),
    hat: play("hat", (at) => (rides && kit.cymbal.length > 0 ? 0 : keepsTime(at))),
    cymbal: play("cymbal", (at) => (at % (16 * bars) === 0 ? 1.5 : rides ? 0.6 * keepsTime(at) : 0), true),
    hand: play("hand", (at) => hands[at % 16]),
  };
}

/** What each microphone hears: a kind, the piece that it needs, and the level in dB of kick, snare, toms and metal. */
const MICROPHONES: readonly (readonly [SoundKind, Piece, readonly number[]])[] = [
  ["kick", "kick", [0, -24, -26, -42]],
  ["snare", "snare", [-22, 0, -20, -27]],
  ["tom", "tom", [-19, -16, -15, -28]],
  ["percussion", "hat", [-32, -14, -22, 0]],
  ["overheads", "cymbal", [-9, 0, -3, -6]],
  ["kit", "snare", [0, -2, -3, -15]],
];

function record(
  session: Session,
  random: Random,
  kind: SoundKind,
  own: Piece,
  levels: readonly number[],
): Float32Array {
  const isClose = kind !== "overheads" && kind !== "kit";
  const track = new Float32Array(session.kick.length);
  // A trigger on the shell, or a microphone at the beater, hears little but the click.
  if (kind === "kick" && random() < 0.1)
    return new Filter("high").tune(between(random, 300, 1500)).process(session.kick.slice());
  // A sample or a gated microphone has no spill.
  if (isClose && random() < 0.3) return session[own];
  const { kick, snare, tom, otherTom, hat, cymbal } = session;
  for (const [index, pieces] of [[kick], [snare], [tom, otherTom], [hat, cymbal]].entries()) {
    const gain = decibelsToGain(levels[index] + between(random, -6, 6));
    for (const piece of pieces) addTo(track, piece, isClose && piece === session[own] ? 1 : gain);
  }
  const isThin = kind === "overheads" || kind === "percussion";
  return isThin ? new Filter("high").tune(between(random, 50, 250)).process(track) : track;
}

export function drumKitClips(cache: AudioCache): Clip[] {
  return readdirSync(KITS)
    .sort()
    .flatMap((performer, seed) => {
      const [kit, random] = [readKit(join(KITS, performer), cache), seededRandom(seed)];
      const clipOf = (kind: SoundKind, samples: Float32Array): Clip => ({
        name: `${performer}/${kind}`,
        kind,
        performer,
        isReal: false,
        samples,
      });
      return Array.from({ length: GROOVES_PER_KIT }, () => playGroove(kit, random)).flatMap((session) =>
        kit.kick.length === 0
          ? [clipOf("percussion", session.hand)]
          : MICROPHONES.filter(([, piece]) => kit[piece].length > 0).map(([kind, piece, levels]) =>
              clipOf(kind, record(session, random, kind, piece, levels)),
            ),
      );
    });
}
