import { GLIDE } from "../settings/options.js";
import type { MoveSettings } from "../settings/settings.js";

/** In meters a second. */
const SPEED_OF_SOUND = 340;

/** The change of pitch of a real source that came straight at the listener as fast as a move can go. */
export interface Doppler {
  /** In meters a second. */
  readonly speed: number;
  /** The frequency heard over the frequency sent. */
  readonly ratio: number;
  readonly cents: number;
}

/** The largest Doppler shift (Morrell and Reiss 2009, eq. 12), at the quicker of attack and release. */
export function largestDoppler({ travel, attack, release }: MoveSettings): Doppler {
  const speed = (1000 * travel) / Math.max(GLIDE, Math.min(attack, release));
  const ratio = 1 + speed / SPEED_OF_SOUND;
  return { speed, ratio, cents: 1200 * Math.log2(ratio) };
}
