import type { Plan } from "./plan.js";

/** The plan that keeps another's levels and pans nothing: what a mix is compared with. */
export function plainSumOf({ version, seed, tracks }: Plan): Plan {
  const centered = tracks.map(({ name, gain }) => ({ name, gain, pan: 0, centerLows: false }));
  return { version, method: "none", width: 0, seed, tracks: centered };
}
