import { type Audio, createAudio, readAll } from "../../src/audio/audio.js";
import { openSource } from "../../src/audio/read/open.js";
import { spool } from "../../src/audio/write/spool.js";
import type { TaskOptions } from "../../src/core/task.js";
import { synthesizeDemo } from "../../src/demo/demo.js";
import { formatPosition } from "../../src/dsp/pan.js";
import { locate } from "../../src/locate/locate.js";
import type { SourceMap } from "../../src/locate/result.js";
import { splitSources } from "../../src/locate/split/split.js";
import type { Plan } from "../../src/mix/methods/plans.js";
import { render } from "../../src/mix/render/render.js";
import { blobScratch, blobSource } from "../../src/web/blob.js";
import { checkBytes } from "./limits.js";
import { type PickedFile, withPlatform } from "./open.js";
import { type SongInfo, shelve } from "./shelf.js";

export interface Located {
  readonly map: SourceMap;
  /** A track for each source, and a last one for the remainder. They sum to the mix. */
  readonly parts: SongInfo;
}

const COMMAND = "panweave locate MIX --split DIR";

/** The part of the demo band that is mixed, and where its pan pots stand, to be found again. */
const DEMO_PANS: Readonly<Record<string, number>> = {
  "Guitar 1": -0.7,
  Keys: -0.35,
  Bass: 0,
  "Lead Vocal": 0,
  Hats: 0.3,
  "Guitar 2": 0.65,
};

export async function locateFile({ path, blob }: PickedFile, task: TaskOptions): Promise<Located> {
  const audio = await withPlatform(task, (platform, limited) => openSource(blobSource(path, blob), platform, limited));
  const { map, parts } = await locateAudio(audio, task);
  return { map, parts: { ...parts, notices: [...audio.notices, ...map.notices] } };
}

export async function locateDemo(task: TaskOptions): Promise<Located> {
  const band = synthesizeDemo();
  const song = { ...band, tracks: band.tracks.filter(({ name }) => name in DEMO_PANS) };
  const tracks = song.tracks.map(({ name }) => ({ name, gain: 0, pan: DEMO_PANS[name], centerLows: false }));
  const plan: Plan = { version: 1, method: "static", width: 1, seed: 0, tracks };
  return locateAudio(createAudio(await readAll(render(song, plan), task), song.sampleRate), task);
}

async function locateAudio(audio: Audio, task: TaskOptions): Promise<Located> {
  const { sampleRate, length, channelCount } = audio;
  checkBytes("this mix and its parts", 2 * 4 * channelCount * length, COMMAND);
  const map = await locate(audio, task);
  const split = splitSources(audio, map.sources);
  checkBytes("this mix's parts", 4 * split.channelCount * length, COMMAND);
  const names = [...map.sources.map((source) => formatPosition(source.pan)), "Remainder"];
  const ranges = names.map((_, part) => ({ firstChannel: part * channelCount, channelCount }));
  const parts = await spool(split, ranges, blobScratch, task);
  const tracks = parts.map((part, index) => ({ name: names[index], audio: part.audio }));
  return { map, parts: shelve({ sampleRate, length, tracks, notices: [] }) };
}
