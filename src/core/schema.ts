// Schemas for the files that people edit. A message reads "must be …", and `parseWith` puts the key before it.
import * as z from "zod/mini";
import { checkNumber, invalidOption, type Range } from "./checks.js";
import { PanweaveError } from "./errors.js";

/** The message for a value of the wrong kind. */
export function mustBe(expected: string): { error: (issue: { input?: unknown }) => string } {
  return { error: ({ input }) => invalidOption("", expected, input).message.trimStart() };
}

/** A value that is read by the same check as its flag, so that a file and a flag take the same spellings. */
export function checkedBy<Value>(check: (name: string, value: unknown) => Value): z.ZodMiniType<Value> {
  return z.transform((input, { issues }) => {
    try {
      return check("", input);
    } catch (error) {
      if (!(error instanceof PanweaveError)) throw error;
      issues.push({ code: "custom", message: error.message.trimStart(), input });
      return z.NEVER;
    }
  });
}

export function numberIn(range: Range): z.ZodMiniType<number> {
  return checkedBy((name, value) => checkNumber(name, value, range));
}

export const nameSchema = z.string(mustBe("a name"));

export const namesSchema = z
  .array(nameSchema, mustBe("a list of names"))
  .check(z.minLength(1, "must name at least one track."));

/** A list of 1 to `most` points, whose first values rise. Those are in `unit`. */
export function risingPoints(point: z.ZodMiniType<[number, number]>, most: number, unit: string) {
  return z.array(point, mustBe("a list of points")).check(
    z.refine((points) => points.length >= 1 && points.length <= most, `must have 1 to ${most} points.`),
    z.superRefine((points, context) => {
      const index = points.findIndex(([value], at) => at > 0 && value <= points[at - 1][0]);
      if (index < 0) return;
      const message = `must be above ${points[index - 1][0]} ${unit}, not ${points[index][0]}.`;
      context.addIssue({ code: "custom", path: [index, 0], message });
    }),
  );
}

/** A union in which `pick` chooses the member from the value, so that an error is about that member alone. */
export function byShape<Value>(pick: (value: unknown) => z.ZodMiniType<Value>): z.ZodMiniType<Value> {
  return z.transform((input, { issues }) => {
    const { data, error } = pick(input).safeParse(input);
    for (const { path, message } of error?.issues ?? []) issues.push({ code: "custom", path, message, input });
    return data ?? z.NEVER;
  });
}

/** A misspelled key is an error: passing over it would lose the edit in silence. */
export function strictObject<Shape extends z.core.$ZodLooseShape>(shape: Shape) {
  return z.strictObject(shape, {
    error: (issue) =>
      issue.code === "unrecognized_keys"
        ? `has the unknown key "${issue.keys[0]}". The keys are ${Object.keys(shape).join(", ")}.`
        : mustBe("an object").error(issue),
  });
}

/** Parses `value` or throws its first error. An unknown key is reported first, since it may cause the others. */
export function parseWith<Value>(
  schema: z.ZodMiniType<Value>,
  value: unknown,
  subjectOf: (path: readonly PropertyKey[]) => string,
): Value {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const { issues } = result.error;
  const { path, message } = issues.find((issue) => issue.code === "unrecognized_keys") ?? issues[0];
  throw new PanweaveError("invalid-option", `${subjectOf(path)} ${message}`);
}
