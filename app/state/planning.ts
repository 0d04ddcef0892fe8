import { signal } from "@preact/signals";
import { type Remote, releaseProxy } from "comlink";
import { surveyOptionsOf } from "../../src/mix/finish/survey.js";
import { type Plan, plainSumOf } from "../../src/mix/methods/plans.js";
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
  /** The keys of the surveys that the planner holds. */
  private readonly surveyed = new Set<string>();
  private queue: Promise<unknown>;

  constructor(readonly song: SongInfo) {
    this.names = song.tracks.map((track) => track.name);
    this.plainSum = plainSumOf(song);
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
        (loaded ? await planner.assess(loaded, options) : await planner.plan(options, await this.surveyFor(options)));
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

  /** Has the audio read for the steps of finishing, if that is still to be done, and gives the survey's key. */
  private async surveyFor(options: JobOptions): Promise<string> {
    const wanted = surveyOptionsOf(options);
    const key = JSON.stringify(wanted);
    if (this.surveyed.has(key) || !(wanted.alignMics || wanted.measuresSources)) return key;
    const survey = await runJob("Listening to the tracks", (task) => engine.surveyTracks(this.song.id, wanted, task));
    if (!survey) throw new Error("The tracks were not measured. Undo the last change, or make it again.");
    await (await this.planner).keep(key, survey);
    this.surveyed.add(key);
    return key;
  }
}
