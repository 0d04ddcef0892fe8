// A name alone leaves no track out. It only sets how much the sound must show.
import type { Track } from "../../audio/tracks/song.js";

const HINTS = {
  click:
    /^(clicks?|clicktrack|clk|klick|clic|clique|claqueta|tempo|metro|m[eé]tr[oóô]nom.*|клик|метроном)$|クリック|メトロノーム|ドンカマ|节拍器|節拍器|메트로놈|클릭/,
  percussion: new RegExp(
    [
      "^(kick|kik|bd|snare|sn|toms?|hh|hats?|hihat|rims?|rimshot|(side)?sticks?|claves?|wood|(wood|temple)?blocks?)$",
      "^((cow)?bells?|claps?|snaps?|shaker|congas?|bongos?|drums?|beat|loop|ride|agog[oô]|cencerro|campana|palmas)$",
      "^(perc|perk|tamb|tri[aá]ng|casta[gnñ]|kastagn|timbal|glock|xylo|marimba|holzblo|kuhglo|bat+er[ií])",
      "^(synth|arp|seq|blips?|bleeps?|pluck|s?fx)$",
      "^(перкус|барабан|ударн|х[эе]т|хай|ко[ву]белл?|клав[еэ]|треугольн|коробочк|шейкер|бубен)",
      "パーカッション|ドラム|ハット|カウベル|クラベス|ウッドブロック|トライアングル|カスタネット|リム|打[击擊]|[鼓镲鑔铃鈴]|木[鱼魚]|퍼커션|드럼",
    ].join("|"),
  ),
  room: /^(rooms?|overheads?|ohs?|oh[lr]|amb|ambien.*|audience|crowd|raum|sala|комната|оверх.*)$|ルーム|オーバーヘッド|房间/,
};

/** For each track, whether its name or label has a word of that kind. Words that all share, as a title, do not count. */
export function namesSaying(tracks: readonly Track[], kind: keyof typeof HINTS): boolean[] {
  const words = tracks.map(({ name, label = "" }): string[] => {
    const spaced = `${name} ${label}`.normalize("NFKC").replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2");
    return spaced.toLowerCase().match(/\p{L}+/gu) ?? [];
  });
  const count = (list: readonly string[], word: string): number => list.filter((other) => other === word).length;
  return words.map((own) =>
    own.some((word) => HINTS[kind].test(word) && words.some((others) => count(others, word) < count(own, word))),
  );
}
