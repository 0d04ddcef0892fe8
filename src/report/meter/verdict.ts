// A meter's reading in words, for the terminal and the reports. The limits are rules of thumb.

import { formatDecibels, formatHertz } from "../../core/format.js";
import { PRACTICE_LIMITS } from "../../core/rules.js";
import { BALANCE_EDGES, type Balance, leanOf } from "../../meter/balance.js";
import type { MeterReading, StereoImage } from "../../meter/meter.js";
import { RATIO_LIMIT } from "../../meter/width.js";
import type { Readout } from "../blocks.js";

/** The value, in dB, above which each figure deserves a word. Unrelated sides lose 3 dB in mono. */
const LIMITS = { truePeak: -1, monoLoss: 3.2, ...PRACTICE_LIMITS };

/** A figure that rounds to its limit has not passed it. */
const exceeds = (value: number | null, limit: number): value is number => value !== null && value >= limit + 0.05;

const isUneven = (balance: number | null, tolerance: number = LIMITS.balance): balance is number =>
  balance !== null && Math.abs(balance - 0.5) > tolerance + 0.005;

export const SOUND_IMAGE = "Left and right are even, the lows are centered, and the mix holds up in mono.";

/** Whether there is a left and a right to speak of. */
export const hasImage = ({ channelCount, balance }: MeterReading): boolean => channelCount > 1 && balance !== null;

/** A few sentences, the main finding first. */
export function meterVerdict(reading: MeterReading): string[] {
  const { loudness, truePeak } = reading;
  if (truePeak === null) return ["The file is silent."];
  const concerns = imageConcerns(reading).map((concern) => concern.text);
  if (exceeds(truePeak, LIMITS.truePeak)) {
    const risk = truePeak > 0 ? "can clip on playback" : "may clip once it is encoded";
    concerns.unshift(`It ${risk}: turn it down ${formatDecibels(truePeak - LIMITS.truePeak)} to reach -1 dBTP.`);
  }
  const level = loudness === null ? "Too short or too quiet for a loudness" : formatDecibels(loudness, "LUFS");
  const headline = `${level}, with a true peak of ${formatDecibels(truePeak, "dBTP")}.`;
  if (concerns.length > 0) return [headline, ...concerns];
  if (reading.channelCount > 2 && !hasImage(reading)) return [headline];
  const isMono = reading.monoLoss !== null && reading.monoLoss < 1e-4;
  return [headline, isMono ? "It is mono." : SOUND_IMAGE];
}

/** What an engineer would want to fix in a stereo image, a sentence each. The same fault has the same topic. */
export function imageConcerns(image: StereoImage): { topic: string; text: string }[] {
  const { balance, sway, lowSide, monoLoss } = image;
  const extent = (level: number): string => (level === RATIO_LIMIT ? "completely" : `by ${formatDecibels(level)}`);
  const side =
    lowSide === RATIO_LIMIT ? "there is only side" : `the side is at ${formatDecibels(lowSide)} against the mid`;
  const directions = [balance, ...image.bands].map((one, index) =>
    isUneven(one, index > 0 ? PRACTICE_LIMITS.bandBalance : undefined) ? Math.sign(one - 0.5) : 0,
  );
  const concerns = {
    [`balance ${directions}`]: balanceConcern(image),
    sway: !isUneven(balance) && exceeds(sway, LIMITS.sway) && `Some passages lean to one side, ${extent(sway)}.`,
    mono:
      exceeds(monoLoss, LIMITS.monoLoss) &&
      `The sides cancel in mono, ${extent(monoLoss)}: check polarity and stereo wideners.`,
    lows: exceeds(lowSide, LIMITS.lowSide) && `The lows are not centered: below 120 Hz ${side}.`,
  };
  return Object.entries(concerns).flatMap(([topic, text]) => (text ? [{ topic, text }] : []));
}

function balanceConcern({ balance, bands }: Balance): string | false {
  if (isUneven(balance)) return `The mix leans ${describeLean(balance)}.`;
  const leaning = bands.flatMap((band, index) =>
    isUneven(band, PRACTICE_LIMITS.bandBalance) ? [`${describeLean(band)} from ${bandName(index)}`] : [],
  );
  return leaning.length > 0 && `The mix is even overall, but leans ${leaning.join("; ")}.`;
}

/** `1 kHz to 2 kHz`. */
function bandName(band: number): string {
  return `${formatHertz(BALANCE_EDGES[band])} to ${formatHertz(BALANCE_EDGES[band + 1])}`;
}

/** `1.2 dB left`. */
function describeLean(balance: number): string {
  const lean = leanOf(balance);
  return `${Math.abs(lean) < 60 ? formatDecibels(Math.abs(lean)) : "fully"} ${lean < 0 ? "left" : "right"}`;
}

/** A balance or a correlation, as `0.50`. */
export function formatRatio(value: number | null): string {
  return value === null ? "n/a" : value.toFixed(2).replace("-0.00", "0.00");
}

/** `lows 0.02, mids 0.25, highs 0.33`. */
export function panningByRange({ panningRms: { low, mid, high } }: StereoImage): string {
  return `lows ${formatRatio(low)}, mids ${formatRatio(mid)}, highs ${formatRatio(high)}`;
}

export function levelReadouts(reading: MeterReading): Readout[] {
  const { loudness, truePeak, loudnessRange, maxShortTerm } = reading;
  return [
    { name: "Loudness", value: formatDecibels(loudness, "LUFS"), note: "integrated" },
    {
      name: "True peak",
      value: formatDecibels(truePeak, "dBTP"),
      note: "oversampled",
      warning: exceeds(truePeak, LIMITS.truePeak),
    },
    { name: "Loudness range", value: formatDecibels(loudnessRange, "LU"), note: "quiet to loud passages" },
    { name: "Loudest 3 s", value: formatDecibels(maxShortTerm, "LUFS"), note: "short-term" },
  ];
}

export function imageReadouts(image: StereoImage): Readout[] {
  const { balance, correlation, width, lowSide, monoLoss } = image;
  const side = (level: number | null): string => (level === -RATIO_LIMIT ? "none" : formatDecibels(level));
  return [
    {
      name: "Balance",
      value: formatRatio(balance),
      note: isUneven(balance) ? describeLean(balance) : "0.5 is even",
      warning: isUneven(balance),
    },
    { name: "Correlation", value: formatRatio(correlation), note: "1 is mono" },
    { name: "Width", value: side(width), note: "side above 200 Hz" },
    { name: "Side in the lows", value: side(lowSide), note: "below 120 Hz", warning: exceeds(lowSide, LIMITS.lowSide) },
    {
      name: "Loss in mono",
      value: formatDecibels(monoLoss),
      note: "sides summed",
      warning: exceeds(monoLoss, LIMITS.monoLoss),
    },
  ];
}
