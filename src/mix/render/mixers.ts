// The one place that picks how tracks are placed: by curves, around a head, or by gains to many channels.
import type { Hertz } from "../../core/units.js";
import { type Format, isSurround } from "../../space/format.js";
import type { TrackPlan } from "../plan/plan.js";
import { type BlockMixer, CurveMixer } from "./curve-mixer.js";
import { FieldMixer } from "./field-mixer.js";
import { HeadMixer } from "./head-mixer.js";

/** Without a format it is the mixer for stereo. */
export function mixerFor(
  format: Format | undefined,
  tracks: readonly TrackPlan[],
  channelCounts: readonly number[],
  sampleRate: Hertz,
): BlockMixer {
  if (!format) return new CurveMixer(tracks, channelCounts, sampleRate);
  if (isSurround(format)) return new FieldMixer(format, tracks, channelCounts, sampleRate);
  return new HeadMixer(format, tracks, channelCounts, sampleRate);
}
