import { computed, signal } from "@preact/signals";
import type { Decibels } from "../../src/core/units.js";
import type { Mix } from "./mix.js";

/** The monitoring switches, such as solo and before/after. None of them changes the mix. */
export class Listening {
  readonly hearsAfter = signal(true);
  /** Plays what unmasking takes away, in place of the mix. */
  readonly hearsCut = signal(false);
  readonly soloed = signal<ReadonlySet<number>>(new Set());
  /** While there are any, only these are heard, whatever is soloed. */
  readonly spotlight = signal<readonly number[]>([]);
  readonly audible = computed(() => {
    const only = this.spotlight.value.length > 0 ? new Set(this.spotlight.value) : this.soloed.value;
    const tracks = this.mix.tracks.value.map(({ muted }, track) => !muted && (only.size === 0 || only.has(track)));
    // The room comes last. It holds everyone, so a solo silences it.
    return [...tracks, only.size === 0];
  });

  /**
   * The louder of two mixes sounds the better, so all are played equally loud: as loud as the export, or with two
   * snapshots as the quieter export. Beside a limited or a surround mix, all are turned down as far as one would clip.
   */
  readonly gains = computed((): { before: Decibels; snapshots: readonly Decibels[] } => {
    const all = this.mix.snapshots.value.map(({ gain, loudnesses }) => ({ gain: gain.value, ...loudnesses.value }));
    const levels = all.flatMap(({ gain, mix, loudest = Infinity }) => (mix === undefined ? [] : [mix + gain, loudest]));
    const quietest = Math.min(...levels);
    const matched = (loudness: Decibels | undefined, otherwise: Decibels): Decibels =>
      loudness === undefined || quietest === Number.POSITIVE_INFINITY ? otherwise : quietest - loudness;
    const current = all[this.mix.current.value] ?? all[0];
    return {
      before: matched(current.plainSum, current.gain),
      snapshots: all.map(({ mix, gain }) => matched(mix, gain)),
    };
  });

  constructor(private readonly mix: Mix) {}

  /** Back to the mix as it is exported. */
  reset(): void {
    [this.hearsAfter.value, this.hearsCut.value, this.soloed.value] = [true, false, new Set()];
  }

  toggleSolo(tracks: readonly number[]): void {
    const soloed = [...this.soloed.peek()];
    const isOn = tracks.every((track) => soloed.includes(track));
    this.soloed.value = new Set(isOn ? soloed.filter((track) => !tracks.includes(track)) : [...soloed, ...tracks]);
  }
}
