import { formatTap, type Rotation } from "../responses.js";

/** JSFX transforms no more than this many points, and none across a multiple of `PAGE` in memory. */
const LARGEST_FFT = 32768;
const PAGE = 65536;

/**
 * A JSFX that applies a `Rotation` by overlap-save. To turn a pair is to multiply L + iR by cos + i·sin, so one complex
 * convolution does both sides. The odd parts of a head take a second one, of L − iR.
 * It holds numbers only, and no text of the user's.
 */
export function jsfxEffect({ cos, sin, odd }: Rotation): string {
  const reach = cos.length - 1;
  const size = Math.min(LARGEST_FFT, 2 ** Math.ceil(Math.log2(Math.max(64, 4 * reach))));
  const taps = Array.from(cos, (tap, lag) => `c[${lag}] = ${formatTap(tap)}; s[${lag}] = ${formatTap(sin[lag])};`);
  const oddTaps = Array.from(
    odd?.cos ?? [],
    (tap, lag) => `co[${lag}] = ${formatTap(tap)}; so[${lag}] = ${formatTap(odd?.sin[lag] ?? 0)};`,
  );
  const ifOdd = (code: string): string => (odd ? `\n${code}` : "");
  return `desc:panweave
// Pans one track frequency by frequency.
slider1:100<0,100,${odd ? 100 : 1}>Amount (%)
in_pin:left input
in_pin:right input
out_pin:left output
out_pin:right output

@init
reach = ${reach};
size = ${size};
block = size - 2 * reach;
kernel = 0;
input = ${PAGE};
output = ${2 * PAGE};
c = ${3 * PAGE};
s = c + reach + 1;
memset(input, 0, 2 * size);
memset(output, 0, 2 * size);
at = 4 * reach;
pdc_delay = block + reach;
pdc_bot_ch = 0;
pdc_top_ch = 2;
// Two symmetric filters, from the middle tap outward.
${taps.join("\n")}${ifOdd(`// Their odd parts, by which one ear leads and the other lags.
co = s + reach + 1;
so = co + reach + 1;
odd_kernel = ${4 * PAGE};
mirror = ${5 * PAGE};
${oddTaps.join("\n")}`)}

@slider
amount = slider1 / 100;
memset(kernel, 0, 2 * size);
tap = 0;
loop(2 * reach + 1,
  lag = abs(tap - reach);
  kernel[2 * tap] = (amount * amount * c[lag] + (lag == 0 ? 1 - amount * amount : 0)) / size;
  kernel[2 * tap + 1] = amount * s[lag] / size;
  tap += 1;
);
fft(kernel, size);${ifOdd(`memset(odd_kernel, 0, 2 * size);
tap = 0;
loop(2 * reach + 1,
  lag = abs(tap - reach);
  odd_kernel[2 * tap] = amount * sign(tap - reach) * co[lag] / size;
  odd_kernel[2 * tap + 1] = -amount * sign(tap - reach) * so[lag] / size;
  tap += 1;
);
fft(odd_kernel, size);`)}

@sample
input[at] = spl0;
input[at + 1] = spl1;
spl0 = output[at];
spl1 = output[at + 1];
at += 2;
at == 2 * size ? (
  memcpy(output, input, 2 * size);
  memcpy(input, output + 2 * block, 4 * reach);${ifOdd(`  i = 0;
  loop(size, mirror[i] = output[i]; mirror[i + 1] = -output[i + 1]; i += 2;);
  fft(mirror, size);
  convolve_c(mirror, odd_kernel, size);`)}
  fft(output, size);
  convolve_c(output, kernel, size);${ifOdd(`  i = 0;
  loop(2 * size, output[i] += mirror[i]; i += 1;);`)}
  ifft(output, size);
  at = 4 * reach;
);
`;
}
