import type { Hertz } from "../core/units.js";
import { CENTER_GAIN } from "../dsp/pan.js";
import { AHEAD, Field, type Spot } from "./field.js";
import type { Format } from "./format.js";
import { type EarResponses, Ears } from "./head/ears.js";
import { KEMAR } from "./head/kemar.js";
import { feedsOf } from "./surroundings.js";

/**
 * What the two ears get from a stereo track in any format, at a fixed list of frequencies. Speakers are each heard
 * through the head. Ambisonics is heard as a perfect decoder would play it.
 */
export class Listener {
  private readonly ears: Ears;
  private readonly field?: Field;
  /** For each speaker, its response at the two ears. */
  private readonly speakers: (readonly Float32Array[])[];

  constructor(
    private readonly format: Format,
    frequencies: readonly Hertz[],
  ) {
    this.ears = new Ears(format.hrtf ?? KEMAR, frequencies);
    if (format.format === "vbap") this.field = new Field(format);
    this.speakers = (this.field?.speakers ?? []).map((speaker) =>
      speaker.silent ? [] : this.pointAt({ elevation: 0, ...speaker }),
    );
  }

  /** At each frequency, the track has come `shares` of the way from straight ahead to its spot. */
  hear(spot: Spot, shares?: ArrayLike<number>): EarResponses {
    const { field, ears } = this;
    const responses = ears.newResponses(2);
    if (!field) {
      ears.respond(spot, responses, shares);
      return responses;
    }
    const ends = [AHEAD, spot].map((end) => field.gainsAt(end));
    const crossfade = field.crossfade(ends[0].mid, ends[1].mid);
    const weights = ears.frequencies.map((_, index) => crossfade(shares?.[index] ?? 1));
    for (const [channel, sign] of [1, -1].entries()) {
      for (const [speaker, heard] of this.speakers.entries()) {
        const [ahead, there] = ends.map(({ mid, side }) => CENTER_GAIN * (mid[speaker] + sign * side[speaker]));
        if (ahead === 0 && there === 0) continue;
        for (const [ear, response] of heard.entries()) {
          const total = responses[channel][ear];
          for (let at = 0; at < total.length; at++) {
            total[at] += (weights[at >> 1][0] * ahead + weights[at >> 1][1] * there) * response[at];
          }
        }
      }
    }
    return responses;
  }

  /** The return of a room, which comes from all around. */
  hearRoom(): EarResponses {
    const responses = this.ears.newResponses(2);
    for (const feed of feedsOf(this.format)) {
      for (const [ear, response] of this.pointAt(feed).entries()) {
        const total = responses[feed.side][ear];
        for (const [index, frequency] of this.ears.frequencies.entries()) {
          const phase = -2 * Math.PI * frequency * feed.delay;
          const [cos, sin] = [feed.gain * Math.cos(phase), feed.gain * Math.sin(phase)];
          total[2 * index] += response[2 * index] * cos - response[2 * index + 1] * sin;
          total[2 * index + 1] += response[2 * index] * sin + response[2 * index + 1] * cos;
        }
      }
    }
    return responses;
  }

  private pointAt(direction: Spot): readonly Float32Array[] {
    const responses = this.ears.newResponses(1);
    this.ears.respond(direction, responses);
    return responses[0];
  }
}
