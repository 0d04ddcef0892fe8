import { PanweaveError } from "./errors.js";

/** The numbers that an option accepts, ends included. */
export interface Range {
  readonly min: number;
  readonly max: number;
  readonly unit?: string;
  readonly integer?: boolean;
}

export function invalidOption(name: string, expected: string, value: unknown): PanweaveError {
  return new PanweaveError("invalid-option", `${name} must be ${expected}, not ${show(value)}.`);
}

/** Reads a decimal number as people type it. Anything else, the empty text too, is NaN. */
export function parseDecimal(text: string): number {
  const plain = text.trim().replace("−", "-");
  return /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(plain) ? Number(plain) : Number.NaN;
}

/** Returns `value`, a number or its text with or without the unit, if it lies in `range`. */
export function checkNumber(name: string, value: unknown, range: Range): number {
  const { min, max, unit = "", integer } = range;
  const number = typeof value === "string" ? parseDecimal(withoutSuffix(value.trim(), unit)) : value;
  if (typeof number === "number" && number >= min && number <= max && (!integer || Number.isInteger(number))) {
    return number;
  }
  throw invalidOption(name, `a ${integer ? "whole " : ""}number from ${min} to ${max} ${unit}`.trimEnd(), value);
}

/** Returns the choice that `value` spells, in any letter case. */
export function checkChoice<Choice extends string | number>(
  name: string,
  value: unknown,
  choices: readonly Choice[],
): Choice {
  const spelled = typeof value === "object" ? undefined : String(value).toLowerCase();
  const choice = choices.find((candidate) => String(candidate).toLowerCase() === spelled);
  if (choice === undefined) throw invalidOption(name, `one of ${choices.join(", ")}`, value);
  return choice;
}

function withoutSuffix(text: string, suffix: string): string {
  return text.toLowerCase().endsWith(suffix.toLowerCase()) ? text.slice(0, text.length - suffix.length) : text;
}

function show(value: unknown): string {
  if (typeof value === "string") return `"${value}"`;
  if (Array.isArray(value)) return `a list of ${value.length}`;
  return typeof value === "object" && value !== null ? "an object" : String(value);
}
