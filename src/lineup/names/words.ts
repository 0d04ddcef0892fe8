// A track's name as words, in the shorthand of real sessions: `KickIn_02`, `SnTop`, `LdVox.cmp`, `ピアノ左`.

/** A word ends where the letter case changes or a number starts. `OHs` and `BVs` keep their plural. */
const WORD = /\p{Lu}{2,}s(?!\p{Ll})|\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+|[\p{Lo}\p{Lm}\p{M}]+|\d+/gu;

/** The name as it is spelled, cut before each word: `02_KickOut` gives `02_`, `Kick` and `Out`. */
export function spelledWords(name: string): string[] {
  const starts = [...name.matchAll(WORD)].map(({ index }, word) => (word === 0 ? 0 : index));
  return starts.map((start, word) => name.slice(start, starts[word + 1]));
}

/** Lowercase words and numbers, without accents: `02_KickOut.dup1` gives 02, kick, out, dup, 1. */
export function splitWords(name: string): string[] {
  const plain = name
    .normalize("NFKD")
    .replace(/(?<=\p{Script=Latin})\p{M}+/gu, "")
    .normalize("NFC")
    .replace(/\bD\.I\b|\bO[./]H\b/gi, (dotted) => dotted.replace(/\W/, ""))
    .replace(/[左右]/g, " $& ");
  return (plain.match(WORD) ?? []).map((word) => word.toLowerCase());
}

export function isNumber(word: string): boolean {
  return /^\d+$/.test(word);
}

/** Each list without the words that (nearly) all of them have, such as a song's title or a separator's model. */
export function withoutSharedWords(lists: readonly (readonly string[])[]): string[][] {
  const own = lists.map((words) => [...words]);
  const quorum = Math.max(2, Math.ceil(0.85 * lists.length));
  for (const word of lists.slice(0, 2).flat()) {
    const holders = own.filter((words) => words.includes(word));
    if (holders.length >= quorum) for (const words of holders) words.splice(words.indexOf(word), 1);
  }
  return own;
}

const MICROPHONE =
  /^(di|diod|direct|dry|line|amp|reamp|cab|sim|mic|mike|close|far|near|room|rm|amb|in|out|inside|outside|sub|top|t|up|bot|bott|btm|bottom|b|down|trig|trigger|sample|ribbon|dyn|cond|neck|bridge|body|piezo|pickup|front|back|rear|tb|sm|md|re|royer|coles)$/;
const MODEL = /^(mic|mike|sm|md|re|[umcre]|km|tlm|ak|elam)$/;
const MODEL_NUMBER = /^(57|58|87|47|121|414|421|609|906)$/;
const DOUBLE = /^(dt|dbl|dbls|dub|doub|doubles?|doubled|doble|dobles|dopplung|дабл|ダブル)$/;
const EDIT = /^(comp|cmp|cons|edit|final|print|bip|raw|new|wav)$/;

/** The player that a name stands for, whichever microphone or take it is. */
export interface Identity {
  /** `elec gtr` for `12_ElecGtr1Mic2`. */
  readonly player: string;
  /** 1 for that name. */
  readonly number?: number;
  readonly namesMicrophone: boolean;
  readonly namesDouble: boolean;
}

export function identityOf(all: readonly string[]): Identity {
  const words = withoutTrackNumber(all);
  const isModel = (index: number): boolean =>
    MODEL.test(words[index]) &&
    /^\d/.test(words[index + 1] ?? "") &&
    (words[index].length > 1 || words[index + 1].length > 1);
  // A lone T or B is a drum's top or bottom. After anything else it tells one take or player from another.
  const isMicrophone = (word: string, index: number): boolean =>
    (MICROPHONE.test(word) && (word.length > 1 || (index > 0 && /^(sn|snr|snare|tom)$/.test(words[index - 1])))) ||
    MODEL_NUMBER.test(word) ||
    isModel(index) ||
    (index > 0 && isModel(index - 1));
  const rest = words.filter((word, index) => !isMicrophone(word, index) && !DOUBLE.test(word) && !EDIT.test(word));
  const number = rest.find(isNumber);
  return {
    player: rest.filter((word) => !isNumber(word)).join(" "),
    number: number === undefined ? undefined : Number(number),
    namesMicrophone: words.some(isMicrophone),
    namesDouble: words.some((word) => DOUBLE.test(word)),
  };
}

// biome-ignore format: left, then right
const SIDES = [
  ["l", "r"], ["left", "right"], ["lt", "rt"], ["lft", "rgt"], ["lft", "rght"], ["lf", "rt"], ["lh", "rh"],
  ["links", "rechts"], ["li", "re"], ["i", "d"], ["izda", "dcha"], ["esquerdo", "direito"], ["sinistro", "destro"],
  ["gauche", "droite"], ["gauche", "droit"], ["g", "d"], ["izquierda", "derecha"], ["izquierdo", "derecho"],
  ["izq", "der"], ["izq", "dcha"], ["sinistra", "destra"], ["sx", "dx"], ["esquerda", "direita"], ["esq", "dir"],
  ["左", "右"], ["л", "п"], ["лев", "прав"], ["лево", "право"], ["левый", "правый"], ["левая", "правая"],
  ["лев", "пр"], ["слева", "справа"], ["レフト", "ライト"], ["레프트", "라이트"], ["좌", "우"], ["왼쪽", "오른쪽"],
];

/** Whether two names differ only in that the first says left and the second right: `OHL` and `OHR`, say. */
export function areLeftAndRight(...names: [readonly string[], readonly string[]]): boolean {
  const [a, b] = names.map(withoutTrackNumber);
  if (a.length !== b.length) return false;
  const differing = [...a.keys()].filter((index) => a[index] !== b[index]);
  const [side, ...others] = differing.filter((index) => !isNumber(a[index]) || !isNumber(b[index]));
  // A track's number may follow the side, or come before the instrument: `Tr3 Piano L`. That of `Gtr 1 L` is a player's.
  const isTrackNumber = (index: number): boolean =>
    index > side || (index < side - 1 && Number(b[index]) === Number(a[index]) + 1);
  if (side === undefined || others.length > 0) return false;
  if (!differing.every((index) => index === side || isTrackNumber(index))) return false;
  const [left, right] = [a[side], b[side]];
  const endsSo = (l: string, r: string): boolean => left.endsWith(l) && right === left.slice(0, -l.length) + r;
  return SIDES.some(([l, r]) => left === l && right === r) || endsSo("l", "r") || endsSo("left", "right");
}

function withoutTrackNumber(words: readonly string[]): readonly string[] {
  const first = words.findIndex((word) => !isNumber(word));
  return words.slice(Math.max(0, first));
}
