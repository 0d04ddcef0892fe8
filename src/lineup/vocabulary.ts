// The words for instruments, in English, German, French, Spanish, Portuguese, Italian, Russian, Japanese, Chinese and
// Korean. A pattern is tried on a name's words, joined by spaces.
import type { Instrument } from "./instruments.js";

/** `whole` must be whole words, and `inside` may stand anywhere, as long words and those of unspaced scripts do. */
function words(whole: string, inside = "$^."): RegExp {
  return new RegExp(`(?<!\\p{L})(?:${whole})(?!\\p{L})|${inside}`, "u");
}

export const VOICE = words(
  "(?:ld|l|lead|main|b|bg)?vocs?|vo|vx|voz|voces|vocais|canto|うた|voix|voce|voci|chant|rap|mc|ld ?v[a-z]?|lv|acc?apella",
  "vox|vocal|voice|singer|singing|gesang|stimme|cantante|вокал|голос|ボーカル|ヴォーカル|ボイス|歌|唄|人声|人聲|干声|主唱|보컬|목소리",
);
export const LEAD = words(
  "lead|ld|main|l ?vo[xc]|lv|ldv|principal|solista|lead\\p{L}+|(?:ld|main)vo\\p{L}+",
  "haupt|лид|основн|メイン|リード|主唱|主旋律|메인|리드",
);
export const DOUBLE = words("dt|dub|doub|2 x|x 2|dobles?", "double|dbl|doppl|дабл|ダブル|叠唱|더블");
export const BACKING = words(
  "bg\\p{L}*|bk\\p{L}*|bck\\p{L}*|b ?vo[xc]s?|b ?v[sx]?|backs?|backings?|backups?|gang|oohs?|aa?h+s?|coros?|cori|chor|cho|harms?|soprano|alto|tenor|segunda voz|бек|хор",
  "back(?:ing|ground|up)? ?vo|harmon(?:y|ies)|choir|choeur|chœur|ad ?lib|hintergrund|бэк|подпев|バックボ|背景人|コーラス|ハモ[リり]|和声|和聲|伴唱|合唱|코러스",
);
/** A voice with one of these is no lead. */
export const VOICE_EFFECT = words("fx|echo|chops?|verb|reverb|delay|throws?|samples?|scratch|guide");

export const CLICK = words(
  "clicks?|clicktrack|clk|klick|clic|clique|claqueta|tempo|metro|metronom\\p{L}*|клик|метроном",
  "クリック|メトロノーム|ドンカマ|节拍器|節拍器|메트로놈|클릭",
);

