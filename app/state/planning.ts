import { signal } from "@preact/signals";
import { type Remote, releaseProxy } from "comlink";
import type { TrackLevel } from "../../src/mix/finish/auto-level.js";
import type { Plan } from "../../src/mix/methods/plans.js";
import { engine, RemotePlanner } from "../engine/client.js";
import type { Outcome, Planner } from "../engine/planner.worker.js";
import { RemoteTask } from "../engine/remote-task.js";
import type { SongInfo } from "../engine/shelf.js";
import { runJob } from "./jobs.js";
import { type JobOptions, type MixSettings, optionsOf } from "./mix-settings.js";

/** Turns settings into plans for one song, which it starts to analyze at once. The same settings are planned once. */
export class Planning {
  readonly names: readonly string[];
  /** What plays until there is a plan. */
  readonly plainSum: Plan;
  /** How far the analysis has come, from 0 to 1. */
  readonly analyzed = signal(0);
  private readonly stop = new AbortController();
  private readonly planner: Promise<Remote<Planner>>;
  private readonly outcomes = new Map<string, Outcome>();
  private readonly levels = new Map<string, readonly TrackLevel[]>();
  private queue: Promise<unknown>;

  constructor(readonly song: SongInfo) {
    this.names = song.tracks.map((track) => track.name);
    const tracks = this.names.map((name) => ({ name, gain: 0, pan: 0, centerLows: false }));
    this.plainSum = { version: 1, method: "none", width: 0, seed: 0, tracks };
    const task = new RemoteTask(this.stop.signal, ({ fraction }) => (this.analyzed.value = fraction));
    this.planner = engine.analyze(song.id, task).then((analysis) => new RemotePlanner(analysis));
    this.queue = this.planner.catch(() => {});
  }

  /** Equal for settings that give the same plan. */
  keyOf(settings: MixSettings): string {
    return JSON.stringify([optionsOf(settings, this.names), settings.loaded]);
  }

  /** Searches run one at a time. One that is aborted while it waits never starts. */
  async outcomeOf(settings: MixSettings, signal?: AbortSignal): Promise<Outcome> {
    const key = this.keyOf(settings);
    const known = this.outcomes.get(key);
    if (known) return known;
    const search = this.queue.then(async () => {
      signal?.throwIfAborted();
      const [planner, options] = [await this.planner, optionsOf(settings, this.names)];
      // A plan for other tracks waits for the song to be opened again.
      const loaded = settings.loaded?.tracks.length === this.names.length ? settings.loaded : undefined;
      const outcome =
        this.outcomes.get(key) ??
        (loaded
          ? await planner.assess(loaded, options)
          : await planner.plan(options, options.autoLevel ? await this.levelsFor(options) : undefined));
      this.outcomes.set(key, outcome);
      return outcome;
    });
    this.queue = search.catch(() => {});
    return search.finally(() => signal?.throwIfAborted());
  }

  close(): void {
    this.stop.abort();
    this.queue.then(async () => (await this.planner)[releaseProxy]()).catch(() => {});
  }

  /** Auto-level reads the audio, and depends only on who is playing. */
  private async levelsFor({ instrument, part }: JobOptions): Promise<readonly TrackLevel[]> {
    const key = JSON.stringify([instrument, part]);
    const measure = (task: RemoteTask) => engine.autoLevel(this.song.id, { instrument, part }, task);
    const levels = this.levels.get(key) ?? (await runJob("Setting the levels", measure));
    if (!levels) throw new Error("The levels were not set. Switch auto-level off, or off and on again.");
    this.levels.set(key, levels);
    return levels;
  }
}
