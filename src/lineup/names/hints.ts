// What a name says about whether a track belongs in the song. A name alone leaves no track out: it only sets how much
// the sound must show.
import type { TrackName } from "../../audio/tracks/track-names.js";
import type { Instrument } from "../instruments.js";
import { inContext } from "./context.js";
import { meaningOf } from "./reading.js";
import { INSTRUMENT_WORDS } from "./vocabulary/instruments.js";
import { CLICK } from "./vocabulary/roles.js";
import { splitWords, withoutSharedWords } from "./words.js";

export interface NameHints {
  readonly isClick: boolean;
  /** Whether it names something that is played, which is no click however steady it is. */
  readonly isPlayed: boolean;
  /** Whether it names a microphone that hears several players, such as an overhead or a room. */
  readonly isAmbient: boolean;
}

/** `Kick Click` is the sound of the beater, where `Vocal Click` is the singer's metronome. */
// biome-ignore format: a short list
const MAY_CLICK: readonly unknown[] = [
  "kick", "snare", "tom", "hi-hat", "cymbal", "drums", "percussion", "synth", "effects",
] satisfies Instrument[];

/** Words that all tracks share, such as the song's title, do not count. */
export function readHints(tracks: readonly TrackName[]): NameHints[] {
  const names = withoutSharedWords(tracks.map(({ name, label = "" }) => splitWords(`${name} ${label}`)));
  return inContext(names.map((words) => ({ words, ...meaningOf(words) }))).map(({ words, instrument }) => {
    const text = words.join(" ");
    const isClick = CLICK.test(text);
    // A plain `Main` is also what a DAW calls its mixdown.
    return {
      isClick,
      isPlayed: isClick ? MAY_CLICK.includes(instrument) : instrument !== undefined && instrument !== "band",
      isAmbient:
        (instrument === "room" && !/^(?:\d+ )*mains?$/.test(text)) ||
        INSTRUMENT_WORDS.some(([kind, pattern]) => (kind === "room" || kind === "overheads") && pattern.test(text)),
    };
  });
}