/** The first that fits is taken: `Bass Drum` is no bass, `Bass Guitar` no guitar, and `Guitar Room` no room. */
export const VOCABULARY: readonly (readonly [Instrument, RegExp])[] = [
  [
    "band",
    words(
      "no (?:vocals?|vox|voice|drums|bass|other|guitar|piano)|inst|backing tracks?|минус",
      "instrumental|accompaniment|karaoke|минусовка|инструментал|カラオケ|オケ$|伴奏|반주",
    ),
  ],
  [
    "kick",
    words(
      "(?:kick|kik|kck)(?:s|drum|in|out|sub|trig|sample)?|subkick|bdrum|b(?:ass)? ?drums?|k ?(?:in|out|sub)|bombo|bumbo|(?:gran ?)?cassa|grosse caisse|кик",
      "бочка|(?:бас|большой) барабан|キック|バスドラ|底鼓|地鼓|大鼓|킥",
    ),
  ],
  [
    "snare",
    words(
      "(?:snare|snr|sn)(?:s|drum|t|b|top|bot|btm|bottom|up|down)?|s (?:top|bot|btm)|rim ?(?:shot)?|caisse claire|caja|caixa|tarola|малый|рабочий",
      "redoblante|rullante|kleine trommel|сн[еэ]йр|スネア|リム|军鼓|軍鼓|小鼓|스네어",
    ),
  ],
  [
    "woodwind",
    words(
      "(?:alto|tenor|bari|sop)?sax(?:es|o)?|clar|cl|ob|reeds?|winds|recorder|whistle|сакс",
      "saxo[pf]|clarinet|klarinet|flute|flaut|flote|piccolo|oboe|hautbois|bassoon|fagot|woodwind|harmonica|саксофон|флейта|кларнет|サックス|フルート|クラリネット|萨克斯|薩克斯|笛|单簧管|색소폰",
    ),
  ],
  [
    "brass",
    words(
      "horns?|tpts?|trp|tp|tbn|trb|tb ?n|bones?|tuba|cornet|metales|vientos|cuivres|fiati|blaser|труба",
      "brass|trumpet|tromp[ea]|tromb[ao]|posaune|flugel ?h|euphonium|тромбон|духов|ブラス|ホーン|トランペット|トロンボーン|小号|小號|长号|铜管|브라스",
    ),
  ],
  [
    "bass",
    words(
      "(?:e|el|elec|ac|sub|syn|synth|double|contra|kontra|upright)?bass(?:e|es|di|diod|amp|mic|line|gtr|guitar|synth)?|upright|contrebasse|(?:contra)?(?:bajo|baixo|b?basso)|(?:контра)?басс?",
      "басгитара|低音吉他|ベース|コントラバス|贝斯|貝斯|贝司|貝司|베이스",
    ),
  ],
  [
    "guitar",
    words(
      "[ea]? ?gt[a-e]?|(?:ac|e|el)?git|eg|ag|gel|acoustic|strat|tele|les paul|dobro|uke|(?:pedal|lap) steel|violao|гит|акустика|エレキ",
      "guit|gtr|gitar|chitarr|banjo|mandolin|ukulele|гитар|ギター|アコギ|吉他|기타",
    ),
  ],
  [
    "keys",
    words(
      "key[sz]?|kbd|kb|pno|pf|ep|org|wrlz|clav|nord|vibes|mallets?|teclas|flugel|рояль|фоно",
      "keyboard|piano|organ|orgel|orgue|rhodes|wurl|hammond|clavi|klavier|teclado|tastier|mellotron|harpsi|celest|accordi|akkordeon|acordeon|vibraphon|marimba|glock|xylo|клавиш|пиано|пианино|орган|ピアノ|キーボード|オルガン|エレピ|钢琴|电钢|鋼琴|键盘|鍵盤|风琴|피아노|건반",
    ),
  ],
  [
    "strings",
    words(
      "str|vlns?|vn|vla|vc|violas?|celli|chelo|harp|cuerdas|cordes|archi",
      "string|violin|violon|cello|fiddle|geige|streicher|скрипк|струнн|виолончель|ストリングス|[バヴ]ァ?イオリン|チェロ|弦乐|弦樂|提琴|二胡|스트링",
    ),
  ],
  [
    "overheads",
    words("ohs?[lr]?|ovh?d?s?|overs?|aereos?|оверы", "over ?head|оверх[еэ]д|オーバーヘッド|トップ|吊顶|顶部|오버헤드"),
  ],
  [
    "room",
    words(
      "(?:drum|dr)?(?:rooms?|rm)[lr]?|amb|raum|sala|audience|crowd|рум",
      "ambien[ct]e|комната|ルーム|アンビ|房间|房間",
    ),
  ],
  [
    "hi-hat",
    words(
      "(?:hi|high|open|closed)?hats?|hh|[co]hh|charles(?:ton)?|charley|chimbal|contratiempos?|х[эе]т",
      "хай ?х[эе]т|ハット|踩镲|踩鑔|하이햇",
    ),
  ],
  ["tom", words("(?:rack|floor|flr?|hi|mid|low?)?(?:tom)+s?|floor|rack|flr|ft|томы?|탐", "タム|通鼓|桶鼓|嗵鼓")],
  [
    "cymbal",
    words(
      "rides?|crash(?:es)?|cyms?|china|splash|becken|platos?|platillos?|piatti|pratos?|райд",
      "cymbal|тарелк|シンバル|ライド|クラッシュ|镲|鑔",
    ),
  ],
  [
    "percussion",
    words(
      "percs?|prc|tmb|(?:hand)?claps?|snaps?|claves?|bells?|chimes|shk|tops|palmas|(?:side)?sticks?|wood|(?:temple)?blocks?|agogo|campana|perk|бубен|клав[еэ]|ко[ву]белл?",
      "percus|perkus|tamb(?!or)|shaker|conga|bongo|cowbell|cajon|djembe|timbal|timpani|tabla|maraca|cabasa|guiro|triang|wood ?block|rainstick|pandere?t?a|cencerro|casta[gn]|kastagn|holzblo|kuhglo|треугольн|коробочк|クラベス|ウッドブロック|トライアングル|カスタネット|木[鱼魚]|[铃鈴]|перкус|тамбурин|шейкер|パーカッション|タンバリン|シェイカー|クラップ|カウベル|コンガ|手鼓|打击乐|打擊樂|沙锤|铃鼓|퍼커션",
    ),
  ],
  [
    "drums",
    words(
      "drums?|drms?|drs?|kit|(?:break)?beats?|breaks?",
      "drum ?(?:kit|set|loop)|schlagzeug|bat+eri[ae]|барабан|ударн|ドラム|鼓|드럼",
    ),
  ],
  [
    "synth",
    words(
      "syn|pads?|stabs?|plucks?|arps?|drones?|moog|juno|prophet|saw|seq|blips?|bleeps?|пэд",
      "synth|sinte|синт|シンセ|パッド|合成器|신스",
    ),
  ],
  [
    "effects",
    words("s?fx|sweeps?|risers?|impacts?|noise|atmos|swells?|reverb|delay", "effe[ck]t|efecto|эффект|効果音|音效"),
  ],
];

/** Shorthand that may be anything, and counts only where nothing else is named. `808` is also a drum machine. */
export const LAST_RESORTS: readonly (readonly [Instrument, RegExp])[] = [
  ["kick", words("bd")],
  ["snare", words("sd")],
  ["drums", words("loops?")],
  ["bass", words("808|sub|bs|ba")],
  ["keys", words("b 3")],
  ["tom", /^(?:\d+ )?t [1-5](?: |$)/],
];
