// Decides which of the opened tracks are in the song, by their sound, the user's options and a saved plan.
import { findLiveSide, liveSide } from "../../audio/tracks/mono.js";
import { entryIn, isExcludedBy } from "../../audio/tracks/planned.js";
import type { LeftOutTrack, MonoSource } from "../../audio/tracks/song.js";
import { namedTracks } from "../../audio/tracks/track-names.js";
import { type Notice, PanweaveError } from "../../core/errors.js";
import { formatList } from "../../core/format.js";
import { groupBy } from "../../core/lists.js";
import type { StemOptions } from "../stem-file.js";
import { readExcerpts, spreadOver } from "./excerpts.js";
import { findStrays } from "./find-strays.js";
import type { FiledSong, Stray } from "./stray.js";
import { timecodeChannels } from "./timecode.js";

export interface Choice {
  readonly leftOut: LeftOutTrack[];
  /** By the name of each stereo track that is to be mono. */
  readonly mono: Map<string, MonoSource>;
  readonly notices: Notice[];
}

export async function chooseTracks(song: FiledSong, options: StemOptions): Promise<Choice> {
  const { plan } = options;
  const names = song.tracks.map((track) => track.name);
  const [named, included, folded] = (["exclude", "include", "mono"] as const).map((option) =>
    namedTracks(song.tracks, option, options[option]),
  );
  const planned = names.map((name) => entryIn(plan, name));
  const excluded = names.map((name, index) => !included.has(index) && (named.has(index) || isExcludedBy(plan, name)));
  const wanted = names.map((_, index) => included.has(index) || planned[index] !== undefined);
  const excerpts = await readExcerpts(song, spreadOver(song), options);
  const isSettled = names.every((_, index) => wanted[index] || excluded[index]);
  const strays = isSettled ? undefined : await findStrays(song, excerpts, { excluded, wanted }, options);

  const choice: Choice = { leftOut: [], mono: new Map(), notices: [] };
  const remarks: (Stray & { name: string })[] = [];
  const [oneSided, timecoded]: string[][] = [[], []];
  for (const [index, { name, label, audio }] of song.tracks.entries()) {
    const stray = excluded[index] || wanted[index] ? undefined : strays?.get(index);
    if (stray) remarks.push({ ...stray, name });
    const reason = excluded[index] ? "excluded" : stray?.reason;
    if (reason && reason !== "doubtful") choice.leftOut.push({ name, label, reason });
    else if (planned[index]?.mono && audio.channelCount === 2) choice.mono.set(name, planned[index].mono);
    else if (audio.channelCount === 2 && (folded.has(index) || !planned[index])) {
      const [side, other] = await timecodeChannels(audio, excerpts[index], options);
      const music = side !== undefined && other === undefined ? (["right", "left"] as const)[side] : undefined;
      const seemsOneSided = liveSide(excerpts[index].sides) !== "sum";
      if (folded.has(index)) choice.mono.set(name, music ?? (await findLiveSide(audio, options)));
      else if (music) timecoded.push(name);
      else if (seemsOneSided && (await findLiveSide(audio, options)) !== "sum") oneSided.push(name);
    }
  }
  if (choice.leftOut.length === names.length) {
    throw new PanweaveError("invalid-option", `No track is left: all of ${formatList(names)} are left out.`);
  }

  for (const [reason, all] of groupBy(remarks, (remark) => remark.reason)) {
    const list = all
      .map(({ name, what }) => `"${name}", ${reason === "doubtful" ? "which may be " : ""}${what}`)
      .join("; ");
    const them = all.length > 1 ? "one" : "it";
    if (reason === "doubtful")
      choice.notices.push({ code: "doubtful", message: `Kept ${list}. --exclude leaves ${them} out.` });
    else choice.notices.push({ code: "left-out", message: `Left out ${list}. --include keeps ${them}.` });
  }
  for (const [code, fact, list] of [
    ["silent-side", "silent", oneSided],
    ["timecode-side", "timecode", timecoded],
  ] as const) {
    const message = `One side is ${fact} in ${formatList(list)}. --mono NAME takes the other as a mono track.`;
    if (list.length > 0) choice.notices.push({ code, message });
  }
  return choice;
}
