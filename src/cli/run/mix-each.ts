// `mix --each`: every song of a folder in turn. Each song's files appear when it is done, whatever becomes of the next.

import { fileNamesFor } from "../../audio/tracks/file-names.js";
import type { Song } from "../../audio/tracks/song.js";
import { findTracks, unusedName } from "../../audio/tracks/track-names.js";
import { checkAudioOutput } from "../../audio/write/encode.js";
import { type Notice, PanweaveError } from "../../core/errors.js";
import { formatCount, formatPercent, formatTime } from "../../core/format.js";
import type { TaskOptions } from "../../core/task.js";
import type { SongEntry } from "../../node/input/open.js";
import { withOutputs } from "../../node/output/outputs.js";
import { type Threads, withThreads } from "../../node/threads.js";
import { collectGarbage, stopHeapGrowing } from "../garbage.js";
import { runInTerminal } from "../terminal.js";
import { printable, warn } from "../text.js";
import { type MixFlags, mixOne } from "./mix.js";
import { readPlan, stemOptionsIn } from "./stems.js";

const PLACEHOLDER = "{song}";
const OUTPUTS = ["output", "stems", "savePlan", "report", "project", "impulses", "unmaskRemoved"] as const;
/** The flags that list names of tracks. Those that give each name a value are maps. */
const NAME_LISTS = ["center", "free"];

export function runEach(paths: string[], flags: MixFlags): Promise<void> {
  checkOutputs(flags);
  stopHeapGrowing();
  return runInTerminal(flags, (task, _, meanwhile) =>
    withThreads(flags.threads, async (threads) => {
      const songs: object[] = [];
      const told = new Set<string>();
      const mixed: string[] = [];
      let names: readonly string[] = [];
      for await (const entry of threads.eachSong(paths, { ...task, ...stemOptionsIn(flags) })) {
        const { name } = entry;
        // The last song's wasm memories would otherwise linger while this one takes its own.
        collectGarbage();
        names = entry.songs;
        const onProgress: TaskOptions["onProgress"] = ({ stage, fraction }) =>
          task.onProgress?.({ stage: `${songs.length + 1}/${names.length} ${stage.padEnd(10)}`, fraction });
        try {
          const { json, notices } = await mixEntry(entry, paths, flags, threads, { ...task, onProgress });
          songs.push({ ...json, song: name, songs: undefined, notices });
          mixed.push(name);
          const news = notices.filter(({ code, message }) => code !== "skipped" || !told.has(message));
          for (const { message } of news) told.add(message);
          meanwhile(() => {
            for (const { code, message } of flags.quiet ? [] : news)
              warn("note", code === "skipped" ? message : `${name}: ${message}`);
            if (!flags.quiet && !flags.json) process.stdout.write(`${printable(describeSong(entry, json))}\n`);
          });
        } catch (error) {
          const { code, message } = error instanceof PanweaveError ? error : { code: "failed", message: String(error) };
          songs.push({ song: name, error: { code, message } });
          meanwhile(() => warn("panweave", `${name}: ${message}`));
          if (task.signal?.aborted) break;
        }
      }
      const missing = names.filter((name) => !mixed.includes(name));
      const failure = missing.length > 0 ? `Not mixed: ${missing.join(", ")}.` : undefined;
      const hint = OUTPUTS.some((flag) => flags[flag]) ? "" : ` Add -o "${PLACEHOLDER}.wav" to keep the mixes.`;
      return {
        json: { songs },
        lines: [`Mixed ${mixed.length} of ${formatCount(names.length, "song")}.${hint}`],
        notices: [],
        failure,
      };
    }),
  );
}

/** Whatever would go wrong with every song is refused at once. */
function checkOutputs(flags: MixFlags): void {
  const same = OUTPUTS.map((flag) => flags[flag]).find((path) => path !== undefined && !path.includes(PLACEHOLDER));
  if (same !== undefined) {
    const message = `With --each, every song would go to "${same}". Put ${PLACEHOLDER} in the path, as in "mixes/${PLACEHOLDER}.wav".`;
    throw new PanweaveError("invalid-option", message);
  }
  if (flags.output !== undefined) checkAudioOutput(flags.output, { bits: flags.bits });
}

function mixEntry(entry: SongEntry, paths: string[], flags: MixFlags, threads: Threads, task: TaskOptions) {
  const fileName = fileNamesFor(entry.songs, "")[entry.songs.indexOf(entry.name)];
  const filled = [...OUTPUTS, "plan" as const].map((flag) => [flag, flags[flag]?.split(PLACEHOLDER).join(fileName)]);
  const own: MixFlags = { ...flags, ...Object.fromEntries(filled) };
  return withOutputs(async (outputs) => {
    const saved = readPlan(own.plan, outputs);
    const song = await entry.open({ ...task, plan: saved });
    outputs.protect(song);
    const unused: Notice[] = [];
    const job = { task, outputs, threads, saved, openSong: async () => song };
    const { json, notices } = await mixOne(paths, forTracksOf(song, own, unused), job);
    return { json, notices: [...notices, ...unused] };
  });
}

/** The flags without the names that this song has no track for: a guest may play in only one. */
function forTracksOf({ tracks }: Song, flags: MixFlags, notices: Notice[]): MixFlags {
  const fits = (name: string): boolean => findTracks(tracks, name).length > 0;
  const entries = Object.entries(flags).map(([flag, value]) => {
    const isHere = (name: string): boolean => {
      if (!fits(name)) notices.push(unusedName(flag, name));
      return fits(name);
    };
    if (value instanceof Map) return [flag, new Map([...value].filter(([name]) => isHere(name)))];
    if (NAME_LISTS.includes(flag)) return [flag, value.filter(isHere)];
    if (flag === "part") return [flag, flags.part?.filter((names) => fits(names.join(",")) || names.every(isHere))];
    return [flag, value];
  });
  return Object.fromEntries(entries);
}

function describeSong({ name, songs }: SongEntry, json: Awaited<ReturnType<typeof mixOne>>["json"]): string {
  const { tracks, length, sampleRate, release, files } = json;
  const masking =
    release === null
      ? "no masking"
      : `${formatPercent(Math.abs(release))} ${release < -0.005 ? "more" : "less"} masking`;
  const title = name.padEnd(Math.max(...songs.map((song) => song.length)));
  const size = `${formatCount(tracks.length, "track").padStart(9)}  ${formatTime(length / sampleRate).padStart(5)}`;
  return `${title}  ${size}  ${masking.padStart(16)}  ${files.mix ?? ""}`.trimEnd();
}
