import type { Hertz, Samples, Seconds } from "../../core/units.js";
import { smoothStep } from "../../dsp/window.js";
import { channelsOf, type Format } from "../../space/format.js";
import type { Bus, TrackPlan } from "../plan/plan.js";
import type { BlockMixer } from "./curve-mixer.js";
import { LivePart, type Slots } from "./live-part.js";
import { mixerFor } from "./mixers.js";

const CROSSFADE: Seconds = 0.05;
/** A track's filters take some milliseconds to design, and a browser may ask for 20 ms of sound at once. */
const BETWEEN_DESIGNS: Seconds = 0.02;

/**
 * Plays curves and directions as the renderer does, from input that arrives a little at a time. The work is spread, so
 * that no quantum takes long: filters are designed a track at a time and then faded in, and tracks that go to
 * different buses have their blocks at different times. A track is silent until it has its first filters.
 */
export class LiveCurves {
  readonly latency: Samples;
  private readonly mixer: BlockMixer;
  private readonly slots: Slots[];
  private readonly parts: { readonly part: LivePart; readonly buses: readonly number[] }[];
  /** The plan that each track was last given, as text. */
  private readonly texts: string[] = [];
  /** The plans that have no filters yet, by track, with the one that has waited longest first. */
  private readonly waiting = new Map<number, TrackPlan>();
  private sinceDesign: Samples = 0;

  constructor(
    tracks: readonly TrackPlan[],
    buses: readonly Bus[],
    private readonly sampleRate: Hertz,
    format?: Format,
  ) {
    this.mixer = mixerFor(format, [], new Array(2 * tracks.length).fill(2), sampleRate);
    this.slots = tracks.map(() => ({ playing: undefined, next: undefined }));
    const { blockSize, reach } = this.mixer;
    this.latency = blockSize + reach;
    const fadeLength = Math.min(blockSize, Math.round(CROSSFADE * sampleRate));
    const fade = new Float32Array(blockSize).fill(1);
    for (let i = 0; i < fadeLength; i++) fade[i] = smoothStep(i / fadeLength);
    this.parts = groupByBuses(tracks.length, buses).map((group, index, { length }) => {
      const head = Math.floor((index * blockSize) / length);
      const part = new LivePart(group.tracks, this.mixer, this.slots, fade, channelsOf(format).channelCount, head);
      return { part, buses: group.buses };
    });
    this.setTracks(tracks);
  }

  /** Whether every track has filters. */
  get isReady(): boolean {
    return this.slots.every(({ playing }) => playing !== undefined);
  }

  setTracks(tracks: readonly TrackPlan[]): void {
    for (const [index, track] of tracks.entries()) {
      const text = textOf(track);
      if (text !== this.texts[index]) this.waiting.set(index, track);
      this.texts[index] = text;
    }
  }

  /** Designs at once all that is waiting, however long that takes. */
  designAll(): void {
    while (this.waiting.size > 0) this.designNext();
  }

  /** Takes an input for each track, and fills an output for each bus. */
  process(inputs: readonly Float32Array[][], outputs: readonly Float32Array[][]): void {
    this.sinceDesign += outputs[0][0].length;
    if (this.waiting.size > 0 && this.sinceDesign >= BETWEEN_DESIGNS * this.sampleRate) {
      this.designNext();
      this.sinceDesign = 0;
    }
    for (const output of outputs) for (const channel of output) channel.fill(0);
    for (const { part, buses } of this.parts) part.process(inputs, outputs, buses);
  }

  private designNext(): void {
    const [[index, track]] = this.waiting;
    const slots = this.slots[index];
    slots.next = slots.playing === 2 * index ? 2 * index + 1 : 2 * index;
    slots.playing ??= slots.next;
    this.mixer.setTrack(slots.next, track);
    this.waiting.delete(index);
  }
}

/** Tracks that go to just the same buses are mixed together, so that none is filtered twice. */
function groupByBuses(trackCount: number, all: readonly Bus[]): { tracks: number[]; buses: number[] }[] {
  const groups = new Map<string, { tracks: number[]; buses: number[] }>();
  for (let track = 0; track < trackCount; track++) {
    const buses = [...all.keys()].filter((bus) => all[bus].includes(track));
    const group = groups.get(String(buses)) ?? { tracks: [], buses };
    group.tracks.push(track);
    groups.set(String(buses), group);
  }
  return [...groups.values()];
}

function textOf({ name: _, reason: __, ...sound }: TrackPlan): string {
  return JSON.stringify(sound);
}
