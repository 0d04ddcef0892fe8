// The words for instruments.
import type { Instrument } from "../../instruments.js";
import { type Lexicon, only, words } from "./pattern.js";

const BAND = words(
  [
    "no (?:vocals?|vox|voice|drums|bass|other|guitar|piano)|inst(?! \\d)|instr(?! \\d)|backing ?(?:tracks?|trks?|trax)|минус",
    "play ?back|bgm|music bed",
  ],
  "instrumental|accompaniment|karaoke|минусовка|инструментал|カラオケ|オケ$|伴奏|반주",
);
const KICK = words(
  [
    "(?:kick|kik|kck)(?:s|drum|in|out|sub|trig|sample)?|subkick|bdrum|b(?:ass)? ?drums?|bass dr|k ?(?:in|out|sub)",
    "bombo|bumbo|(?:gran ?)?cassa|grosse (?:caisse|trommel)|кик",
  ],
  "бочка|(?:бас|большой) барабан|キック|バスドラ|底鼓|地鼓|大鼓|킥",
);
const SNARE = words(
  [
    "(?:snare|snr|sn)(?:s|drum|t|b|top|bot|btm|bottom|up|down)?|s (?:top|bot|btm)|rim ?(?:shot)?|(?:side|cross) ?stick",
    "caisse claire|caja|caixa|tarola|малый|рабочий",
  ],
  "redoblante|rullante|kleine trommel|сн[еэ]йр|スネア|リム|军鼓|軍鼓|小鼓|스네어",
);
const WOODWIND = words(
  [
    "(?:alto|tenor|bari|sop|[atb])?sax(?:es|o|ello)?|clar|clars|reeds?|winds|ww|recorders?|whistles?|fife|сакс",
    "(?:english|eng|basset) ?horn|cor anglais|basson|(?:blues|mouth) (?:harp|organ)|(?:pan|bag|uilleann) ?pipes?|pipes",
    "ney|dizi|xiao|suona|quena|kaval|zurna|gaita|shawm|ewi",
  ],
  "saxo[pf]|sassof|clarinet|klarinet|flute|flaut|flote|piccolo(?! tr)|obo[ei]|hautbois|bassoon|fagot|woodwind|holzblas",
  "harmonica|mundharm|melodica|ocarina|shakuhachi|bansuri|duduk|shehnai|didg|crumhorn|kazoo",
  "саксофон|флейта|кларнет|гобой|фагот|サックス|フルート|クラリネット|オーボエ|尺八|萨克斯|薩克斯|笛|簧管|唢呐|색소폰|플루트",
);
const BRASS = words(
  "horns?|tpts?|trpt?s?|tbns?|trbn?|tb n|t?bones?|tubas?|cornets?|corn[oi]|bugle|metales|vientos|cuivres|fiati|blaser|труба",
  "brass|trumpet|tromp[ea]|tromb[aoe]|posaune|flugel ?h|(?:wald|french|alp)horn|eupho|sousa|mellophon|sackbut|blechblas",
  "тромбон|валторн|духов|ブラス|ホーン|ホルン|トランペット|トロンボーン|小号|小號|长号|圆号|铜管|브라스|트럼펫",
);
const BASS = words(
  [
    "(?:e|el|elec|ac|sub|syn|synth|double|dbl|contra|kontra|upright|[pj])?bass(?:e|es|i|ist|di|diod|amp|mic|line|gtr|guitar|synth)?",
    "contrebasses?|(?:contra)?(?:bajo|baixo|b?bass[oi])s?|bas|guitarron|reese|(?:контра)?басс?ы?",
  ],
  "басгитара|低音吉他|低音提琴|ベース|コントラバス|贝斯|貝斯|贝司|貝司|베이스",
);
const GUITAR = words(
  [
    "(?:ac|e|el)?git|strat|tele|les paul|dobro|ukes?|(?:pedal|lap) ?steel|(?:12|twelve|nylon|steel) ?str(?:ing)?|violao|гит|エレキ",
    "mando|lute|laute|oud|saz|tres|cuatro|pipa|sarod|veena|domra|cittern|resonator",
  ],
  "guit|gtr|gitar|gitaar|chitarr|banjo|mandol|uk[ue]lele|(?:strato|tele)caster|bouzouki|sitar|charango|cavaquinho|balalaika",
  "shamisen|baglama|theorbo|vihuela|requinto|гитар|балалайк|ギター|アコギ|三味線|吉他|琵琶|기타",
);
const KEYS = words(
  [
    "key[sz]?|kbd|keyb|pno|pnos|wrlz|clav|nord|vibes|vibe?raphones?|mallets?|teclas|flugel|leslie|cembalo|continuo|spinet|toy piano",
    "рояль|фоно|баян",
  ],
  "keyboard|piano|organ(?!ic)|orgel|orgue|orgao|rhodes|wurl|hammond|farfisa|clavi|clavecin|klavier|teclado|tastier|steinway",
  "mellotron|vox (?:conti|jaguar)|harpsi|harmonium|celest|accord[ie]|akkordeon|acordeon|fisarmonica|bandoneon|concertina|melodeon|keyscape",
  "vibra[pf]|marimba|glock(?:enspiel|s)?\\b|xylo|клавиш|пиано|пианино|орган|аккордеон",
  "ピアノ|キーボード|オルガン|エレピ|钢琴|电钢|鋼琴|键盘|鍵盤|风琴|피아노|건반",
);
const STRINGS = words(
  [
    "vlns?|vlas?|vlc|violas?|viole|viols?|celli|chelos?|harps?|harfe|harpe|arpa|cuerdas|cordes|cordas|archi|pizz|pizzicato",
    "erhu|koto|kora|lyre|zither|[qk]anun|rebab|gamba|santo?o?u?r",
  ],
  "string|violin|violon|cello|fiddle|geige|bratsche|streicher|guzheng|sarangi|dulcimer|cimbalom|hurdy|nyckelharpa|autoharp",
  "скрипк|струнн|виолончель|арфа|ストリングス|[バヴ]ァ?イオリン|ビオラ|ヴィオラ|チェロ|弦乐|弦樂|提琴|二胡|古筝|스트링|바이올린|첼로",
);
const OVERHEADS = words(
  "ohs?[lr]?|ohds?|o heads?|ovr?h?ds?[lr]?|ovh?s?|overs?|overh[lr]?|aereos?|оверы",
  "over ?(?:head|hd)|оверх[еэ]д|オーバーヘッド|トップ|吊顶|顶部|오버헤드",
);
const ROOM = words(
  "(?:drum|dr)?(?:rooms?|rm)[lr]?|amb[lri]?|raum|sala|salle|hall mics?|surrounds?|рум",
  "ambi[ea]n[ctz]|комната|ルーム|アンビ|房间|房間",
);
const HI_HAT = words(
  "(?:hi|high|open|closed)?hats?|hh|hht|[co]hh|charles(?:ton)?|charley|chimbal|contratiempos?|х[эе]т",
  "хай ?х[эе]т|ハット|踩镲|踩鑔|하이햇",
);
/** Ableton Live's racks hold a whole kit, an instrument or effects. */
const TOM = words(
  "(?:rack|floor|flr?|hi|mid|low?|stand|hange|roto)?(?:tom)+s?|floor|(?<!drum |instrument |effects? |fx )rack|flr|томы?|탐",
  "タム|通鼓|桶鼓|嗵鼓",
);
const CYMBAL = words(
  "rides?|crash(?:es)?|cymb?s?|china|splash|underheads?|becken|platos?|platillos?|piatti|pratos?|райд",
  "cymbal|тарелк|シンバル|ライド|クラッシュ|镲|鑔",
);
const PERCUSSION = words(
  [
    "percs?|prc|perk|tmb|(?:hand)?claps?|snaps?|stomps?|claves?|bells?|chimes?|shkr?|tops|palmas|sticks?|wood|(?:temple)?blocks?",
    "timps?|pauken?|gongs?|tam ?tam|agogo|campanas?|udu|riq|daf|dhol(?:ak)?|bata|cuica|surdo|guira|spoons|egg|toys|hang",
    "(?:hand|frame|steel|talking|log|tongue|slit) ?(?:drums?|pans?)|бубен|клав[еэ]|ко[ву]белл?",
  ],
  "percus|perkus|tamb(?!or\\b)|shaker|conga|bongo|cowbell|cajon|d?jembe|timbal|t[iy]mpan[io]|tabla|maraca|cabasa|guiro|triang",
  "wood ?block|rainstick|pande[ir]|cencerro|casta[gn]|kastagn|holzblo|kuhglo|schellen|bodhran|dar[ab]+uka|d[ou]+mbek|bendir",
  "mridang|ghatam|kanjira|taiko|[sc]hekere|caxixi|repinique|berimbau|kalimba|mbira|balafon|gamelan|crotal|vibraslap|washboard",
  "sleigh|mark ?tree|перкус|тамбурин|шейкер|треугольн|коробочк|литавр|パーカッション|タンバリン|シェイカー|クラップ|カウベル",
  "コンガ|クラベス|ウッドブロック|トライアングル|カスタネット|手鼓|打击乐|打擊樂|沙锤|木[鱼魚]|[铃鈴]|퍼커션",
);
const DRUMS = words(
  "(?:e|ez|v|z)?drum(?:s|z|mer)?|drms?|kit|(?:break)?beats?|breaks?|battery|bfd|ultrabeat|fpc|spd|octapad|linn|tr [6-9]0[6-9]",
  "drum ?(?:kit|set|loop|rack|machine|bus|pad)|schlagzeug|bat+eri[ae]|барабан|ударн|ドラム|鼓|드럼",
);
const SYNTH = words(
  [
    "syn|pads?|stabs?|plucks?|arps?|drones?|saw|supersaw|seq|blips?|bleeps?|poly|пэд",
    "(?:mini)?moog|juno|jupiter|prophet|oberheim|(?:mini|mono)logue|microkorg|serum|sylenth|omnisphere|wavetable|sytrus",
  ],
  "synth|sinte|arpegg|theremin|синт|シンセ|パッド|合成器|신스",
);
const EFFECTS = words(
  "s?fx|sweeps?|risers?|(?:up|down) ?lifters?|impacts?|noise|atmos?|swells?|whoosh(?:es)?|foley|transitions?",
  "effe[ck]t|efecto|atmospher|эффект|効果音|音效",
);

