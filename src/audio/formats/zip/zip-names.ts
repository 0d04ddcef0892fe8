// A Mac writes a zip's names in UTF-8, often without saying so. Windows writes them in its own country's code page.

/** The upper half of code page 437, as far as it holds letters. No TextDecoder knows it. */
const CP437 = "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑªº¿";
const SHARP_S = 0xe1;

/** Each code page, with what names look like when they are read in the right one. */
const CODE_PAGES: readonly (readonly [string, RegExp])[] = [
  ["shift_jis", /^(?!.*[\uff61-\uff9f]).*[\u3041-\u30fc]{2}/su],
  ["ibm866", /^(?!.*([a-z][а-я]|[а-я][a-z]|[\u2500-\u25ff])).*[а-я]{3}/isu],
  ["gbk", /(?<![a-z])\p{Script=Han}{2}/iu],
];

/** Decodes all of an archive's names, since one alone may be too short to tell its code page by. */
export function decodeNames(names: readonly Uint8Array[]): string[] {
  const unicode = names.map((name) => decode(name, "utf-8"));
  const local = names.filter((_, index) => unicode[index] === undefined);
  const [page] =
    CODE_PAGES.find(([page, look]) => {
      const texts = local.map((name) => decode(name, page));
      return !texts.includes(undefined) && look.test(texts.join("/"));
    }) ?? [];
  const western = (byte: number): string =>
    byte < 128 ? String.fromCharCode(byte) : byte === SHARP_S ? "ß" : (CP437[byte - 128] ?? "_");
  return names.map(
    (name, index) => unicode[index] ?? (page && decode(name, page)) ?? Array.from(name, western).join(""),
  );
}

function decode(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}
