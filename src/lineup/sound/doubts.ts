// Which tracks may be the lead, the bass or the kit after all. To center a guitar is a small fault, and to put the
// singer at the edge is a large one.
import type { Evidence, Resemblance, SoundKind } from "../evidence.js";
import type { Identified } from "../identified.js";
import type { Instrument } from "../instruments.js";
import { chanceOf, isDoubled } from "./sound.js";

interface Role {
  readonly mayBe: NonNullable<Identified["mayBe"]>;
  readonly sounds: readonly SoundKind[];
  /** The instruments that fill it. */
  readonly instruments: readonly (Instrument | null)[];
}

const ROLES: readonly Role[] = [
  { mayBe: "lead-vocal", sounds: ["voice"], instruments: ["lead-vocal"] },
  { mayBe: "bass", sounds: ["bass"], instruments: ["bass"] },
  { mayBe: "drums", sounds: ["kick"], instruments: ["kick", "drums"] },
  { mayBe: "drums", sounds: ["snare"], instruments: ["snare", "drums"] },
  { mayBe: "drums", sounds: ["kit", "overheads"], instruments: ["drums", "overheads", "kick", "snare"] },
];

// How likely a role must be to hold a track.
/** For any track whose name does not settle it. */
const POSSIBLE = 0.3;
/** For the likeliest track, where nothing fills the role. */
const FAINTLY_POSSIBLE = 0.1;
/** For a track whose clear name says otherwise, where nothing fills the role: a desk's channel may have an old label. */
const UNMISTAKABLE = 0.97;
/** Only these are so unlike a singer that a name can be doubted. A violin or a saxophone is not. */
const NO_SINGERS: readonly (Instrument | null)[] = ["guitar", "keys", "tom", "hi-hat", "cymbal", "percussion"];

/** Marks the tracks to hold in the center. `heard` is undefined for those that are too faint to judge. */
export function findDoubts(
  identified: readonly Identified[],
  heard: readonly (Resemblance | undefined)[],
  evidence: Evidence,
): Identified[] {
  const chance = (track: number, { sounds }: Role): number => (heard[track] ? chanceOf(heard[track], sounds) : 0);
  const open = [...identified.keys()].filter((track) => {
    const { instrument, sure } = identified[track];
    // Voices have been weighed against each other already.
    return !sure && !instrument?.includes("vocal") && !ROLES.some((role) => role.instruments.includes(instrument));
  });
  const mayFill = (track: number, role: Role): boolean => {
    const { instrument, by } = identified[track];
    const filling = identified.filter((other) => role.instruments.includes(other.instrument));
    if (!open.includes(track)) {
      const isSuspect = by === "name" && role.mayBe === "lead-vocal" && NO_SINGERS.includes(instrument);
      return isSuspect && filling.length === 0 && chance(track, role) > UNMISTAKABLE;
    }
    // A kit has many tracks, so a named one does not rule out another.
    if (role.mayBe !== "drums" && filling.some((other) => other.sure)) return false;
    // Every tom's microphone hears the rest of the kit.
    if (instrument === "tom" && filling.length > 0) return false;
    // Guitars are doubled, and a bass hardly ever.
    if (role.mayBe === "bass" && isDoubled(evidence, track)) return false;
    const isLikeliest = filling.length === 0 && open.every((other) => chance(other, role) <= chance(track, role));
    return chance(track, role) > (isLikeliest ? FAINTLY_POSSIBLE : POSSIBLE);
  };
  return identified.map((one, track) => {
    const [role] = ROLES.filter((role) => mayFill(track, role)).sort((a, b) => chance(track, b) - chance(track, a));
    return role ? { ...one, sure: false, mayBe: role.mayBe } : one;
  });
}
