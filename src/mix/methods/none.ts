import type { Method } from "./method.js";

/** The plain sum: mono tracks in the center, stereo tracks as they are. */
export const none: Method = ({ movers }) => ({ pans: movers.map(() => 0) });
