// Formats that we have no decoder for go through the user's ffmpeg.
import { spawn } from "node:child_process";
import { resolve } from "node:path";
import { notGapless } from "../../audio/formats/header.js";
import { checkTrackCount, LIMITS } from "../../audio/limits.js";
import type { Transcoded, TranscodeOptions } from "../../audio/read/open.js";
import { type Notice, PanweaveError } from "../../core/errors.js";
import { type TaskOptions, throwIfAborted } from "../../core/task.js";
import type { FileSource } from "../files/file-source.js";
import { type FileScratch, withNamedCopy } from "../files/scratch.js";
import { readFailure, systemCode } from "../files/system-errors.js";
import { streamsIn, wavOpening } from "./ffmpeg-streams.js";

/** Containers that hold their own audio. Playlists are not among them: they would have ffmpeg open other files. */
const FORMATS =
  "aac,ac3,aiff,amr,ape,asf,au,avi,caf,dsf,dts,eac3,flac,flv,iff,matroska,mov,mp3,mpc,mpc8,mpeg,mpegts,mxf,nistsphere," +
  "ogg,sox,tak,truehd,tta,voc,w64,wav,wv";

const OPENING_SIZE = "RIFF....WAVE".length;

/**
 * Writes each audio stream of `file` into a scratch as float WAV. Gives undefined if there is no ffmpeg. `hasPath` is
 * false for what came out of a zip or a pipe.
 */
export async function transcodeWithFfmpeg(
  file: FileSource,
  hasPath: boolean,
  createScratch: () => FileScratch,
  options: TranscodeOptions,
): Promise<Transcoded[] | undefined> {
  // By descriptor, the file's name cannot be read as an option or a protocol, and its extension cannot mislead.
  if (process.platform !== "win32") return transcode({ file, url: "file:/dev/fd/3" }, createScratch, options);
  if (hasPath) return transcode({ file, url: `file:${resolve(file.name)}` }, createScratch, options);
  return withNamedCopy(file, options, (path) => transcode({ file, url: `file:${path}` }, createScratch, options));
}

/** A file, and what ffmpeg is to open it by. */
interface Input {
  readonly file: FileSource;
  readonly url: string;
}

async function transcode(
  { file, url }: Input,
  createScratch: () => FileScratch,
  options: TranscodeOptions,
): Promise<Transcoded[] | undefined> {
  const listing = await runFfmpeg({ file, url }, ["-hide_banner"], [], options);
  if (!listing) return undefined;
  const streams = await streamsIn(listing.said, file);
  checkTrackCount(streams.length);
  // Where none is listed, the attempt to read one gives the reason.
  if (streams.length === 0) streams.push({ labels: [], isShifted: false });

  const results: Transcoded[] = [];
  for (const [index, stream] of streams.slice(0, options.isOneStream ? 1 : undefined).entries()) {
    const scratch = createScratch();
    await scratch.append(wavOpening(stream));
    let skipped = 0;
    const keep = (bytes: Uint8Array): Promise<void> => {
      const skip = Math.min(bytes.length, OPENING_SIZE - skipped);
      skipped += skip;
      return scratch.append(bytes.subarray(skip));
    };
    const input = ["-v", "error", ...(options.guessesLayout ? [] : ["-guess_layout_max", "0"])];
    const pastTheLimit = String(3600 * LIMITS.hours + 1);
    const output = ["-map", `0:a:${index}`, "-t", pastTheLimit, "-c:a", "pcm_f32le", "-f", "wav", "pipe:1"];
    const run = await runFfmpeg({ file, url }, input, output, options, keep);
    const complaint = firstComplaint(run?.said ?? "", url);
    if (!run?.hasSucceeded) {
      const message = `${file.name} is not audio that panweave or ffmpeg can read (${complaint}). Export it again as WAV.`;
      throw new PanweaveError("unsupported-format", message);
    }
    const notices: Notice[] = stream.isShifted ? [notGapless(file)] : [];
    if (complaint)
      notices.push({ code: "damaged", message: `${file.name} may be damaged. ffmpeg said: ${complaint}.` });
    if (options.isOneStream && streams.length > 1) {
      notices.push({
        code: "skipped",
        message: `Read only the first of the ${streams.length} streams of ${file.name}.`,
      });
    }
    results.push({ source: await scratch.finish(), notices });
  }
  return results;
}

async function runFfmpeg(
  { file, url }: Input,
  inputFlags: readonly string[],
  outputFlags: readonly string[],
  { signal }: TaskOptions,
  keep?: (bytes: Uint8Array) => Promise<void>,
): Promise<{ hasSucceeded: boolean; said: string } | undefined> {
  const allowed = ["-protocol_whitelist", "file", "-format_whitelist", FORMATS];
  const flags = ["-nostdin", ...inputFlags, ...allowed, "-i", url, ...outputFlags];
  const ffmpeg = spawn("ffmpeg", flags, { stdio: ["ignore", "pipe", "pipe", file.descriptor], signal });
  const ended = new Promise<number | Error | null>((settle) => ffmpeg.on("error", settle).on("close", settle));
  let said = "";
  ffmpeg.stderr?.setEncoding("utf8").on("data", (text) => {
    if (said.length < 1e6) said += text;
  });
  try {
    for await (const bytes of ffmpeg.stdout ?? []) await keep?.(bytes);
  } catch (error) {
    ffmpeg.kill("SIGKILL");
    throw readFailure(file.name, error);
  }

  const outcome = await ended;
  throwIfAborted(signal);
  if (!(outcome instanceof Error)) return { hasSucceeded: outcome === 0, said };
  if (["ENOENT", "EACCES"].includes(systemCode(outcome) ?? "")) return undefined;
  throw readFailure(file.name, outcome);
}

function firstComplaint(text: string, input: string): string {
  if (text.includes("matches no streams")) return "it holds no sound";
  const [line] = text.trim().split("\n");
  return line.replace(`${input}: `, "").replace(/^(\[[^\]]*\] )+|[.\s]+$/g, "");
}
