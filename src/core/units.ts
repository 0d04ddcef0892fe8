export type Hertz = number;
export type Decibels = number;
export type Seconds = number;
export type Milliseconds = number;
export type Degrees = number;
export type Radians = number;

/** A count of samples in each channel. */
export type Samples = number;

/** A place in the stereo field, from -1 (left) through 0 (center) to 1 (right). */
export type Position = number;

/** A stretch of samples or of bins, from `start` up to, but not including, `end`. */
export interface Span {
  readonly start: number;
  readonly end: number;
}
