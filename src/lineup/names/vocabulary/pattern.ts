// The vocabulary covers English, German, French, Spanish, Portuguese, Italian, Russian, Japanese, Chinese and Korean.
// A pattern is tried on a name's words as `splitWords` gives them, joined by spaces: `DX7_Pad` is `dx 7 pad`.

/** `whole` must be whole words, and `inside` may stand anywhere, as long words and those of unspaced scripts do. */
export function words(whole: string | readonly string[], ...inside: string[]): RegExp {
  return new RegExp([`(?<!\\p{L})(?:${[whole].flat().join("|")})(?!\\p{L})`, ...inside].join("|"), "u");
}

/** The whole name, but for numbers and a side. */
export function only(pattern: string): RegExp {
  return new RegExp(`^(?:(?:\\d+|ch|tr|trk|track) )*(?:${pattern})(?: \\d+| [lr]| left| right)*$`, "u");
}

/** Meanings with their words. The first that fits is taken. */
export type Lexicon<Meaning> = readonly (readonly [Meaning, RegExp])[];

export function lookUp<Meaning>(lexicon: Lexicon<Meaning>, text: string): Meaning | undefined {
  return lexicon.find(([, pattern]) => pattern.test(text))?.[0];
}