/** In this order `Bass Drum` is no bass, `Bass Guitar` no guitar, and `Guitar Room` no room. */
// biome-ignore format: the order matters, and is easier to see so
export const INSTRUMENT_WORDS: Lexicon<Instrument> = [
  ["band", BAND], ["kick", KICK], ["snare", SNARE], ["woodwind", WOODWIND], ["brass", BRASS], ["bass", BASS],
  ["guitar", GUITAR], ["keys", KEYS], ["strings", STRINGS], ["overheads", OVERHEADS], ["room", ROOM],
  ["hi-hat", HI_HAT], ["tom", TOM], ["cymbal", CYMBAL], ["percussion", PERCUSSION], ["drums", DRUMS],
  ["synth", SYNTH], ["effects", EFFECTS],
];

/** Short words, which a model number may spell by chance. Any instrument's full name beats them, but a room's does not. */
export const SHORTHAND: Lexicon<Instrument> = [
  ["kick", words("bd")],
  ["snare", words("sd")],
  ["tom", words("ft")],
  ["bass", words("upright(?! p)|b gt")],
  ["guitar", words("[ea]? ?gt[a-e]?|eg|ag|gel|acoustic|acous|aco|акустика")],
  ["keys", words("kb|pf|ep|org")],
  ["strings", words("str|strs|vns?|vc")],
  ["woodwind", words("(?:cl|ob)(?! (?:1 [ab]|[5-9]|\\d\\d|x))")],
  ["brass", words("tp")],
];

