// Decides which of the opened tracks are in the song, by their sound, the user's options and a saved plan.
import { findLiveSide, liveSide } from "../../audio/tracks/mono.js";
import { entryIn, isExcludedBy } from "../../audio/tracks/planned.js";
import type { LeftOutTrack, MonoSource, Song } from "../../audio/tracks/song.js";
import { namedTracks } from "../../audio/tracks/track-names.js";
import { type Notice, PanweaveError } from "../../core/errors.js";
import { formatList } from "../../core/format.js";
import type { StemOptions } from "../stem-file.js";
import { findClicks } from "./clicks.js";
import { readExcerpts, spreadOver } from "./excerpts.js";
import { findMixdowns } from "./mixdowns.js";

export interface Choice {
  readonly leftOut: LeftOutTrack[];
  /** By the name of each stereo track that is to be mono. */
  readonly mono: Map<string, MonoSource>;
  readonly notices: Notice[];
}

export async function chooseTracks(song: Song, options: StemOptions): Promise<Choice> {
  const { plan } = options;
  const names = song.tracks.map((track) => track.name);
  const [excluded, included, folded] = (["exclude", "include", "mono"] as const).map((option) =>
    namedTracks(song.tracks, option, options[option]),
  );
  const excerpts = await readExcerpts(song, spreadOver(song), options);
  const isSettled = names.every((name) => entryIn(plan, name));
  const clicks = isSettled ? [] : await findClicks(song, options);
  const mixdowns = isSettled ? new Map<number, number[]>() : await findMixdowns(song, excerpts, options);

  const choice: Choice = { leftOut: [], mono: new Map(), notices: [] };
  const oneSided: string[] = [];
  for (const [index, { name, label, audio }] of song.tracks.entries()) {
    const planned = entryIn(plan, name);
    const summed = mixdowns.get(index)?.map((member) => names[member]);
    if (!included.has(index) && (excluded.has(index) || isExcludedBy(plan, name))) {
      choice.leftOut.push({ name, label, reason: "excluded" });
    } else if (!included.has(index) && !planned && (summed || clicks.includes(index))) {
      choice.leftOut.push({ name, label, reason: summed ? "mixdown" : "click" });
      const what = summed ? `a mix of ${formatList(summed)}` : "a click";
      choice.notices.push({ code: "left-out", message: `Left out "${name}", ${what}. --include keeps it.` });
    } else if (audio.channelCount === 2) {
      const mono = planned?.mono ?? (folded.has(index) ? await findLiveSide(audio, options) : undefined);
      const seemsOneSided = !mono && !planned && liveSide(excerpts[index].sides) !== "sum";
      if (mono) choice.mono.set(name, mono);
      if (seemsOneSided && (await findLiveSide(audio, options)) !== "sum") oneSided.push(name);
    }
  }
  if (choice.leftOut.length === names.length) {
    throw new PanweaveError("invalid-option", `No track is left: all of ${formatList(names)} are left out.`);
  }
  if (oneSided.length > 0) {
    const message = `One side is silent in ${formatList(oneSided)}. --mono NAME takes the other as a mono track.`;
    choice.notices.push({ code: "silent-side", message });
  }
  return choice;
}
