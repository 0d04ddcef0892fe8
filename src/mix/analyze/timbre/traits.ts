// Sums up a track's excerpts in a few dozen numbers, none of which follows its level or its length. Logarithms and
// roots even out their spread. Lags count frames of about 23 ms. After a change here, fit the recognizer again.
import type { Hertz } from "../../../core/units.js";
import { clamp, powerToDecibels, quantile } from "../../../dsp/math.js";
import type { Traits } from "../../../lineup/sound/recognizer.js";
import type { Frame } from "./excerpts.js";
import { LAGS } from "./partials.js";
import { Statistics } from "./statistics.js";

export function traitsOf(excerpts: readonly (readonly Frame[])[]): Traits {
  const track = new Statistics(excerpts);
  return { ...toneOf(track), ...envelopeOf(track), ...articulationOf(track), ...partialsOf(track), ...melodyOf(track) };
}

const power = ({ spectrum }: Frame): number => spectrum.power;
/** The power below 130 Hz, below 250 Hz, from 250 Hz to 1 kHz, from 2 to 4 kHz, and above. */
const deep = ({ spectrum: { octaves } }: Frame): number => octaves[0] + octaves[1];
const low = ({ spectrum: { octaves } }: Frame): number => octaves[0] + octaves[1] + octaves[2];
const mid = ({ spectrum: { octaves } }: Frame): number => octaves[3] + octaves[4];
const upper = ({ spectrum: { octaves } }: Frame): number => octaves[6];
const high = ({ spectrum: { octaves } }: Frame): number => octaves[7] + octaves[8];
const edge = ({ edges }: Frame): number => edges[0] + edges[1] + edges[2] + edges[3];
const bottom = ({ spectrum }: Frame): number => Math.log2(spectrum.bottom);
const evenly = (): number => 1;

/** A guitar's low E, at 82 Hz, spreads down to about here in a frame. */
const UNDER_GUITAR: Hertz = 60;

/** Where the energy lies. */
function toneOf(track: Statistics): Traits {
  const whole = track.mean(power, evenly) || 1;
  const shareOf = (part: (frame: Frame) => number): number => track.mean(part, evenly) / whole;
  const levelOf = (octave: number, floor: number): number =>
    powerToDecibels(floor + shareOf(({ spectrum }) => spectrum.octaves[octave]));
  return {
    under70: levelOf(0, 1e-3),
    under130: levelOf(1, 1e-3),
    under250: levelOf(2, 1e-3),
    under500: levelOf(3, 1e-4),
    under1k: levelOf(4, 1e-4),
    under2k: levelOf(5, 1e-4),
    under4k: levelOf(6, 1e-4),
    under7k: levelOf(7, 1e-4),
    under11k: levelOf(8, 1e-4),
    deep: shareOf(deep),
    low: shareOf(low),
    high: shareOf(high),
    centroid: track.mean(({ spectrum }) => spectrum.centroid),
    bottom: track.mean(bottom),
    bottomSpread: Math.log(0.03 + track.deviation(bottom)),
    underGuitar: Math.sqrt(track.mean(({ spectrum }) => Number(spectrum.bottom < UNDER_GUITAR))),
  };
}

/** How sounds begin and die away. A drum rises at once and then falls for most of the time. */
function envelopeOf(track: Statistics): Traits {
  const { strong, weightOf } = track;
  const dropTo = (from: Frame, to: Frame): number => clamp(powerToDecibels(power(from) / (power(to) + 1e-30)), 0, 30);
  const byPower = (frame: Frame): number => Math.min(3, power(frame) / strong);
  const byLouder = (a: Frame, b: Frame): number => Math.max(weightOf(a), weightOf(b));
  const decay = (lag: number): number => Math.log1p(track.meanOfPairs(lag, dropTo, byPower));
  const rise = (lag: number): number =>
    Math.log1p(
      track.meanOfPairs(
        lag,
        (a, b) => dropTo(b, a),
        (_, b) => byPower(b),
      ),
    );
  const powers = track.frames.map(power);
  return {
    median: powerToDecibels(1e-4 + quantile(powers, 0.5) / strong),
    quiet: powerToDecibels(1e-4 + quantile(powers, 0.2) / strong),
    sustain: track.evenness(power),
    lowSustain: track.evenness(low),
    midSustain: track.evenness(mid),
    highSustain: track.evenness(high),
    edgeSustain: Math.log(0.02 + track.evenness(edge)),
    earlyDecay: decay(2),
    lateDecay: decay(6),
    quickRise: rise(2),
    slowRise: rise(6),
    falling: track.meanOfPairs(1, (a, b) => Number(power(b) < power(a)), byLouder),
    edgeFalling: track.meanOfPairs(1, (a, b) => Number(edge(b) < edge(a)), byLouder),
    attack: Math.sqrt(track.meanOfPairs(1, attackOf, (_, b) => edge(b))),
  };
}

/** The share of a frame's slope that is sudden: more than twice what it was in the 12 ms before. */
function attackOf(before: Frame, after: Frame): number {
  let sudden = 0;
  for (let at = 0, last = before.edges[3], earlier = before.edges[2]; at < 4; at++) {
    sudden += Math.max(0, after.edges[at] - 2 * Math.max(last, earlier));
    earlier = last;
    last = after.edges[at];
  }
  return sudden / edge(after);
}

