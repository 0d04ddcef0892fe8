import type { Hertz } from "../core/units.js";
import { Field, type Placing, type Spot } from "./field.js";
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

  hear(placing: Placing): EarResponses {
    const { field, ears } = this;
    const responses = ears.newResponses(2);
    if (!field) {
      ears.respondAlong(placing.spots, responses, placing.shares);
      return responses;
    }
    for (const [channel, feeds] of field.respond(placing).entries()) {
      for (const [speaker, heard] of this.speakers.entries()) {
        const feed = feeds[speaker];
        for (const [ear, response] of heard.entries()) {
          const total = responses[channel][ear];
          for (let at = 0; at < total.length; at += 2) {
            total[at] += feed[at] * response[at] - feed[at + 1] * response[at + 1];
            total[at + 1] += feed[at] * response[at + 1] + feed[at + 1] * response[at];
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
        for (let index = 0; index < this.ears.frequencies.length; index++) {
          const phase = -2 * Math.PI * this.ears.frequencies[index] * feed.delay;
          const cos = feed.gain * Math.cos(phase);
          const sin = feed.gain * Math.sin(phase);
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