/** What may be anything, and counts only where nothing else is named: a score's abbreviations, gear, a DAW's defaults. */
export const LAST_RESORTS: Lexicon<Instrument> = [
  ["woodwind", words("fl|flt|picc?|e ?h|clt|b ?cl|kl|klar|c?bs?n|bssn|fg|fag")],
  ["brass", words("f?hns?|hrn|cors?|tba|euph|flug|pos")],
  ["strings", words("vl|vi|va|vle|vcl|br|hp|hrp")],
  [
    "keys",
    words(
      "[bc] 3|cp [78]0|grand|cel|hpd|cemb|vib|mar|xyl|glk|acc|chords?|kronos|motif|triton|montage|fantom|mainstage",
    ),
  ],
  ["synth", words("(?:melod\\p{L}+|music|tonal) loop|textures?")],
  ["drums", words("drs?|loops?|groove|909|707|606|mpc|maschine")],
  ["snare", words("s d")],
  ["kick", words("b d|d 112|(?:beta|b) (?:52|91)|e [69]02")],
  ["bass", words("808s?|subs?|bs|ba|cb|(?<!\\d )d ?b|303|svt|ampeg|sansamp|fretless|trilian")],
  [
    "guitar",
    words(
      "ac (?:15|30)|jcm|5150|marshall|kemper|helix|axe ?fx|gibson|fender|nylon|rhythm|rhy|riff|crunch|elec(?:tric)?",
    ),
  ],
  [
    "synth",
    words(
      "dx 7|ms 20|sh 101|ob (?:[68]|xa?)|jx|jp 8|cs 80|es 2|3 x ?osc|massive|vital|diva|nexus|alchemy|operator|analog",
    ),
  ],
  ["percussion", words("tri|trgl")],
  ["tom", /^(?:\d+ )?(?:t|rt) [1-5](?: |$)/],
  ["band", only("tracks|trax|pb|music|i ?pod|i ?pad|laptop|pc|computer|spotify|video|dj|cd|media")],
];
