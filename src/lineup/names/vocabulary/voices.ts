// The words for those who sing or talk.
import { type Lexicon, only, words } from "./pattern.js";

export const VOICE = words(
  [
    "(?:ld|l|lead|main|b|bg)?vo[ck]s?|vo|vx|vcls|voz|voces|vocais|canto|うた|voix|voce|voci|chant|chanteu(?:r|se)|zang|sang",
    "rap|rapper|mc|ld ?v[a-z]?|lv|ac?c?ap+el+a|a cap+el+a|sing|cantor|kantor|diva vox|worship lead(?:er)?|wl|screams?|growls?",
  ],
  "vox|vocal|vokal|voice|singer|singing|sanger|gesang|stimme|cantante",
  "вокал|голос|ボーカル|ヴォーカル|ボイス|歌|唄|人声|人聲|干声|主唱|보컬|목소리",
);
export const LEAD = words(
  "lead|ld|main|l ?vo[xc]|lv|ldv|wl|principal|solista?|soliste|soloist|lead\\p{L}+|(?:ld|main)vo\\p{L}+",
  "haupt|лид|основн|メイン|リード|主唱|主旋律|메인|리드",
);
export const SOLO = words("solos?|soloists?|solist(?:a|e|in)?|солист");
export const DOUBLE = words("dt|dub|doub|2 x|x 2|dobles?", "double|dbl|doppl|дабл|ダブル|叠唱|더블");
/** Unlike `Back` or `Harmony`, these are a voice whatever instrument stands beside them. */
export const BACKING_VOCAL = words("bg?vs?");
export const BACKING = words(
  [
    "bg(?!m)\\p{L}*|bk\\p{L}*|bck\\p{L}*|b ?vo[xc]s?|b ?v[sx]?|(?<!talk |play |fold |slap )backs?|backings?|backups?|gang",
    "oohs?|aa?h+s?|coros?|cori|chor|cho|koor|chorale?|satb|harms?|descant|segunda voz|бек|хор",
  ],
  "back(?:ing|ground|up)? ?vo|harmon(?:y|ies)|choir|choeur|chœur|ad ?lib|hintergrund",
  "бэк|подпев|バックボ|背景人|コーラス|ハモ[リり]|和声|和聲|伴唱|合唱|코러스",
);
/** A voice with one of these is no lead. */
export const VOICE_EFFECT = words("fx|echo|chops?|verb|reverb|delay|throws?|samples?|scratch|guide|synth|pad");
/** Vox also makes amplifiers and organs. */
export const VOX_AMPLIFIER = words("vox (?:ac|amp|cab|combo|wah|continental|conti|jaguar|organ)|amp vox|ac (?:15|30)");

export const SPEAKER = words(
  [
    "pastor|pfarrer|priest|vicar|minister|rabbi|imam|preach(?:er)?|sermon|predigt|pulpit|kanzel|ambo|altar|celebrant",
    "lecte?rn|lecturn|podium|rostrum|rednerpult|gooseneck|reader|lector|liturgist|host|cohost|guest|caller|anchor|emcee",
    "(?:panel+ist|panel|moderat|present|announc|narrat|interview|comment|lectur)(?:or|er|ee|ion|ator|ary|e|ements?)?s?",
    "speech|spoken|talk(?! box)|talker|talk ?back|md mic|dialog(?:ue)?|voice ?over|sprecher(?:in)?|redner|locutora?|orateur",
  ],
  "ведущ|диктор|ナレーション|司会|旁白|主持",
);
/** `Speaker` beside an instrument is its cabinet. */
export const SPEAKER_ALONE = words("speakers?|spkr?");
export const TALKBACK = words("talk ?back|md mic");
/** Microphones that are held or worn, and those that are made for it. */
export const VOCAL_MICROPHONE = words([
  "hand ?helds?|hand ?mic|handsender|head ?sets?|head ?worn|head ?mic|earset|countryman|lavs?|laval+iere?|lapel|tie ?clip",
  "wireless|radio ?mic|radio|rf|funk ?mi[ck]\\p{L}*|(?:belt|body) ?pack|(?:sm|beta|b) 58|sm 7|ksm 9|e 9[34]5",
]);

/** A choir's sections, by their rank from the highest. */
export const SECTIONS: Lexicon<number> = [
  [1, words("mezzos?|mezzosopran\\p{L}*|mez|меццо")],
  [0, words("sopran(?:os?|i|e|es)?|sops?|sopr|trebles|сопрано", "ソプラノ|女高音|소프라노")],
  [2, words("altos?|alti|alt|contraltos?|counter ?tenors?|альты", "アルト|女低音|알토")],
  [3, words("tenor(?:s|i|e|es)?|tens?|тенора?", "テノール|テナー|男高音|테너")],
  [4, words("bariton(?:es?|[io]s?|s)?|barytons?|baris?|bar|баритон", "バリトン|男中音")],
  [5, words("bass(?:es|i|e|o)?|bajos?|baixos?|басы?|バス", "男低音|베이스")],
];
/** These are a section's name only beside other sections: `Alt Take`, `Bar 12`. */
export const DOUBTFUL_SECTION = words("alt|tens?|bar|mez");
export const SECTION_LETTERS: Lexicon<number> = [
  [0, only("s")],
  [2, only("a")],
  [3, only("t")],
  [5, only("b")],
];
