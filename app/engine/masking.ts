import type { Song } from "../../src/audio/tracks/song.js";
import { PanweaveError } from "../../src/core/errors.js";
import type { TaskOptions } from "../../src/core/task.js";
import type { Decibels } from "../../src/core/units.js";
import { type MaskingMap, mapMasking as map } from "../../src/masking/map/map.js";
import { measureMasking as measure } from "../../src/masking/measure.js";
import type { Masking } from "../../src/masking/result.js";
import { songOf } from "./shelf.js";

const measured = new WeakMap<Song, Masking>();

/** A song is measured again only when its gains have changed. */
export async function measureMasking(id: number, gains: readonly Decibels[], task: TaskOptions): Promise<Masking> {
  const song = songOf(id);
  const last = measured.get(song);
  if (last?.tracks.every((track, index) => track.gain === gains[index])) return last;
  const gain = new Map(song.tracks.map(({ name }, index) => [name, gains[index]]));
  const masking = await measure(song, { ...task, gain });
  measured.set(song, masking);
  return masking;
}

export async function mapMasking(id: number, pair: [string, string], task: TaskOptions): Promise<MaskingMap> {
  const masking = measured.get(songOf(id));
  if (!masking) throw new PanweaveError("invalid-option", "Measure the song's masking before mapping a pair.");
  return (await map(songOf(id), masking, [pair], task))[0];
}
