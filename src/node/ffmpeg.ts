// Formats that we have no decoder for go through the user's ffmpeg.
import { spawn } from "node:child_process";
import { resolve } from "node:path";
import { LIMITS } from "../audio/limits.js";
import { type Notice, PanweaveError } from "../core/errors.js";
import { type TaskOptions, throwIfAborted } from "../core/task.js";
import type { FileSource } from "./file-source.js";
import type { FileScratch } from "./scratch.js";
import { readFailure, systemCode } from "./system-errors.js";

/** Containers that hold their own audio. Playlists are not among them: they would have ffmpeg open other files. */
const FORMATS =
  "aac,ac3,aiff,amr,ape,asf,au,avi,caf,dsf,dts,eac3,flac,flv,iff,matroska,mov,mp3,mpc,mpc8,mpeg,mpegts,mxf,nistsphere," +
  "ogg,sox,tak,truehd,tta,voc,w64,wav,wv";

/** Writes the first audio stream of `file` into `scratch` as float WAV. Gives undefined if there is no ffmpeg. */
export async function transcodeWithFfmpeg(
  file: FileSource,
  scratch: FileScratch,
  notices: Notice[],
  { signal }: TaskOptions,
): Promise<FileSource | undefined> {
  // By descriptor, the file's name cannot be read as an option or a protocol, and its extension cannot mislead.
  const input = `file:${process.platform === "win32" ? resolve(file.name) : "/dev/fd/3"}`;
  const pastTheLimit = String(3600 * LIMITS.hours + 1);
  const flags = [
    ...["-nostdin", "-v", "error", "-protocol_whitelist", "file", "-format_whitelist", FORMATS, "-i", input],
    ...["-map", "0:a:0", "-t", pastTheLimit, "-c:a", "pcm_f32le", "-f", "wav", "pipe:1"],
  ];
  const ffmpeg = spawn("ffmpeg", flags, { stdio: ["ignore", "pipe", "pipe", file.descriptor], signal });
  const ended = new Promise<number | Error | null>((settle) => ffmpeg.on("error", settle).on("close", settle));
  let complaints = "";
  ffmpeg.stderr?.on("data", (text) => {
    if (complaints.length < 1000) complaints += text;
  });
  try {
    for await (const bytes of ffmpeg.stdout ?? []) await scratch.append(bytes);
  } catch (error) {
    ffmpeg.kill("SIGKILL");
    throw readFailure(file.name, error);
  }

  const outcome = await ended;
  throwIfAborted(signal);
  if (outcome instanceof Error) {
    if (["ENOENT", "EACCES"].includes(systemCode(outcome) ?? "")) return undefined;
    throw readFailure(file.name, outcome);
  }
  const complaint = firstComplaint(complaints, input);
  if (outcome !== 0) {
    const message = `${file.name} is not audio that panweave or ffmpeg can read (${complaint}). Export it again as WAV.`;
    throw new PanweaveError("unsupported-format", message);
  }
  if (complaint) notices.push({ code: "damaged", message: `${file.name} may be damaged. ffmpeg said: ${complaint}.` });
  return scratch.finish();
}

function firstComplaint(text: string, input: string): string {
  if (text.includes("matches no streams")) return "it holds no sound";
  const [line] = text.trim().split("\n");
  return line.replace(`${input}: `, "").replace(/^(\[[^\]]*\] )+|[.\s]+$/g, "");
}
