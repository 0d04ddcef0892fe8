// Words that tell what kind of file a track is, and not who plays on it. Each pattern is tried on one word of a name.
import { isNumber, splitWords } from "./words.js";

const oneOf = (words: string): RegExp => new RegExp(`^(?:${words})$`, "u");

export const TAKE = oneOf("takes?|tk|pass|prise|toma|ripresa|aufnahme|дубль|テイク");
/** A track with its effects on, and the same track without them. */
export const WET = oneOf("wet|fx|effects?|effected|processed|proc|post|mixed|tuned|nass|humido|molhado|ウェット|湿声");
export const DRY = oneOf("dry|nofx|raw|unprocessed|pre|unmixed|untuned|trocken|seco|сухой|ドライ|干声");
/** What a file manager, a recorder or a converter adds to the name of a copy. */
export const COPY = oneOf(
  "copy|kopie|copie|copia|копия|のコピー|副本|of|safety|safe|backup|bak|db|wav|mp|flac|aiff?|ogg|opus|aac|lossless|bit|k|khz|kbps",
);
export const MIXDOWN = oneOf(
  "preview|excerpt|snippet|mix|mixdown|master|mastered|rough|roughmix|fullmix|bounce|demo|ref|reference|vorschau|apercu",
);
/** A microphone for talking to the band. */
export const TALKBACK = oneOf("talkback|tb|tbk|slate|comms?|intercom|kommando|トークバック");
/** A track that tells the band where it is in the song. */
export const CUES = oneOf("cues?|count|countin|countoff|ansagen?");
/** It may be spoken cues, or a part that is sung or played. */
export const GUIDE = oneOf("guides?|guias?|guida|ガイド|가이드");

const MID_AND_SIDE = [
  [oneOf("mid|middle|mitte|medio|milieu|ミッド"), oneOf("sides?|seite|lado|lateral|cote|サイド")],
  [oneOf("m|msm"), oneOf("s|mss")],
];

export function says(words: readonly string[], kind: RegExp): boolean {
  return words.some((word) => kind.test(word));
}

/** A name's words without the number that sorts it: `03_Piano` gives piano. */
export function wordsAfterOrdinal(name: string): string[] {
  const words = splitWords(name);
  return words.length > 1 && isNumber(words[0]) && !isNumber(words[1]) ? words.slice(1) : words;
}

/**
 * For the name of a mid or a side microphone: which it is, and the words of the source. `isSpelled` is false for a
 * lone M or S, which may be anybody's initial.
 */
export function midOrSideIn(name: string): { isMid: boolean; source: string; isSpelled: boolean } | undefined {
  const words = wordsAfterOrdinal(name);
  for (const [spelling, pair] of MID_AND_SIDE.entries()) {
    const at = words.findLastIndex((word) => pair.some((pattern) => pattern.test(word)));
    if (at < 0) continue;
    const isSpelled = spelling === 0 || says(words, /^ms[ms]?$/);
    return { isMid: pair[0].test(words[at]), source: words.toSpliced(at, 1).join(" "), isSpelled };
  }
  return undefined;
}
