// SOFA files (AES69) of the convention SimpleFreeFieldHRIR. They are netCDF-4, which is HDF5.
/// <reference path="./jsfive.d.ts" />
import { File } from "jsfive";
import { PanweaveError } from "../../core/errors.js";
import type { Degrees, Hertz } from "../../core/units.js";
import { DEGREE } from "../../dsp/math.js";
import { angleBetween, directionOf, normalize, type Vector } from "../vectors.js";
import type { Measurement } from "./reader.js";

const SIGNATURE = "\x89HDF\r\n\x1a\n";
const CONVENTION = "SimpleFreeFieldHRIR";
/** The HDF5 reader does not give the attributes at a file's root, so the convention is looked for in its bytes. */
const NAMED_CONVENTION = /SOFAConventions\0.{0,80}?((?:Simple|General|FreeField|Single|Multi|Annotated)[A-Za-z-]+)/s;
const HEADER_BYTES = 2 ** 20;
const MOST = { samples: 2 ** 24, taps: 2 ** 15 };
const RATES = { min: 16000, max: 384000 };
/** No direction at the ears' height may be further than this from a measured one. */
const WIDEST_GAP: Degrees = 25;

/** `what` names the file in an error. */
export function readSofa(bytes: Uint8Array, what: string): { measurements: Measurement[]; sampleRate: Hertz } {
  const invalid = (problem: string, cause?: unknown) =>
    new PanweaveError("invalid-hrtf", `${what} ${problem}.`, { cause });
  const otherKind = (kind: string) =>
    invalid(`${kind}. Give a head's impulse responses, in the convention ${CONVENTION}`);
  const header = new TextDecoder("latin1").decode(bytes.subarray(0, HEADER_BYTES));
  if ([...SIGNATURE].some((letter, index) => letter.charCodeAt(0) !== bytes[index]))
    throw invalid("is not a SOFA file");
  const [, convention = CONVENTION] = NAMED_CONVENTION.exec(header) ?? [];
  if (!convention.startsWith(CONVENTION)) throw otherKind(`is of the SOFA convention ${convention}`);

  try {
    const file = new File(new Uint8Array(bytes).buffer);
    const missing = ["Data.IR", "Data.SamplingRate", "SourcePosition"].find((key) => !file.keys.includes(key));
    if (missing) throw otherKind(`has no ${missing}`);
    const { shape } = file.get("Data.IR");
    const [count, ears, taps] = shape;
    if (shape.length !== 3 || ears !== 2) throw otherKind("does not hold two ears' responses for each direction");
    if (taps > MOST.taps || count * ears * taps > MOST.samples) {
      const limit = `${MOST.taps} taps, and ${MOST.samples} samples in all`;
      throw new PanweaveError(
        "limit-exceeded",
        `${what} has ${count} directions of ${taps} taps; the limit is ${limit}.`,
      );
    }
    const numbers = (key: string, ...lengths: number[]): Float64Array => {
      const dataset = file.get(key);
      const length = dataset.shape.reduce((product, size) => product * size, 1);
      if (!lengths.includes(length)) throw otherKind(`has a ${key} that does not fit its ${count} responses`);
      const values = Float64Array.from(dataset.value);
      if (values.length !== length || !values.every(Number.isFinite))
        throw new RangeError(`${key} is not all numbers.`);
      return values;
    };

    const [sampleRate] = numbers("Data.SamplingRate", 1, count);
    if (sampleRate < RATES.min || sampleRate > RATES.max) {
      throw invalid(`has a sample rate of ${sampleRate} Hz, not one from ${RATES.min} to ${RATES.max} Hz`);
    }
    const places = numbers("SourcePosition", 3 * count);
    const isCartesian = /cartesian/i.test(String(file.get("SourcePosition").attrs.Type));
    const delays = file.keys.includes("Data.Delay") ? numbers("Data.Delay", 2, 2 * count) : [0, 0];
    const samples = numbers("Data.IR", count * ears * taps);
    const measurements = Array.from({ length: count }, (_, index): Measurement => {
      const [a, b, c] = places.subarray(3 * index);
      const row = (2 * index) % delays.length;
      return {
        direction: isCartesian ? normalize([a, b, c]) : directionOf(a, b),
        responses: [2 * index, 2 * index + 1].map((at) => samples.subarray(at * taps, (at + 1) * taps)),
        lead: (delays[row] - delays[row + 1]) / sampleRate,
      };
    }).filter(
      ({ direction, responses }) => direction.every(Number.isFinite) && responses.every((ear) => ear.some(Boolean)),
    );

    const gap = gapIn(measurements.map(({ direction }) => direction));
    if (gap !== undefined)
      throw invalid(`has no measurement near ${gap}° at the ears' height. It must go all around the head`);
    return { measurements, sampleRate };
  } catch (cause) {
    if (cause instanceof PanweaveError) throw cause;
    throw invalid(
      "is damaged or cut short, or is stored in a form of HDF5 that cannot be read. Try another copy of it",
      cause,
    );
  }
}

function gapIn(directions: readonly Vector[]): Degrees | undefined {
  return Array.from({ length: 24 }, (_, index) => 15 * index).find((azimuth) => {
    const wanted = directionOf(azimuth, 0);
    return !directions.some((direction) => angleBetween(direction, wanted) <= WIDEST_GAP * DEGREE);
  });
}
