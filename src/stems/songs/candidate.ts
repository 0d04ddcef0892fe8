// A group of files that may be a song: who plays in it, how long it is, and when it was recorded.
import type { Seconds } from "../../core/units.js";
import { quantile } from "../../dsp/math.js";
import { type Instrument, isInKit } from "../../lineup/instruments.js";
import { says, TAKE, wordsAfterOrdinal } from "../../lineup/names/file-words.js";
import { instrumentOf, type NamedInstrument } from "../../lineup/names/names.js";
import { identityOf, isNumber, splitWords, withoutSharedWords } from "../../lineup/names/words.js";
import { takeNumberIn } from "./groupings.js";
import type { Recording } from "./recordings.js";

/** One track of a candidate. */
export interface Role {
  readonly recording: Recording;
  /** Its name without the title. */
  readonly name: string;
  /** The same without a take number, which a DAW counts for each track by itself. */
  readonly track: string;
  readonly instrument?: NamedInstrument;
}

export interface Candidate {
  readonly title: string;
  readonly recordings: readonly Recording[];
  readonly roles: readonly Role[];
  /** The median. */
  readonly duration: Seconds;
  /** Whether most of its files are that long, as those of one take are. */
  readonly isUniform: boolean;
  /** When it begins, if most of its files have one time reference. */
  readonly stamp?: Seconds;
  /** Whether it is named as a take. */
  readonly isTake: boolean;
  /** Whether it is named for an instrument or a microphone, and holds no band: `Drums`, `Gtr 2`, `Close`. */
  readonly isSection: boolean;
}

/** An encoder pads a file by less than this. */
const PADDING: Seconds = 0.15;

export function areEquallyLong(a: { duration: Seconds }, b: { duration: Seconds }): boolean {
  return Math.abs(a.duration - b.duration) < PADDING;
}

/** `ownWords` are those of its title that the other candidates' titles lack. */
export function candidateOf(title: string, ownWords: readonly string[], recordings: readonly Recording[]): Candidate {
  const roles = rolesIn(recordings);
  const duration = quantile(recordings.map((one) => one.duration).filter(Number.isFinite), 0.5);
  const stamp = quantile(
    recordings.flatMap((one) => one.stamp ?? []),
    0.5,
  );
  const most = (test: (one: Recording) => boolean): boolean => recordings.filter(test).length > 0.6 * recordings.length;
  const namesSource = instrumentOf(ownWords) !== undefined || identityOf(ownWords).namesMicrophone;
  return {
    title,
    recordings,
    roles,
    duration,
    isUniform: most((one) => areEquallyLong(one, { duration })),
    stamp: most((one) => Math.abs((one.stamp ?? Number.NaN) - stamp) < PADDING) ? stamp : undefined,
    isTake: says(splitWords(title), TAKE),
    isSection: namesSource && familiesOf(roles).size < 3,
  };
}

function rolesIn(recordings: readonly Recording[]): Role[] {
  const [names, tracks] = [
    recordings.map(({ name }) => name),
    recordings.map(({ name }) => takeNumberIn(name)?.track ?? name),
  ].map((list) => withoutTitle(list.map(wordsAfterOrdinal)));
  return recordings.flatMap((recording, index): Role[] => {
    const { channels, label = "" } = recording;
    if (channels) {
      return channels.map((name) => ({ recording, name, track: name, instrument: instrumentOf(splitWords(name)) }));
    }
    const instrument = instrumentOf(names[index]) ?? instrumentOf(splitWords(label));
    return [{ recording, name: names[index].join(" "), track: tracks[index].join(" "), instrument }];
  });
}

/** One name alone has no title to lose, only its numbers. */
function withoutTitle(names: readonly (readonly string[])[]): string[][] {
  return names.length > 1 ? withoutSharedWords(names) : [names[0].filter((word) => !isNumber(word))];
}

/** The sections of a band that the roles name: the kit and the voices count once each. */
export function familiesOf(roles: readonly Role[]): Set<string> {
  return new Set(
    roles.flatMap(({ instrument }) => {
      if (!instrument || ["room", "effects", "band"].includes(instrument)) return [];
      if (instrument.includes("vocal")) return "vocal";
      return instrument === "percussion" || isInKit(instrument as Instrument) ? "drums" : instrument;
    }),
  );
}

/** The roles that both have, each as a pair: by their names, or else by their names without take numbers. */
export function repeatedRoles(a: Candidate, b: Candidate): (readonly [Role, Role])[] {
  const [byName, byTrack] = (["name", "track"] as const).map((key) => {
    const [ours, theirs] = [a, b].map(({ roles }) => new Map(roles.map((role) => [role[key], role])));
    return [...ours].flatMap(([name, role]) => {
      const other = theirs.get(name);
      return other ? [[role, other] as const] : [];
    });
  });
  return byTrack.length > byName.length ? byTrack : byName;
}

/** Whether most of the smaller line-up is in the other too. */
export function repeatsLineUp(a: Candidate, b: Candidate): boolean {
  return repeatedRoles(a, b).length >= Math.max(2, 0.6 * Math.min(a.roles.length, b.roles.length));
}
