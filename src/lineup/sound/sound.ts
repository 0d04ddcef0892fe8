// What each track sounds like, once the rest of the song is counted in.
import { sum } from "../../dsp/math.js";
import {
  type Evidence,
  haveSpill,
  type Resemblance,
  SOUND_KINDS,
  type SoundKind,
  soundLikeDoubles,
  soundLikeOneSource,
  type TrackSound,
} from "../evidence.js";
import { isInKit } from "../instruments.js";
import type { NamedInstrument } from "../names/names.js";
import { resemblanceOf } from "./recognizer.js";

export const DRUMS: readonly SoundKind[] = ["kit", "kick", "snare", "tom", "overheads", "percussion"];
/** Kinds in one family are easily taken for each other, so the family is settled first. */
const FAMILIES: readonly (readonly SoundKind[])[] = [["other"], ["voice"], ["bass"], DRUMS];

// The song's share in a decision, as factors on the odds. They are set by judgment, not fitted.
/** For the likeliest voice or bass of a band that has no other, and for a tom that is seldom played. */
const WANTED = 3;
/** For a second bass, kick or snare, for a voice beside a named one, and for a tom that keeps the beat. */
const SURPLUS = 0.3;
/** For a drum, where a drum's microphone hears the same. */
const IN_ONE_ROOM = 2;
/** A tom is played in fills, for less than this share of the busiest drum's time. */
const FILLS = 0.35;
const SMALLEST_BAND = 3;

export function chanceOf(resemblance: Resemblance, kinds: readonly SoundKind[]): number {
  return sum(kinds.map((kind) => resemblance[kind]));
}

export function soundsStruck({ resembles }: TrackSound): boolean {
  return chanceOf(resembles, DRUMS) > 0.5;
}

/** What an instrument may sound like. A room, a return or a whole band may sound like anything. */
export function soundsOf(instrument: NamedInstrument): readonly SoundKind[] {
  if (["room", "effects", "band"].includes(instrument)) return SOUND_KINDS;
  if (instrument.includes("vocal")) return ["voice"];
  if (instrument === "bass") return ["bass"];
  return instrument !== "vocal" && (isInKit(instrument) || instrument === "percussion") ? DRUMS : ["other"];
}

/** Undefined for an instrument that sound cannot name, such as a guitar. */
export function instrumentBySound(resemblance: Resemblance): NamedInstrument | undefined {
  const [family] = FAMILIES.toSorted((a, b) => chanceOf(resemblance, b) - chanceOf(resemblance, a));
  const [kind] = family.toSorted((a, b) => resemblance[b] - resemblance[a]);
  if (kind === "other") return undefined;
  return kind === "voice" ? "vocal" : kind === "kit" ? "drums" : kind;
}

/** Each track's resemblance in its song. `known` has the instruments that are not in question. */
export function hearInSong(evidence: Evidence, known: readonly (NamedInstrument | undefined)[]): Resemblance[] {
  const { tracks, likeness } = evidence;
  const alone = tracks.map((_, track) => withTwins(evidence, track));
  const isStruck = tracks.map(soundsStruck);
  return alone.map((own, track) => {
    const others = [...tracks.keys()].filter(
      (other) => other !== track && tracks[other].power > 0 && !soundLikeOneSource(likeness[track][other]),
    );
    const isNamed = (instrument: string): boolean => others.some((other) => known[other] === instrument);
    const best = (kind: SoundKind): number =>
      Math.max(0, ...others.map((other) => (known[other] ? 0 : alone[other][kind])));
    const isTaken = (kind: SoundKind): boolean => isNamed(kind) || best(kind) > Math.max(0.5, own[kind]);
    const wanted = (kind: SoundKind): number => (tracks.length >= SMALLEST_BAND && own[kind] > best(kind) ? WANTED : 1);
    const drums = others.filter((other) => isStruck[other]);
    const room = drums.some((other) => haveSpill(likeness[track][other])) ? IN_ONE_ROOM : 1;
    const busiest = Math.max(0, ...drums.map((other) => tracks[other].presence));
    const playsFills = tracks[track].presence < FILLS * busiest;
    // A second kick or snare that keeps the beat is another microphone on that drum, or a layer over it.
    const asDrum = weighted(own, DRUMS, {
      kick: playsFills && isTaken("kick") ? SURPLUS : 1,
      snare: playsFills && isTaken("snare") ? SURPLUS : 1,
      tom: playsFills ? WANTED * room ** 2 : SURPLUS,
    });
    return weighted(asDrum, SOUND_KINDS, {
      ...Object.fromEntries(DRUMS.map((kind) => [kind, room])),
      tom: playsFills || room > 1 ? room : SURPLUS,
      voice: isNamed("lead-vocal") || isNamed("vocal") ? SURPLUS : wanted("voice"),
      bass: isTaken("bass") || isDoubled(evidence, track) ? SURPLUS : wanted("bass"),
    });
  });
}

export function isDoubled({ likeness }: Evidence, track: number): boolean {
  return likeness[track].some(soundLikeDoubles);
}

/** A track's other microphones and its doubles together count half as much as it does. Drums only share a rhythm. */
function withTwins({ tracks, likeness }: Evidence, track: number): Resemblance {
  const own = tracks[track];
  const twins = tracks.filter(
    (sound, other) =>
      other !== track &&
      (soundLikeOneSource(likeness[track][other]) || soundLikeDoubles(likeness[track][other])) &&
      !(soundsStruck(sound) && soundsStruck(own)),
  );
  if (twins.length === 0) return own.resembles;
  const odds = resemblanceOf((kind) =>
    twins.reduce((product, twin) => product * twin.resembles[kind] ** (0.5 / twins.length), own.resembles[kind]),
  );
  return resemblanceOf((kind) => odds[kind] / (chanceOf(odds, SOUND_KINDS) || 1));
}

/** Shifts the odds among `kinds` by `factors`. Together they stay as likely as they were. */
function weighted(from: Resemblance, kinds: readonly SoundKind[], factors: Partial<Resemblance>): Resemblance {
  const shifted = resemblanceOf((kind) => from[kind] * (factors[kind] ?? 1));
  const scale = chanceOf(from, kinds) / (chanceOf(shifted, kinds) || 1);
  return resemblanceOf((kind) => (kinds.includes(kind) ? shifted[kind] * scale : from[kind]));
}
