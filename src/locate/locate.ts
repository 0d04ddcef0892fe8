import type { Audio } from "../audio/audio.js";
import { checkChoice } from "../core/checks.js";
import { round } from "../core/format.js";
import type { TaskOptions } from "../core/task.js";
import type { Span } from "../core/units.js";
import { sum } from "../dsp/math.js";
import { HARD_RIGHT, positionOfAngle, widthOfAngle } from "./direction.js";
import { asStereo, checkMix, compareChannels, type Relation } from "./measure/channels.js";
import { type Cluster, delayOf, type Measurement } from "./measure/measurements.js";
import { measureSegments } from "./mixture/bins.js";
import { adaptiveSegments, uniformSegments } from "./mixture/segments.js";
import { selectClusters } from "./mixture/select.js";
import {
  type CloudPoint,
  LOCATE_METHODS,
  type LocateMethod,
  type MixtureComponent,
  SEGMENTATIONS,
  type Segmentation,
  type Source,
  type SourceMap,
} from "./result.js";
import { measurePeaks } from "./search/peaks.js";
import { searchClusters } from "./search/search.js";
import { survey } from "./split/survey.js";
import { noticesFor } from "./words.js";

/** How `locate` searches. */
export interface LocateOptions extends TaskOptions {
  /** `search` (the default) finds the most; `mixture` is the estimator of Hjerrild and Christensen (2018). */
  readonly method?: LocateMethod;
  /** `uniform` (the default) measures every 600 ms; `adaptive` fits segments of 150 ms to 3 s to the music. */
  readonly segments?: Segmentation;
}

interface Findings {
  readonly measurements: readonly Measurement[];
  readonly clusters: Cluster[];
  readonly components?: readonly MixtureComponent[];
}

/** Measures the segments and clusters the measurements, by either method. */
async function findClusters(
  method: LocateMethod,
  audio: Audio,
  spans: Span[],
  power: number,
  task: TaskOptions,
): Promise<Findings> {
  const measure = method === "search" ? measurePeaks : measureSegments;
  const measurements = await measure(audio, spans, power, task);
  if (method === "mixture") return { measurements, ...selectClusters(measurements, audio.sampleRate) };
  return { measurements, clusters: await searchClusters(measurements, audio.sampleRate, task) };
}

/** The cloud shows this many measurements of each source at most, and this many of none. */
const [POINTS_PER_SOURCE, STRAY_POINTS] = [250, 600];

/** Finds the sources in a stereo mix: how many, and each one's position and delay. */
export async function locate(audio: Audio, options: LocateOptions = {}): Promise<SourceMap> {
  const method = checkChoice("method", options.method ?? LOCATE_METHODS[0], LOCATE_METHODS);
  const segmentation = checkChoice("segments", options.segments ?? SEGMENTATIONS[0], SEGMENTATIONS);
  checkMix(audio);
  const { sampleRate } = audio;
  const stereo = asStereo(audio);
  const { relation, power } = await compareChannels(audio, options);

  const spans = segmentation === "uniform" ? uniformSegments(stereo) : await adaptiveSegments(stereo, power, options);
  const { measurements, clusters, components } =
    relation === "distinct" ? await findClusters(method, stereo, spans, power, options) : centerOnly(relation);
  clusters.sort((a, b) => a.angle - b.angle || a.delay - b.delay);

  const { shares, spectrogram } = await survey(stereo, clusters, options);
  const sources = clusters.map((cluster, index) => sourceOf(cluster, relation === "distinct" ? shares[index] : 1));
  return {
    sampleRate,
    duration: audio.length / sampleRate,
    sources,
    remainder: relation === "silent" ? 0 : Math.max(0, round(1 - sum(sources.map((source) => source.share)), 5)),
    method,
    ...(components && { components }),
    segmentation,
    segments: spans.map(({ start, end }) => ({ start: start / sampleRate, end: end / sampleRate })),
    cloud: cloudOf(measurements, clusters),
    spectrogram,
    notices: noticesFor(relation, sources),
  };
}

/** One signal in both channels is a single source in the center, and needs no search. */
function centerOnly(relation: Relation): Findings {
  if (relation === "silent") return { measurements: [], clusters: [] };
  const center = { angle: HARD_RIGHT / 2, delay: 0, inverted: relation === "opposite" };
  return { measurements: [], clusters: [{ ...center, confidence: 1, spread: 0, members: [] }] };
}

function sourceOf({ angle, delay, inverted, confidence, spread }: Cluster, share: number): Source {
  return {
    pan: round(positionOfAngle(angle), 4),
    delay: round(delay, 3),
    share: round(share, 5),
    confidence: round(confidence, 3),
    spread: round(widthOfAngle(spread), 4),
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
