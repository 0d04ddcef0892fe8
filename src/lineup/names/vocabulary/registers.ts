// The order in which the players of a section sit.
import { type Lexicon, words } from "./pattern.js";

/** From high to low within strings, and within winds. A horn sits between the trumpets and the trombones. */
export const REGISTERS: Lexicon<number> = [
  [10, words("tubas?|tba|cbn|cb|db|kb|basses|bassi", "contra|kontra|contre|sousa|(?:double|string|upright) ?bass")],
  [9, words("b ?tbn|b ?cl|bari|bar sax", "bass ?(?:tromb|clar|klar|sax|pos)|barit|eupho")],
  [
    8,
    words("vcl?|vlc|celli|bs?n|bssn|fg|fag", "cello|chelo|violonc|gamba|bassoon|basson|fagot|виолончель|チェロ|大提琴"),
  ],
  [7, words("tbns?|tb n|trbn?|tbone|bones?|pos", "tromb[o]|posaune|тромбон")],
  [6, words("ten|t ?sax|tenor", "tenor ?sax")],
  [5, words("horns?|hns?|cors?(?! anglais)|corn[oi]|trompas?", "валторн")],
  [4, words("violas?|viole|va|vla|vle|br|altos?|a ?sax|alt", "bratsche|alto ?sax|альт|ビオラ|ヴィオラ|中提琴")],
  [
    3,
    words("cl|clar|kl|tpts?|trpt?|tp|tromb[ae]|sop", "[ck]larinet|trumpet|trompet|cornet|flugel|sopran|кларнет|труба"),
  ],
  [2, words("ob|eh|cor anglais", "obo[ei]|hautbois|гобой")],
  [
    1,
    words(
      "fl|flt|vl?ns?|vl|vi",
      "flute|flaut|flote|recorder|violin|violon|fiddle|geige|скрипк|флейт|[バヴ]ァ?イオリン|小提琴",
    ),
  ],
  [0, words("picc?", "piccolo")],
];
