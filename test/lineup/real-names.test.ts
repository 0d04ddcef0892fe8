// Names as live desks, scores and DAWs' defaults have them. The lists are model-labelled.
import { expect, test } from "vitest";
import { readNames } from "../../src/lineup/names/names.js";

const read = (names) => readNames(names.split("|").map((name) => ({ name })));
const kindsOf = (names) => read(names).map(({ instrument, role }) => role ?? instrument ?? "?");

// biome-ignore format: a line is a kind
const NAMES = {
  kick: "Kick B91|Kick-D112|D112|Beta 52|BD In|Drums BD|Kick-CL1B|Bass Dr.|B.D.",
  snare: "Snare SM57|SN-e604|Snare Top TP1|Sidestick|Drums SD",
  tom: "Rack 1|Drums Rack 1|Drum Floor|FT|Fl Tom|RT1|Standtom|Tom e604",
  cymbal: "Cymbal Rev|Underhead",
  "hi-hat": "Hat KM184|Open Hat|HiHat SM81",
  overheads: "Overhd L|OVHD R|Ovrhd|OH SL|OH-C414|Drum OH",
  drums: "12-Drum Rack|Drum Rack 2|Loop|Drum Loop|Drummer|909 Core Kit|TR-808|SPD-SX|EZdrummer|Acoustic Kit|Drum Pad|E-Drums",
  percussion: "Timp.|Timpani|Darbuka|Bodhrán|Djembe|Steel Drum|Handpan|Udu|Gong|Pandeiro|Kalimba|Tubular Bells|Mridangam|Taiko|Perc Loop",
  bass: "BASS-U47-CL1B|Bass SVT|P-Bass|Basses|Cb.|Db|D.B.|Upright|String Bass|Kontrabass|TB-303|Bass DI EP|Reese|Bassist",
  guitar: "Gtr Vox AC30|AC30|Kemper L|EG 1|AG|12 String|Bouzouki|Sitar|Oud|Mando|Pedal Steel|Rhythm|GT Room|Guest Guitar|Gtr Speaker|Reverb Guitar",
  keys: "Chords|Upright Piano|Acoustic Piano|Steinway Grand|Leslie Top|Harmonium|Bandoneon|Glockenspiel|Pf.|Cel.|CP70|Vox Continental|FL Keys",
  synth: "DX7|OB-6|Synth OB6|MS-20|Juno 106|Serum|3-Wavetable|Operator|Synth VA|Theremin|Pad Loop",
  strings: "va|Vla.|Vn. I|Vl 2|Vc|Vcl|Violas|Celli|Violins I|Hp|Bratsche|Erhu|Koto|Hurdy Gurdy|Viola da gamba|Fiddle",
  brass: "hn|Hn. 3|Tpt 2|Tbn|Tba|Euph|Sousaphone|French Horns|Cornets|Piccolo Trumpet|Bones",
  woodwind: "fl|Fl. 2|Picc|Ob 1|Cl 2|B. Cl.|bn|Bsn|Cbn|Fg|English Horn|Cor Anglais|Bagpipes|Duduk|Shakuhachi|Blues Harp|Flutes|Oboes|Saxes",
  vocal: "Vox Guitar|Vocals-Keys|Drum Vox|Bass Vocal|Drummer Voc|Gtr Vox|Lead Guitar Vox|Headset|Handheld 2|Wireless 3|Lav 1|RF 4|SM58|Vox U47 CL1B|Guest Vocal|Soprano",
  "lead-vocal": "Lead Vox Keys|Soprano Solo|Ld Voc SM7B|WL",
  "backing-vocal": "Choir OH L|Choir 2|BV Keys|Gtr BV|Bass BGV",
  speaker: "Pulpit|Pastor|Pastor Headset|Lectern|Podium|Host|Guest 2|Narrator|Moderator|Interviewer|Speaker 1|Voiceover|Drum Talkback|Announcements",
  main: "MainPair|Main L|Mains|Decca C|Decca Tree|ORTF|AB L|XY|Outrigger R|Hauptmikrofon|Stereo Pair|Omni L",
  audience: "Audience|Crowd L|Aud R|Audience Mic 2|Congregation|Publikum",
  return: "A-Reverb|B-Delay|Vox Verb|Snare Plate|FX Return 1|Aux 3|Hall|Echo|FX 2|Rev L|Drum Reverb",
  band: "Playback L|Backing Track|Tracks R|iPod",
  "?": "Inst 1|Instrument Rack|1-MIDI|Insert 4|Spare|Ch 12|Alt Take|Bar 12|U87|CL1B|Mic 3|Spot 2|Melody",
};

test.each(Object.entries(NAMES))("names of the kind %s", (kind, names) => {
  const wrong = names.split("|").filter((name) => kindsOf(name)[0] !== kind);
  expect(wrong.map((name) => `${name}: ${kindsOf(name)}`)).toEqual([]);
});

test.each([
  ["Sopranos|Altos|Tenors|Basses", "section section section section"],
  ["Hymn-S|Hymn-A|Hymn-T|Hymn-B|Hymn-Organ", "section section section section keys"],
  ["Sopran|Alt|Tenor|Bass|Klavier", "section section section section keys"],
  ["Tenor 1|Tenor 2|Baritone|Bass", "section section section section"],
  ["Soprano|Alto|Tenor|Bass|Drums|Guitar", "section section section bass drums guitar"],
  ["Soprano|Alto|Tenor|Bass|Drums|Bass DI", "section section section section drums bass"],
  ["Alto 1|Tenor 1|Bari|Trumpet|Bass|Drums", "woodwind woodwind woodwind brass bass drums"],
  ["Violon 1|Violon 2|Alto|Violoncelle", "strings strings strings strings"],
  ["Tenor|Piano|Bass|Drums", "vocal keys bass drums"],
  ["Left|Center|Right|Clarinet", "main main main woodwind"],
  ["Take 3 L|Take 3 R|Take 3 fl|Take 3 va", "main main woodwind strings"],
  ["Lead Vocal|BV 1|BV 2|BV 3|BV 4|BV 5|BV 6", `lead-vocal${" backing-vocal".repeat(6)}`],
  ["Main|Harmony|Guitar", "vocal backing-vocal guitar"],
  ["Guitar|Guitar Delay|Keys Delay", "guitar return keys"],
  ["Lead Vocal|Vox Delay|Bass", "lead-vocal return bass"],
  ["Vocal|Lead|Rhythm|Bass", "vocal guitar guitar bass"],
  ["Pastor|HH 1|HH 2|Piano", "speaker vocal vocal keys"],
])("%s are read together", (names, kinds) => expect(kindsOf(names).join(" ")).toBe(kinds));

test("a name that may mean something else says what, and a clear one does not", () => {
  expect(read("Tom|Lead|Tenor 1|Vox Guitar|Floor Tom|Lead Vocal").map((name) => name.alternatives)).toEqual([
    ["vocal"],
    ["guitar", "vocal"],
    ["woodwind"],
    ["guitar"],
    [],
    [],
  ]);
});
