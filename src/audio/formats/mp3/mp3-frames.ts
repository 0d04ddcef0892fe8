// The frames of MPEG audio, and how to find them among other bytes.

export interface Frame {
  readonly sampleRate: number;
  readonly channelCount: number;
  readonly samples: number;
  readonly size: number;
}

/** In kbit/s, by the header's index from 1 on. */
const BIT_RATES = {
  layer2: [32, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320, 384],
  layer3: [32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320],
  lowRates: [8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160],
};
const LARGEST_FRAME = 2881;
/** This many valid frames in a row do not occur by chance in other data. */
const RUN = 4;
export const SEARCH = 4096;
export const WINDOW = SEARCH + RUN * LARGEST_FRAME;

/** Where, in the first `SEARCH` bytes, `RUN` frames of one rate begin (fewer, if they fill the file); -1 if nowhere. */
export function findRun(bytes: Uint8Array): number {
  for (let start = 0; start < Math.min(SEARCH, bytes.length); start++) {
    const rate = frameAt(bytes, start)?.sampleRate;
    for (let at = start, count = 1; rate !== undefined; count++) {
      const frame = frameAt(bytes, at);
      if (frame?.sampleRate !== rate) break;
      at += frame.size;
      if (count === RUN || (start === 0 && at === bytes.length)) return start;
    }
  }
  return -1;
}

/** ISO/IEC 11172-3, with the lower rates of MPEG-2 and 2.5. */
export function frameAt(bytes: Uint8Array, at: number): Frame | undefined {
  if (at + 4 > bytes.length || bytes[at] !== 0xff || bytes[at + 1] < 0xe0) return undefined;
  const divisor = [4, Number.NaN, 2, 1][(bytes[at + 1] >> 3) & 3];
  const layer = 4 - ((bytes[at + 1] >> 1) & 3);
  const bitRates = divisor > 1 ? BIT_RATES.lowRates : layer === 2 ? BIT_RATES.layer2 : BIT_RATES.layer3;
  const bitRate = 1000 * bitRates[(bytes[at + 2] >> 4) - 1];
  const sampleRate = [44100, 48000, 32000][(bytes[at + 2] >> 2) & 3] / divisor;
  if ((layer !== 2 && layer !== 3) || Number.isNaN(bitRate + sampleRate)) return undefined;
  const samples = layer === 3 && divisor > 1 ? 576 : 1152;
  const size = Math.floor(((samples / 8) * bitRate) / sampleRate) + ((bytes[at + 2] >> 1) & 1);
  return { sampleRate, samples, size, channelCount: bytes[at + 3] >> 6 === 3 ? 1 : 2 };
}
