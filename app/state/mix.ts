import { computed, effect, signal } from "@preact/signals";
import { GAIN_RANGE } from "../../src/audio/tracks/per-track.js";
import { round } from "../../src/core/format.js";
import type { Decibels, Degrees, Position } from "../../src/core/units.js";
import { clamp, quantile } from "../../src/dsp/math.js";
import { arcsOf, positionOf } from "../../src/space/arcs.js";
import type { Format } from "../../src/space/format.js";
import { type Direction, wrapAzimuth } from "../../src/space/vectors.js";
import type { Reading } from "../engine/open.js";
import type { Edits } from "./edits.js";
import { methodsIn } from "./formats.js";
import type { History } from "./history.js";
import { showNotice } from "./jobs.js";
import { type MixSettings, type TrackSettings, trackOf, USUAL_SETTINGS } from "./mix-settings.js";
import type { Planning } from "./planning.js";
import { Snapshot } from "./snapshot.js";

/** Indexes of tracks that are handled as one: a part, or a single track. */
export type Tracks = readonly number[];

/** A song's snapshots, and the ways to edit the current one. A `preview` lasts until `commit`. */
export class Mix {
  /** A, and B once it has been made. */
  readonly snapshots = signal<readonly Snapshot[]>([]);
  readonly current = computed(() => this.history.current.value.current);
  readonly snapshot = computed(() => this.snapshots.value[this.current.value] ?? this.snapshots.value[0]);
  readonly settings = computed(() => this.history.current.value.snapshots[this.current.value]);
  readonly outcome = computed(() => this.snapshot.value.outcome.value);
  /** In the song's order. */
  readonly tracks = computed(() => this.planning.names.map((name) => trackOf(this.settings.value, name)));
  readonly positions = computed(() =>
    this.tracks.value.map(({ place, direction }, track) => {
      const { format } = this.settings.value;
      if (place === "center") return 0;
      if (format && direction) return positionOf(format, direction);
      return typeof place === "number" ? place : (this.outcome.value?.assessment.tracks[track].position ?? 0);
    }),
  );
  /** Where each track stands around the listener. Empty in stereo. */
  readonly directions = computed((): Direction[] => {
    const { format } = this.settings.value;
    if (!format) return [];
    const { front } = arcsOf(format);
    return this.tracks.value.map(({ place, direction }, track) => {
      const found =
        place === "auto" || place === "free" ? this.outcome.value?.assessment.tracks[track].direction : direction;
      return found ?? front(this.positions.value[track]);
    });
  });
  /** How far back each track stands, from 0 to 1. */
  readonly distances = computed(() =>
    this.tracks.value.map(({ far }, track) => far ?? this.outcome.value?.distances[track] ?? 0),
  );
  /** Where the faders stand, which auto-level moves too. */
  readonly faders = computed(() =>
    this.tracks.value.map(({ gain }, track) => gain + (this.outcome.value?.levels?.[track].gain ?? 0)),
  );
  /** The positions when the drag began, so that a part's tracks regain their spacing after touching the edge. */
  private dragStart: readonly Position[] = [];
  private readonly stopEffect: () => void;

  constructor(
    readonly planning: Planning,
    readonly history: History<Edits>,
  ) {
    this.stopEffect = effect(() => {
      const made = this.snapshots.peek();
      const count = history.current.value.snapshots.length;
      if (count === made.length) return;
      for (const gone of made.slice(count)) gone.close();
      this.snapshots.value = Array.from({ length: count }, (_, index) => {
        const settings = computed(() => history.current.value.snapshots[index] ?? history.current.value.snapshots[0]);
        return made[index] ?? new Snapshot(planning, settings, history.isPreviewing);
      });
    });
  }

  preview(change: Partial<MixSettings>): void {
    const edits = this.history.current.peek();
    // The loudness target is kept beside a plan from a file, so the plan outlasts a change of that alone.
    const loaded = "loudness" in change ? this.settings.peek().loaded : undefined;
    const snapshots = edits.snapshots.with(edits.current, { ...this.settings.peek(), loaded, ...change });
    this.history.preview({ ...edits, snapshots });
  }

  /** Ends a gesture, and makes it one step of undo. */
  readonly commit = (): void => this.history.commit();

  change(change: Partial<MixSettings>): void {
    this.preview(change);
    this.history.commit();
  }

  /** Stereo if there is no `format`. A method that has no meaning there gives way to the usual one. */
  changeFormat(format: Format | undefined, more?: Partial<MixSettings>): void {
    const before = this.settings.peek().method;
    const method = methodsIn(format).includes(before) ? before : USUAL_SETTINGS.method;
    if (method !== before) showNotice(`The method ${before} is for stereo only, so this mix uses ${method}.`);
    this.change({ ...more, format, method });
  }

  changeTracks(tracks: Tracks, change: Partial<TrackSettings>): void {
    this.previewTracks(tracks, () => change);
    this.history.commit();
  }

