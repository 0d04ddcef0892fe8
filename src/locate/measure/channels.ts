import { type Audio, BLOCK_SIZE } from "../../audio/audio.js";
import { checkNumber } from "../../core/checks.js";
import { PanweaveError } from "../../core/errors.js";
import { startStage, type TaskOptions } from "../../core/task.js";
import { decibelsToPower } from "../../dsp/math.js";
import { Workspace } from "../../dsp/workspace.js";

/** What two channels are to each other. Only `distinct` ones leave anything to search for. */
export type Relation = "silent" | "mono" | "identical" | "opposite" | "distinct";

/** Channels that differ by less than this are one signal. */
const SAME = decibelsToPower(-100);

export function checkMix({ channelCount, sampleRate }: Audio): void {
  checkNumber("sampleRate", sampleRate, { min: 1000, max: 768000, unit: "Hz" });
  if (channelCount === 1 || channelCount === 2) return;
  throw new PanweaveError(
    "unsupported-format",
    `Sources are located in stereo, and this audio has ${channelCount} channels. Mix it down to two first.`,
  );
}

/** A mono signal as two equal channels. Stereo is returned as it is. */
export function asStereo(audio: Audio): Audio {
  if (audio.channelCount === 2) return audio;
  return {
    sampleRate: audio.sampleRate,
    length: audio.length,
    channelCount: 2,
    async read(start, [left, right]) {
      await audio.read(start, [left]);
      right.set(left);
    },
  };
}

/** How the channels relate, and the mean power of both together. */
export async function compareChannels(audio: Audio, task: TaskOptions): Promise<{ relation: Relation; power: number }> {
  const workspace = new Workspace();
  const { dot, addScaled } = workspace.kernels;
  const [left, right, blend] = workspace.channels(3, BLOCK_SIZE);
  const energyOfBlend = (rightGain: number): number => {
    blend.set(left);
    addScaled(right, rightGain, blend, BLOCK_SIZE);
    return dot(blend, blend, BLOCK_SIZE) / 2;
  };
  const stereo = asStereo(audio);
  const advance = startStage("scanning", task);
  let [mid, side] = [0, 0];
  for (let start = 0; start < audio.length; start += BLOCK_SIZE) {
    await stereo.read(start, [left, right]);
    mid += energyOfBlend(1);
    side += energyOfBlend(-1);
    await advance(start / audio.length);
  }
  if (!Number.isFinite(mid + side)) {
    throw new PanweaveError("invalid-audio", "The audio holds samples that are not finite, or far beyond full scale.");
  }
  return { relation: relationOf(audio.channelCount, mid, side), power: (mid + side) / Math.max(1, audio.length) };
}

function relationOf(channelCount: number, mid: number, side: number): Relation {
  if (mid + side === 0) return "silent";
  if (channelCount === 1) return "mono";
  if (side <= SAME * mid) return "identical";
  return mid <= SAME * side ? "opposite" : "distinct";
}
