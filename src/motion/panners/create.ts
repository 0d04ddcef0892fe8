import type { PannerSettings } from "../settings/settings.js";
import { AmbisonicEncoder } from "./ambisonics.js";
import type { Panner } from "./panner.js";
import { SpacePanner } from "./space.js";
import { StereoPanner } from "./stereo.js";
import { VbapEncoder } from "./vbap.js";

/** The panner for `settings`. It takes over the triangles of an `earlier` one with the same speakers. */
export function createPanner(settings: PannerSettings, earlier?: Panner): Panner {
  if (settings.format === "stereo") return new StereoPanner(settings);
  if (settings.format !== "vbap") return new SpacePanner(settings, new AmbisonicEncoder(settings));
  const encoder = earlier instanceof SpacePanner ? earlier.encoder : undefined;
  const fits = encoder instanceof VbapEncoder && JSON.stringify(encoder.speakers) === JSON.stringify(settings.layout);
  return new SpacePanner(settings, fits ? encoder : new VbapEncoder(settings.layout));
}