  /** Pins the tracks, as far apart as they were, with their middle at `position`. */
  previewPosition(tracks: Tracks, position: Position): void {
    if (!this.history.isPreviewing.peek()) this.dragStart = this.positions.peek();
    const shift = position - middleOf(this.dragStart, tracks);
    this.previewTracks(tracks, (track) => ({ place: round(clamp(this.dragStart[track] + shift, -1, 1), 2) }));
  }

  /** Pins the tracks around the head, as far apart as they were, with their middle at `azimuth`. */
  previewAzimuth(tracks: Tracks, azimuth: Degrees): void {
    const [{ format }, now] = [this.settings.peek(), this.directions.peek()];
    if (!format) return;
    const turn = Math.round(azimuth - middleDirection(now, tracks).azimuth);
    this.previewTracks(tracks, (track) => {
      const direction = {
        azimuth: wrapAzimuth(Math.round(now[track].azimuth) + turn),
        elevation: round(now[track].elevation, 1),
      };
      return { place: positionOf(format, direction), direction };
    });
  }

  /** Distance is heard only in a room, so this turns the room on. */
  previewDistance(tracks: Tracks, far: number): void {
    if (!this.settings.peek().reverb) this.preview({ reverb: true });
    this.previewTracks(tracks, () => ({ far: round(clamp(far, 0, 1), 2) }));
  }

  /** Moves the tracks' faders together, until their middle is at `level`. */
  previewFader(tracks: Tracks, level: Decibels): void {
    const shift = level - middleOf(this.faders.peek(), tracks);
    const gainAt = (track: number) => clamp(this.tracks.peek()[track].gain + shift, GAIN_RANGE.min, GAIN_RANGE.max);
    this.previewTracks(tracks, (track) => ({ gain: round(gainAt(track), 2) }));
  }

  /** Reopens the song with other tracks. A plan from a file would no longer fit, and is dropped. */
  changeReading(change: Partial<Reading>): void {
    const edits = this.history.current.peek();
    const snapshots = edits.snapshots.map((settings) => ({ ...settings, loaded: undefined }));
    this.history.commit({ ...edits, snapshots, reading: { ...edits.reading, ...change } });
  }

  setLeftOut(name: string, isLeftOut: boolean): void {
    const { include, exclude } = this.history.current.peek().reading;
    const without = (names: readonly string[]): string[] => names.filter((other) => other !== name);
    // Leaving out a track that was included just withdraws the inclusion, and the other way round.
    if (isLeftOut)
      this.changeReading(include.includes(name) ? { include: without(include) } : { exclude: [...exclude, name] });
    else this.changeReading(exclude.includes(name) ? { exclude: without(exclude) } : { include: [...include, name] });
  }

  /** B begins as a copy of A. */
  switchTo(current: number): void {
    const edits = this.history.current.peek();
    if (current in edits.snapshots) this.history.amend({ ...edits, current });
    else this.history.commit({ ...edits, current, snapshots: [this.settings.peek(), this.settings.peek()] });
  }

  /** Gives up the other snapshot. */
  keepOnlyCurrent(): void {
    this.history.commit({ ...this.history.current.peek(), current: 0, snapshots: [this.settings.peek()] });
  }

  close(): void {
    this.stopEffect();
    for (const snapshot of this.snapshots.peek()) snapshot.close();
    this.planning.close();
  }

  private previewTracks(tracks: Tracks, changeOf: (track: number) => Partial<TrackSettings>): void {
    const before = tracks.map((track) => this.tracks.peek()[track]);
    const after = tracks.map((track, index) => {
      const change = changeOf(track);
      // A direction belongs to the place that it was set with.
      return { ...before[index], ...("place" in change && { direction: undefined }), ...change };
    });
    if (JSON.stringify(after) === JSON.stringify(before)) return;
    this.preview({ tracks: [...this.settings.peek().tracks.filter((track) => !before.includes(track)), ...after] });
  }
}

/** What one control shows for several tracks: the value that most share, as a kit's kick and snare do, or the median. */
export function middleOf(values: readonly number[], tracks: Tracks): number {
  const own = tracks.map((track) => round(values[track], 2));
  const counts = own.map((value) => own.filter((other) => other === value).length);
  const commonest = own.filter((_, index) => counts[index] === Math.max(...counts));
  return round(quantile(commonest, 0.5), 2);
}

/** `middleOf` for directions. Tracks that are all behind have their middle behind too. */
export function middleDirection(directions: readonly Direction[], tracks: Tracks): Direction {
  const isBehind = tracks.every((track) => Math.abs(directions[track].azimuth) > 90);
  const azimuths = directions.map(({ azimuth }) => (isBehind && azimuth < 0 ? azimuth + 360 : azimuth));
  const elevations = directions.map(({ elevation }) => elevation);
  return { azimuth: wrapAzimuth(middleOf(azimuths, tracks)), elevation: middleOf(elevations, tracks) };
}
