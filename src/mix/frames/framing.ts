// The window and the hop of the methods that decide frame by frame.
import { checkNumber, invalidOption, parseDecimal } from "../../core/checks.js";
import { PanweaveError } from "../../core/errors.js";
import type { Hertz, Samples, Seconds } from "../../core/units.js";
import { clamp } from "../../dsp/math.js";
import { frameSizeAt } from "../../dsp/stft.js";
import { FRAME_METHODS, type FrameMethodName, isFrameMethod, type MethodName, WINDOW_RANGE } from "../settings.js";

export interface Framing {
  readonly window: Samples;
  readonly hop: Samples;
}

interface FramingOptions {
  readonly window?: unknown;
  readonly hop?: unknown;
}

const LONGEST_LATENCY: Seconds = 0.05;
const MOST_OVERLAP = 64;

const DEFAULTS: Record<FrameMethodName, { window: (sampleRate: Hertz) => Samples; overlap: number }> = {
  // From four frames on, the squared windows sum to a constant, and a steady curve does not flutter at the frame rate.
  realtime: { window: (sampleRate) => 2 ** Math.floor(Math.log2(LONGEST_LATENCY * sampleRate)), overlap: 4 },
  // Pestana and Reiss 2014, section 5.
  spectral: { window: (sampleRate) => frameSizeAt(sampleRate, 32768), overlap: 16 },
};

/** The window and the hop that `options` ask for, or else the method's own. */
export function framingOf(method: FrameMethodName, sampleRate: Hertz, options: FramingOptions): Framing {
  const { window: usual, overlap } = DEFAULTS[method];
  const window = checkWindow(options.window ?? clamp(usual(sampleRate), WINDOW_RANGE.min, WINDOW_RANGE.max));
  return { window, hop: checkHop(options.hop ?? window / overlap, window) };
}

/** As `framingOf`, for any method. One that does not decide frame by frame has none, and must be asked for none. */
export function chooseFraming(method: MethodName, sampleRate: Hertz, options: FramingOptions): Partial<Framing> {
  if (isFrameMethod(method)) return framingOf(method, sampleRate, options);
  if (options.window === undefined && options.hop === undefined) return {};
  const message = `window and hop are for the methods ${FRAME_METHODS.join(" and ")}, not for ${method}.`;
  throw new PanweaveError("invalid-option", message);
}

/** Checks as much of the framing as a plan gives. */
export function checkFraming({ window, hop }: FramingOptions): Partial<Framing> {
  if (window === undefined && hop === undefined) return {};
  if (window === undefined) throw new PanweaveError("invalid-option", "hop needs a window beside it.");
  const size = checkWindow(window);
  return hop === undefined ? { window: size } : { window: size, hop: checkHop(hop, size) };
}

function checkWindow(value: unknown): Samples {
  const size = checkNumber("window", value, WINDOW_RANGE);
  if (!Number.isInteger(Math.log2(size))) throw invalidOption("window", "a power of two, such as 1024 or 32768", value);
  return size;
}

function checkHop(value: unknown, window: Samples): Samples {
  const [above, below = 1, ...rest] = String(value).split("/").map(parseDecimal);
  const amount = rest.length === 0 && typeof value !== "object" ? above / below : Number.NaN;
  const hop = amount < 1 ? amount * window : amount;
  if (Number.isInteger(Math.log2(hop)) && hop <= window / 2 && hop >= window / MOST_OVERLAP) return hop;
  const samples = `${window / 2} to ${window / MOST_OVERLAP} samples`;
  throw invalidOption("hop", `1/2, 1/4 and so on to 1/${MOST_OVERLAP} of the window (${samples})`, value);
}
