import { spawnSync } from "node:child_process";
import type { Seconds } from "../src/core/units.js";
import { quantile, sum } from "../src/dsp/math.js";

export interface Run {
  readonly wall: Seconds;
  /** These three are known for panweave only. */
  readonly cpu?: Seconds;
  readonly megabytes?: number;
  /** When each stage began, from the start of the process. */
  readonly stages?: readonly (readonly [name: string, start: Seconds])[];
}

export type Command = () => Run;

/** Loaded ahead of the command, to say at its exit what it used. */
const PROBE = `
import { existsSync, readFileSync, writeSync } from "node:fs";
import { isMainThread } from "node:worker_threads";
if (isMainThread) process.on("exit", () => {
  const usage = process.resourceUsage();
  // On Linux, maxRSS starts at the size of the process that started this one.
  const status = existsSync("/proc/self/status") ? readFileSync("/proc/self/status", "utf8") : "";
  writeSync(3, JSON.stringify({
    cpu: (usage.userCPUTime + usage.systemCPUTime) / 1e6,
    megabytes: (/VmHWM:\\s*(\\d+)/.exec(status)?.[1] ?? usage.maxRSS) / 1024,
    stages: performance.getEntriesByType("mark").map((mark) => [mark.name, mark.startTime / 1000]),
  }));
});`;

export function program(path: string, ...args: string[]): Command {
  return () => {
    const start = performance.now();
    const { status, error, stderr, output } = spawnSync(path, args, { stdio: ["ignore", "ignore", "pipe", "pipe"] });
    const wall = (performance.now() - start) / 1000;
    if (status !== 0) throw new Error(`${path} failed: ${error?.message ?? stderr}`);
    return { wall, ...JSON.parse(String(output[3]) || "{}") };
  };
}

export function panweave(...args: string[]): Command {
  const probe = `data:text/javascript,${encodeURIComponent(PROBE)}`;
  return program(process.execPath, "--import", probe, "dist/cli.js", ...args);
}

/** ffmpeg's flags for what panweave writes by default. */
export const WAV = ["-c:a", "pcm_s24le"];
export const MP3 = ["-c:a", "libmp3lame", "-b:a", "320k"];

export function ffmpeg(...args: string[]): Command {
  return program("ffmpeg", "-v", "error", "-y", ...args);
}

/** The quickest thing to do instead of `panweave mix`: a pan pot on each track, and the sum. */
export function ffmpegMixdown(stems: readonly string[], output: string, codec = WAV): Command {
  const pots = stems.map((_, index) => {
    const angle = ((index + 0.5) / stems.length) * (Math.PI / 2);
    return `[${index}]pan=stereo|c0=${Math.cos(angle)}*c0|c1=${Math.sin(angle)}*c0[p${index}];`;
  });
  const mixer = `${stems.map((_, index) => `[p${index}]`).join("")}amix=inputs=${stems.length}:normalize=0`;
  const inputs = stems.flatMap((stem) => ["-i", stem]);
  return ffmpeg(...inputs, "-filter_complex", pots.join("") + mixer, ...codec, output);
}

/** Commands that are timed as one. */
export function inARow(...commands: Command[]): Command {
  return () => ({ wall: sum(commands.map((command) => command().wall)) });
}

/** Runs the commands in turn, `rounds` times, so that all meet the same conditions. Gives each one's median run. */
export function alternate(commands: readonly Command[], rounds: number): Run[] {
  const runs = Array.from({ length: rounds }, () => commands.map((command) => command()));
  return commands.map((_, index) => {
    const own = runs.map((round) => round[index]);
    const median = quantile(
      own.map((run) => run.wall),
      0.5,
    );
    return own.reduce((best, run) => (Math.abs(run.wall - median) < Math.abs(best.wall - median) ? run : best));
  });
}
