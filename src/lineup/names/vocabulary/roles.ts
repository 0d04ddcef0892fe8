// The words for tracks that hold no player of their own.
import { only, words } from "./pattern.js";

export const CLICK = words(
  "clicks?|clicktrack|clk|klick|clic|clique|claqueta|tempo|metro|metronom\\p{L}*|клик|метроном",
  "クリック|メトロノーム|ドンカマ|节拍器|節拍器|메트로놈|클릭",
);

/** The main microphones of an acoustic recording, by what they are or by how they are set up. */
export const MAIN_MICROPHONES = words(
  [
    "mains? ?(?:pair|mics?|array|stereo|st|ab|xy|ms|omnis?|lr)|(?:stereo|spaced|omni|ab|xy|coincident) ?(?:pair|mics?|omnis)",
    "decca|tree|ortf|blumlein|jecklin|faulkner|outriggers?|outrig|flanks?|flankers?|couple|par principal",
  ],
  "hauptmi[ck]",
);
export const MAIN_ALONE = only(
  "(?:mains?|haupt|hm|a ?b|x ?y|nos|omnis?|pair)(?: ?(?:[lcr]|left|right|cent(?:er|re)|mitte|links|rechts))?",
);
export const LEFT = words("(?:main|tree|decca|ab|xy|ortf)?l|left|links|gauche|izquierd[ao]|sinistr[ao]|左");
export const RIGHT = words("(?:main|tree|decca|ab|xy|ortf)?r|right|rechts|droite?|derech[ao]|destr[ao]|右");
export const CENTER = words("c|ctr|cent(?:er|re|ro)|middle|mitte");
export const SIDE_ALONE = only(
  "(?:mic |front )?(?:[lcr]|left|right|cent(?:er|re|ro)|ctr|middle|links|rechts|mitte|gauche|droite?)(?: mic)?",
);

export const AUDIENCE = words(
  "audiences?|aud(?= [lr]| left| right| mic|$)|crowds?|congregation|cong(?= [lr]$| mic)|applause|publi(?:kum|co|c)|house(?= [lr]| mic)|foh mics?|зал",
  "観客|客席|观众",
);

/** These name an effect's return, whatever feeds it. */
export const RETURN = words(
  "(?:re)?verbs?|rvb|(?<=^|^\\d+ |(?:vox|voc|vocals?|drums?|snare|fx) )rev(?= \\d| [lr]$|$)|plate|chamber(?= \\d|$)|returns?|rtn|ret|sends?|lexicon|bricasti|valhalla|emt|реверб",
  "reverb|リバーブ|混响",
);
/** With an instrument's name, these may as well be a part that was recorded with its effect. */
export const EFFECT = words("delays?|dly|ddl|echo|slap ?back|throws?|spring|hall|fx|efx|wet|дил[еэ]й", "ディレイ|延迟");
export const RETURN_ALONE = only("(?:[a-l] )?(?:aux|slap|(?:fx|efx) \\d+|flanger|phaser|harmonizer|doubler)");
