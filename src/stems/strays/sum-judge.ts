// When a fit is good enough to call a track a sum. To drop a real part is far worse than to miss a mixdown.
import type { Samples } from "../../core/units.js";
import { quantile, sum } from "../../dsp/math.js";
import { Equalizer } from "./equalizer.js";
import { type Fit, SumFitter } from "./sum-fit.js";

/** The least share of a track's energy, and of its treble's, that the others must explain. */
const NEEDED = {
  /** A mix of most of the song may be limited, encoded and late. */
  mix: [0.8, 0.5],
  /** An equalizer shifts the phase of the bass, so only the treble can be fitted. */
  equalizedMix: [0, 0.85],
  /** A bus of some tracks must be in time to the sample, which no microphone that hears them is. */
  bus: [0.93, 0.85],
  /** A track that is named as a microphone for the room. */
  room: [0.995, 0.99],
} as const;
const MOST_OF_THE_SONG = 0.7;
/** A track counts as a member of the sum from this amplitude on: -26 dB. */
const AUDIBLE = 0.05;
/** Tracks that correlate more than this may be microphones on one source. */
const ALIKE = 0.5;
/** A track that differs from another by less than this is a copy of it. */
const LEAST_LEFT = 0.05;
/** A mix is best explained by another version of itself. This many are set aside in turn to reach its stems. */
const MOST_VERSIONS = 4;

export class SumJudge {
  private readonly treble: SumFitter;
  private plainFitter?: SumFitter;

  /** `slack` times as much as usual may stay unexplained. */
  constructor(
    private readonly signals: readonly Float32Array[],
    private readonly size: Samples,
    private readonly slack = 1,
  ) {
    this.treble = new SumFitter(signals, size, 1);
  }

  /** The fit over the whole spectrum. It is made on demand, since most tracks already fail in the treble. */
  private get plain(): SumFitter {
    this.plainFitter ??= new SumFitter(this.signals, this.size, 0);
    return this.plainFitter;
  }

  /** Those of `others` that `track` is the sum of, if it is one. `least` is the loosest kind of sum that counts. */
  membersOf(
    track: number,
    lag: Samples,
    others: readonly number[],
    least: "mix" | "bus" | "room",
    versions = 0,
  ): number[] | undefined {
    const { treble, slack } = this;
    const bright = treble.fit(track, lag, others);
    if (bright.explained < NEEDED.mix[1] / slack) return undefined;
    const { plain } = this;
    const fits = [plain.fit(track, lag, others), bright];
    const meets = (needed: readonly number[]): boolean =>
      fits.every(({ explained }, index) => 1 - explained <= slack * (1 - needed[index]));
    const isMix = meets(NEEDED.mix) || (meets(NEEDED.equalizedMix) && this.hasNoBassOfItsOwn(track, bright));
    if (!isMix) return undefined;

    const weightOf = (other: number): number => Math.max(...fits.map(({ weights }) => weights[other]));
    const members = others.filter((other) => weightOf(other) > AUDIBLE).sort((a, b) => weightOf(b) - weightOf(a));
    const [first] = members;
    const isAlike = (other: number): boolean => [plain, treble].some((by) => by.correlation(first, other) > ALIKE);
    // The rest must explain half of what the strongest leaves: an amplifier is its DI and little else.
    const addsUp = fits.some(({ explained, likeness }) => {
      const left = 1 - likeness[first] ** 2;
      return left > LEAST_LEFT && 1 - explained < (slack * left) / 2;
    });
    const isBus = lag === 0 && meets(least === "room" ? NEEDED.room : NEEDED.bus);
    if (addsUp && !members.every(isAlike) && (isBus || (least === "mix" && this.holdsMost(track, members, others)))) {
      return members.sort((a, b) => a - b);
    }
    const rest = others.filter((other) => other !== first);
    return versions < MOST_VERSIONS ? this.membersOf(track, lag, rest, least, versions + 1) : undefined;
  }

  /** The same for a bus with an equalizer on it. The members' gains and the filter are fitted in turn. */
  membersOfEqualized(track: number, others: readonly number[]): number[] | undefined {
    const { signals, size, slack } = this;
    const { explained, weights } = this.treble.fit(track, 0, others);
    if (explained < NEEDED.mix[1] / slack) return undefined;
    const deep = this.plain.fit(track, 0, others).weights;
    const members = others.filter((other) => Math.max(weights[other], deep[other]) > AUDIBLE / 2);
    if (members.length < 2) return undefined;
    const [equalizer, places] = [new Equalizer(size), members.map((_, index) => index + 1)];
    let judge = new SumJudge(
      [track, ...members].map((one) => signals[one]),
      size,
      slack,
    );
    for (const domain of ["treble", "plain"] as const) {
      const fitter = judge[domain];
      const fit = fitter.fit(0, 0, places);
      const model = new Float32Array(signals[track].length);
      for (const [index, member] of members.entries()) {
        const gain = fit.weights[index + 1] * Math.sqrt(fitter.energies[0] / (fitter.energies[index + 1] || 1));
        const signal = signals[member];
        for (let i = 0; i < model.length; i++) model[i] += gain * signal[i];
      }
      equalizer.match(model, signals[track]);
      judge = new SumJudge([signals[track], ...members.map((one) => equalizer.apply(signals[one]))], size, slack);
    }
    return judge.membersOf(0, 0, places, "bus")?.map((place) => members[place - 1]);
  }

  /** A kick's microphone also holds only spill in its treble, but it has far more bass than the tracks that spill. */
  private hasNoBassOfItsOwn(track: number, { weights }: Fit): boolean {
    const depthOf = (one: number): number => this.plain.energies[one] / (this.treble.energies[one] || 1);
    return depthOf(track) < 2 * sum(weights.map((weight, other) => weight ** 2 * depthOf(other)));
  }

  /** Whether most of the song's tracks are in the sum. Faint ones count for less, since a fit may miss them. */
  private holdsMost(track: number, members: readonly number[], others: readonly number[]): boolean {
    const { plain } = this;
    const usual = quantile(plain.energies.filter(Boolean), 0.5);
    const count = (tracks: readonly number[]): number =>
      sum(tracks.map((one) => Math.min(1, plain.energies[one] / usual)));
    const heard = others.filter((other) => members.includes(other) || plain.correlation(track, other) > ALIKE / 2);
    return count(heard) >= MOST_OF_THE_SONG * count(others);
  }
}
