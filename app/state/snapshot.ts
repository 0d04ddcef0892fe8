import { computed, effect, type ReadonlySignal, signal } from "@preact/signals";
import type { Decibels, Milliseconds } from "../../src/core/units.js";
import { CEILING } from "../../src/dsp/true-peak.js";
import type { Plan } from "../../src/mix/methods/plans.js";
import { planAfterSteps } from "../../src/mix/render/path.js";
import { engine } from "../engine/client.js";
import type { Loudnesses, Master } from "../engine/listening.js";
import type { Outcome } from "../engine/planner.worker.js";
import { RemoteTask } from "../engine/remote-task.js";
import { monitored } from "./formats.js";
import { showError } from "./jobs.js";
import { type MixSettings, optionsOf, sketchPlan } from "./mix-settings.js";
import type { Planning } from "./planning.js";

/** During a drag, the search waits until the pointer has rested this long. */
const REST: Milliseconds = 350;
/** The whole song is measured once its plan has stood for this long. */
const SETTLE: Milliseconds = 600;

/** One set of settings, and what is computed from it in the background: the plan and its loudness. */
export class Snapshot {
  private readonly latest = signal<{ key: string; outcome: Outcome } | undefined>(undefined);
  private readonly key = computed(() => this.planning.keyOf(this.settings.value));
  private readonly target = computed(() => this.settings.value.loudness);
  /** The last plan that was made, and what it does. There is none while the song is being analyzed. */
  readonly outcome = computed(() => this.latest.value?.outcome);
  readonly isPlanning = computed(() => this.latest.value?.key !== this.key.value);
  /** What to play and draw now. */
  readonly plan = computed((): Plan => {
    const { plan = this.planning.plainSum, levels } = this.outcome.value ?? {};
    return this.isPlanning.value ? sketchPlan(plan, this.settings.value, levels) : plan;
  });
  /** The gain of an export, estimated from a few excerpts of the song until the whole has been measured. */
  readonly gain = signal<Decibels>(0);
  /** `plan` for the tracks that the player is fed, with the limiter's threshold that goes with `gain`. */
  readonly livePlan = computed((): Plan => {
    // The player always has an input for the room, whatever that is called, and whether or not it is on.
    const { limit, ...plan } = planAfterSteps(monitored(this.plan.value), ["\0room"]);
    const threshold = this.master.value?.threshold ?? (this.target.value === undefined ? limit?.threshold : undefined);
    return limit ? { ...plan, limit: { ...limit, threshold: threshold ?? CEILING - this.gain.value } } : plan;
  });
  readonly loudnesses = signal<Loudnesses | undefined>(undefined);
  /** How the export will come out, once that is known. */
  readonly master = signal<Master | undefined>(undefined);
  /** The measured gain less the excerpts' estimate, the last time that both were known. */
  private correction: Decibels = 0;
  private readonly stopEffects: (() => void)[];

  constructor(
    private readonly planning: Planning,
    readonly settings: ReadonlySignal<MixSettings>,
    isPreviewing: ReadonlySignal<boolean>,
  ) {
    this.stopEffects = [
      effect(() => {
        const key = this.key.value;
        return soon(isPreviewing.value ? REST : 0, (task) => this.follow(key, settings.peek(), task));
      }),
      effect(() => {
        const [now, target, isFinal] = [this.plan.value, this.target.value, !this.isPlanning.value];
        this.master.value = undefined;
        if (isFinal) return soon(0, (task) => this.measure(now, target, task));
        if (!this.outcome.value) return soon(0, (task) => this.guess(now, target, task));
      }),
    ];
  }

  close(): void {
    for (const stop of this.stopEffects) stop();
  }

  private async follow(key: string, settings: MixSettings, task: RemoteTask): Promise<void> {
    if (key === this.latest.peek()?.key) return;
    const outcome = await this.planning.outcomeOf(settings, task.signal);
    this.latest.value = { key, outcome };
    if (outcome.assessment.tracks.every((track) => track.position !== null)) return;
    const { song, names } = this.planning;
    const assessment = await engine.assessMix(song.id, outcome.plan, optionsOf(settings, names), task);
    task.signal.throwIfAborted();
    this.latest.value = { key, outcome: { ...outcome, assessment } };
  }

  private async guess(plan: Plan, loudness: Decibels | undefined, task: RemoteTask): Promise<void> {
    const gain = await engine.guessGain(this.planning.song.id, plan, loudness, task);
    task.signal.throwIfAborted();
    this.gain.value = gain;
  }

  private async measure(plan: Plan, loudness: Decibels | undefined, task: RemoteTask): Promise<void> {
    const { id } = this.planning.song;
    const { instrument, part } = optionsOf(this.settings.peek(), this.planning.names);
    const { gain, ...loudnesses } = await engine.measurePieces(id, { plan, loudness }, task);
    task.signal.throwIfAborted();
    [this.loudnesses.value, this.gain.value] = [loudnesses, gain + this.correction];
    await new Promise((resume) => setTimeout(resume, SETTLE));
    task.signal.throwIfAborted();
    const master = await engine.measureMaster(id, { plan, loudness, instrument, part }, task);
    task.signal.throwIfAborted();
    [this.master.value, this.gain.value, this.correction] = [master, master.gain, master.gain - gain];
  }
}

/** Starts `work` after a while. Returns how to call it off. */
function soon(delay: Milliseconds, work: (task: RemoteTask) => Promise<void>): () => void {
  const stop = new AbortController();
  const start = (): unknown =>
    work(new RemoteTask(stop.signal)).catch((error) => stop.signal.aborted || showError(error));
  const timer = setTimeout(start, delay);
  return () => {
    clearTimeout(timer);
    stop.abort();
  };
}
