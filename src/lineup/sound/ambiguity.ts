// Names that may mean several things, such as `Tom`, `Lead` and `Tenor 1`: the sound chooses.
import { sum } from "../../dsp/math.js";
import type { Evidence, Resemblance } from "../evidence.js";
import type { Guess } from "../identified.js";
import type { NamedInstrument, NameReading } from "../names/names.js";
import { chanceOf, instrumentBySound, soundsOf } from "./sound.js";

/** The sound must make another reading this many times as likely as the first, to overrule it. */
const OVERRULING = 4;
/** Where no reading of a name fits, a sound this likely is taken at its word. */
const CONVINCING = 0.9;
/** So many tracks named for their range are a choir or a saxophone section, and not some of each. */
const SMALLEST_SECTION = 3;

/** For a name with no first reading, such as `Melody` or `Audio 07`. */
export function readingBySound({ alternatives }: NameReading, sound: Resemblance): NamedInstrument | undefined {
  return alternatives.find((reading) => fitOf(reading, sound) > 0.5) ?? instrumentBySound(sound);
}

/** Keeps a name's first reading, unless the sound clearly speaks for another. */
export function checkName(names: readonly NameReading[], evidence: Evidence, track: number): Guess {
  const { instrument } = names[track];
  const sound = inSection(names, evidence, track);
  const [fit, heard] = [fitOf(instrument, sound), readingBySound(names[track], sound)];
  const least = heard && names[track].alternatives.includes(heard) ? OVERRULING * fit : CONVINCING;
  return fit < 0.5 && fitOf(heard, sound) > least
    ? { instrument: heard, by: "sound", sure: false }
    : { instrument, by: "name", sure: fit > 0.5 };
}

function fitOf(reading: NamedInstrument | undefined, sound: Resemblance): number {
  return chanceOf(sound, reading ? soundsOf(reading) : ["other"]);
}

/** A held vowel is much like a reed, so the members of a section are sung or played as they are on average. */
function inSection(names: readonly NameReading[], { tracks }: Evidence, track: number): Resemblance {
  const [own, { instrument }] = [tracks[track].resembles, names[track]];
  const section = tracks.filter(
    ({ power }, other) => power > 0 && names[other].instrument === instrument && names[other].alternatives.length > 0,
  );
  if (section.length < SMALLEST_SECTION || (instrument !== "backing-vocal" && instrument !== "woodwind")) return own;
  const [sung, played] = (["voice", "other"] as const).map((kind) => sum(section.map((one) => one.resembles[kind])));
  const scale = (own.voice + own.other) / (sung + played || 1);
  return { ...own, voice: scale * sung, other: scale * played };
}
