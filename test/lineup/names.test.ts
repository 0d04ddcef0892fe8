import { expect, test } from "vitest";
import { matchTracks } from "../../src/audio/tracks/track-names.js";
import { readNames } from "../../src/lineup/names/names.js";
import { areLeftAndRight, splitWords } from "../../src/lineup/names/words.js";

const kindsOf = (...names) => readNames(names.map((name) => ({ name }))).map((reading) => reading.instrument);
const kindOf = (name) => kindsOf(name)[0];

// biome-ignore format: a line is an instrument
const NAMES = {
  kick: "Kick|07_KICKIN|Bass Drum|BD|kik out|808 Kick|SubKick|Bombo|Бочка|Большой барабан|キック|ﾊﾞｽﾄﾞﾗ|底鼓|킥",
  snare: "Snare Btm|SNR_top|SD|SnareUp|Caja|Caisse claire|Малый барабан|スネア|军鼓",
  tom: "Tom1|Floor Tom|RackTom|T2_16|Том 1|フロアタム|通鼓",
  "hi-hat": "HH|Hi-Hat|808 Hats|Хай-хэт|ハイハット|踩镲",
  cymbal: "Ride|Crash 2|Тарелки",
  overheads: "OH|OHL|O/H L|Overheads|OH Ride|Drum Overhead|OHs",
  room: "Room|Drum Room|Rm_15|DrRm",
  drums: "Drums|Batería|Schlagzeug|Барабаны|ドラム|架子鼓|BIG_BEAT",
  percussion: "Tambourine|Shaker|Congas|Claps|Percusión|カウベル|Snaps",
  bass: "Bass|BassDI|Bass Guitar|Double Bass|Contrabass|SUB|808|synthbass|E-Bass|Bass Room|Bajo|Бас-гитара|ベース|贝斯",
  guitar: "Lead Guitar|Guitar Vox AC30|Gtr1Rm|AcGtr|eGTB1|Guitarra|Гитара|ギター|电吉他|Gitarre|Gtr Dbl",
  keys: "Piano L|Rhodes|Wurli|Hammond|Flügel|Teclado|Клавиши|ピアノ|钢琴",
  synth: "Lead Synth|Synth 2|HIGH_STABS|Arp|Pad|シンセ",
  strings: "Cello|Violín|Strings|Скрипка|小提琴",
  brass: "Trumpet|Flugelhorn|Bass Trombone|Horns|Trompeta",
  woodwind: "Bassoon|Bass Clarinet|Tenor Sax|Flute|Harmonica",
  "lead-vocal": "Lead Vocal|VOX_LEAD|LdVox|leadvox|Main Voice|LV|Voz principal|主唱|メインボーカル",
  vocal: "Vocals|Vox 2|Lead|Voz|Вокал|ボーカル|人声|Vocal Room",
  "vocal-double": "Vox Double|LeadVoxDT|LDVocDbl1|Lead 2x",
  "backing-vocal": "BGVOX_MAIN|Backing Vocals|BV1|BVs|Harmony|Choir|Coros|Бэк-вокал|バックボーカル|コーラス|和声|Vox FX",
  effects: "FX|Riser|SWEEPS",
  band: "no_vocals|Instrumental|Минус|伴奏",
};

test.each(Object.entries(NAMES))("names of the kind %s", (instrument, names) => {
  expect(names.split("|").filter((name) => kindOf(name) !== instrument)).toEqual([]);
});

test.each(["Audio 07", "Track 1", "Embassy", "Kicking Horse", "Vocoder", "other", "", "01"])(
  "%j says nothing",
  (name) => {
    expect(kindOf(name)).toBeUndefined();
  },
);

test("what all names share is not taken for an instrument", () => {
  const titled = ["Keys", "Vox", "Kick", "Audio 4"].map((name, index) => `0${index} Bass Face - ${name}`);
  expect(kindsOf(...titled)).toEqual(["keys", "vocal", "kick", undefined]);
  expect(kindsOf("Back To Bass_bass", "Back To Bass_piano")).toEqual(["bass", "keys"]);
  expect(kindsOf("A_(Instrumental)_Kim_Vocal_2", "A_(Vocals)_Kim_Vocal_2")).toEqual(["band", "vocal"]);
  expect(kindsOf("Guitar Man_no_vocals", "Guitar Man_vocals")).toEqual(["band", "vocal"]);
  expect(kindsOf(...[1, 2, 3, 4, 5].map((track) => `Kick It ${track}`))).toEqual(Array(5).fill(undefined));
});

test("what all names share stays where it is the instrument", () => {
  expect(kindsOf("Kick In", "Kick Out", "Kick Room")).toEqual(["kick", "kick", "kick"]);
  expect(kindsOf("Lead Guitar", "Rhythm Guitar")).toEqual(["guitar", "guitar"]);
  expect(kindsOf("Lead Vox", "Backing Vox")).toEqual(["lead-vocal", "backing-vocal"]);
});

test("a label from inside the file names the instrument", () => {
  const tracks = [
    { name: "T001 1", label: "Snare" },
    { name: "Bass", label: "Track 2" },
  ];
  expect(readNames(tracks).map((reading) => reading.instrument)).toEqual(["snare", "bass"]);
  expect(matchTracks(tracks, "snare")).toEqual([0]);
});

test.each([
  ["Piano_L", "Piano_R"],
  ["03 OH Left", "04 OH Right"],
  ["OHL", "OHR"],
  ["L Keys", "R Keys"],
  ["Klavier links", "Klavier rechts"],
  ["Piano (izq)", "Piano (der)"],
  ["ピアノ左", "ピアノ右"],
  ["Рояль Л", "Рояль П"],
  ["Tr3 Piano L", "Tr4 Piano R"],
  ["Organ L_07", "Organ R_08"],
])("%s and %s are left and right", (...names) => {
  const [left, right] = names.map(splitWords);
  expect([areLeftAndRight(left, right), areLeftAndRight(right, left)]).toEqual([true, false]);
});

test("the sides of different instruments are no pair", () => {
  expect(areLeftAndRight(splitWords("Piano L"), splitWords("Organ R"))).toBe(false);
  expect(areLeftAndRight(splitWords("Gtr 1 L"), splitWords("Gtr 2 R"))).toBe(false);
});

test("a name matches itself first, then as a glob", () => {
  const names = ["Gtr 1", "Gtr 2", "Gtr [12]", "Keys"];
  const found = ["gtr*", "gtr ?", "Gtr [12]", "gtr [1-1]", "keys.wav", "*"].map((name) => matchTracks(names, name));
  expect(found).toEqual([[0, 1, 2], [0, 1], [2], [0], [3], [0, 1, 2, 3]]);
});
