// The mark in a file's comment by which panweave knows its own output when it meets it in a folder of stems.

/** A `mix` is not taken from a folder; a `stem` is not taken where its original is. Other files carry no mark. */
export type Role = "mix" | "stem";

export const ROLES: readonly Role[] = ["mix", "stem"];

export function commentFor(role: Role): string {
  return `panweave ${role}`;
}

export function roleOf(comment: string | undefined): Role | undefined {
  return ROLES.find((role) => comment === commentFor(role));
}
