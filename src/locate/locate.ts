import type { Audio } from "../audio/audio.js";
import { checkChoice } from "../core/checks.js";
import { round } from "../core/format.js";
import type { TaskOptions } from "../core/task.js";
import { sum } from "../dsp/math.js";
import { findCandidates, LEAST_EVIDENCE } from "./candidates.js";
import { asStereo, checkMix, compareChannels, type Relation } from "./channels.js";
import { type Cluster, selectClusters } from "./clusters.js";
import { HARD_RIGHT, panPotAt, positionOfAngle } from "./direction.js";
import { gatherMeasurements } from "./gather.js";
import { delayOf, type Measurement } from "./measurements.js";
import { noticesFor } from "./notices.js";
import { SEGMENTATIONS, type Segmentation } from "./options.js";
import type { CloudPoint, Source, SourceMap } from "./result.js";
import { adaptiveSegments, uniformSegments } from "./segments.js";
import { survey } from "./survey.js";

/** How `locate` searches. */
export interface LocateOptions extends TaskOptions {
  /** `uniform` (the default) measures every 600 ms; `adaptive` fits segments of 150 ms to 3 s to the music. */
  readonly segments?: Segmentation;
}

/** The cloud shows this many measurements of each source at most, and this many of none. */
const [POINTS_PER_SOURCE, STRAY_POINTS] = [250, 600];

/** Finds the sources in a stereo mix: how many, and each one's position and delay (Hjerrild and Christensen 2018). */
export async function locate(audio: Audio, options: LocateOptions = {}): Promise<SourceMap> {
  const segmentation = checkChoice("segments", options.segments ?? SEGMENTATIONS[0], SEGMENTATIONS);
  checkMix(audio);
  const { sampleRate } = audio;
  const stereo = asStereo(audio);
  const { relation, power } = await compareChannels(audio, options);

  const spans = segmentation === "uniform" ? uniformSegments(stereo) : await adaptiveSegments(stereo, power, options);
  const measurements = relation === "distinct" ? await gatherMeasurements(stereo, spans, power, options) : [];
  const clusters =
    relation === "distinct"
      ? selectClusters(await findCandidates(measurements, sampleRate, options))
      : evidentClusters(relation);
  clusters.sort((a, b) => a.angle - b.angle || a.delay - b.delay);

  const { shares, spectrogram } = await survey(stereo, clusters, options);
  const sources = clusters.map((cluster, index) => sourceOf(cluster, relation === "distinct" ? shares[index] : 1));
  return {
    sampleRate,
    duration: audio.length / sampleRate,
    sources,
    remainder: relation === "silent" ? 0 : Math.max(0, round(1 - sum(sources.map((source) => source.share)), 5)),
    segmentation,
    segments: spans.map(({ start, end }) => ({ start: start / sampleRate, end: end / sampleRate })),
    cloud: cloudOf(measurements, clusters),
    spectrogram,
    notices: noticesFor(relation, sources),
  };
}

/** One signal in both channels needs no search. */
function evidentClusters(relation: Relation): Cluster[] {
  const certain = { evidence: Number.POSITIVE_INFINITY, spread: 0, members: [] };
  return relation === "silent" ? [] : [{ ...panPotAt(HARD_RIGHT / 2), inverted: relation === "opposite", ...certain }];
}

function sourceOf({ angle, delay, inverted, evidence, spread }: Cluster, share: number): Source {
  return {
    pan: round(positionOfAngle(angle), 4),
    delay: round(delay, 3),
    share: round(share, 5),
    confidence: round(1 - LEAST_EVIDENCE / (LEAST_EVIDENCE + evidence), 3),
    spread: round((2 * spread) / HARD_RIGHT, 4),
    inverted,
  };
}

function cloudOf(measurements: readonly Measurement[], clusters: readonly Cluster[]): CloudPoint[] {
  const claimed = new Set(clusters.flatMap((cluster) => cluster.members));
  const pointsOf = (list: readonly Measurement[], most: number, source: number | null): CloudPoint[] => {
    const stride = Math.ceil(list.length / most);
    const near = source === null ? undefined : clusters[source];
    return list
      .filter((_, index) => index % stride === 0)
      .map((one) => ({ pan: positionOfAngle(one.angle), delay: delayOf(one, near), source }));
  };
  const strays = measurements.filter((one) => !claimed.has(one));
  return [
    ...pointsOf(strays, STRAY_POINTS, null),
    ...clusters.flatMap(({ members }, source) => pointsOf(members, POINTS_PER_SOURCE, source)),
  ];
}
