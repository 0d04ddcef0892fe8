// The window and the hop of the methods that decide frame by frame.
import { checkNumber, invalidOption, parseDecimal } from "../../core/checks.js";
import { PanweaveError } from "../../core/errors.js";
import type { Hertz, Samples } from "../../core/units.js";
import { clamp } from "../../dsp/math.js";
import { WINDOW_RANGE } from "./settings.js";

export interface Framing {
  readonly window: Samples;
  readonly hop: Samples;
}

export interface FramingOptions {
  readonly window?: unknown;
  readonly hop?: unknown;
}

/** What a method uses unless it is asked for another. */
export interface UsualFraming {
  window(sampleRate: Hertz): Samples;
  /** How many frames hold each sample. */
  readonly overlap: number;
}

const MOST_OVERLAP = 64;

/** The window and the hop that `options` ask for, or else the usual ones. */
export function framingOf(usual: UsualFraming, sampleRate: Hertz, options: FramingOptions): Framing {
  const window = checkWindow(options.window ?? clamp(usual.window(sampleRate), WINDOW_RANGE.min, WINDOW_RANGE.max));
  return { window, hop: checkHop(options.hop ?? window / usual.overlap, window) };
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