/** How the tone changes. A voice goes from vowel to vowel and to consonants, and a kit from drum to drum. */
function articulationOf(track: Statistics): Traits {
  const hiss = (frame: Frame): number => powerToDecibels(1e-4 + high(frame) / power(frame));
  const sounding = (frame: Frame): number => Number(track.weightOf(frame) > 0.07);
  const formantChange = (lag: number): number => Math.log(0.3 + track.meanOfPairs(lag, formantDistance));
  return {
    centroidSpread: Math.log(0.05 + track.deviation(({ spectrum }) => spectrum.centroid)),
    deepWithMid: track.correlation(deep, mid),
    midWithUpper: track.correlation(mid, upper),
    midWithHigh: track.correlation(mid, high),
    sibilance: Math.sqrt(track.mean((frame) => Number(high(frame) > 0.4 * power(frame)), sounding)),
    hissSpread: Math.log1p(track.deviation(hiss)),
    formantFlutter: formantChange(1),
    formantMovement: formantChange(4),
    formantRange: formantChange(12),
  };
}

function formantDistance({ spectrum: { formants: a } }: Frame, { spectrum: { formants: b } }: Frame): number {
  let squares = 0;
  for (let band = 0; band < a.length; band++) squares += (a[band] - b[band]) * (a[band] - b[band]);
  return Math.sqrt(squares / a.length);
}

/** Whether there are partials, how long they last, and whether they slide. */
function partialsOf(track: Statistics): Traits {
  const kept = (range: "lowsKept" | "highsKept", index: number): number =>
    track.meanOfPairs(LAGS[index], (_, { partials }) => partials[range][index]);
  const sliding = ({ partials: a }: Frame, { partials: b }: Frame): number =>
    Math.sqrt(a.slideFit * b.slideFit * Math.min(1, Math.abs(a.slide * b.slide) / 64));
  return {
    prominence: Math.log(0.02 + track.mean(({ partials }) => partials.prominence)),
    lowsKeptBriefly: kept("lowsKept", 0),
    lowsKept: kept("lowsKept", 1),
    lowsKeptLong: kept("lowsKept", 2),
    highsKeptBriefly: kept("highsKept", 0),
    highsKept: kept("highsKept", 1),
    highsKeptLong: kept("highsKept", 2),
    slide: track.meanOfPairs(1, (_, { partials }) => Math.log1p(Math.abs(partials.slide))),
    slideFit: Math.log(0.01 + track.meanOfPairs(1, (_, { partials }) => partials.slideFit)),
    sliding: Math.sqrt(track.meanOfPairs(2, sliding)),
  };
}

/** A frame has one pitch from this clarity up. */
const VOICED = 0.5;
/** Fewer voiced frames than this say little about a melody, so its traits stay near 0. */
const FEW_FRAMES = 5;
const A3 = 57;

/** How the pitch moves, where there is one. */
function melodyOf(track: Statistics): Traits {
  const voiced = (frame: Frame): number => (frame.pitch.clarity > VOICED ? track.weightOf(frame) : 0);
  const bothVoiced = (a: Frame, b: Frame): number => Math.min(voiced(a), voiced(b));
  const stepOf = (a: Frame, b: Frame): number => Math.abs(a.pitch.note - b.pitch.note);
  const ofNotes = (value: (note: number) => number): number =>
    track.meanOfPairs(0, ({ pitch }) => value(pitch.note), voiced, FEW_FRAMES);
  /** The share of the steps that lie between two sizes in semitones. */
  const steps = (lag: number, least: number, most: number): number =>
    track.meanOfPairs(lag, (a, b) => Number(stepOf(a, b) >= least && stepOf(a, b) < most), bothVoiced, FEW_FRAMES);
  const onOneNote = (a: Frame, b: Frame): number => (stepOf(a, b) < 0.7 ? bothVoiced(a, b) : 0);
  const middle = track.mean(({ pitch }) => pitch.note, voiced);
  return {
    clarity: track.mean(({ pitch }) => pitch.clarity),
    claritySpread: track.deviation(({ pitch }) => pitch.clarity),
    voiced: track.mean(({ pitch }) => Number(pitch.clarity > VOICED)),
    register: ofNotes((note) => note - A3),
    range: ofNotes((note) => Math.abs(note - middle)),
    inTune: Math.hypot(...[Math.cos, Math.sin].map((wave) => ofNotes((note) => wave(2 * Math.PI * note)))),
    steady: steps(2, 0, 0.04),
    wavering: steps(2, 0.04, 0.15),
    gliding: steps(2, 0.15, 0.8),
    stepping: steps(2, 0.8, 3.5),
    leaping: steps(2, 3.5, Infinity),
    swooping: steps(1, 0.2, 0.8),
    held: steps(8, 0, 0.1),
    vowels: Math.log(0.3 + track.meanOfPairs(4, formantDistance, onOneNote, FEW_FRAMES)),
  };
}
