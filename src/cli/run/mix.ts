import { join } from "node:path";
import { checkAudioOutput } from "../../audio/encode.js";
import { fileNamesFor } from "../../audio/file-names.js";
import type { Song } from "../../audio/song.js";
import type { Notice } from "../../core/errors.js";
import { formatCount } from "../../core/format.js";
import type { TaskOptions } from "../../core/task.js";
import { assessPlan } from "../../mix/assess.js";
import { Audition } from "../../mix/audition.js";
import { autoLevel, withLevels } from "../../mix/auto-level.js";
import { checkTrackNames } from "../../mix/brief.js";
import { inExcerpts } from "../../mix/excerpts.js";
import { chooseFraming } from "../../mix/frames/framing.js";
import { isCurvesOnly, matchPlan, type Plan } from "../../mix/plan.js";
import { formatPlan } from "../../mix/plan-file.js";
import { planMix } from "../../mix/plan-mix.js";
import { METHOD_NAMES } from "../../mix/settings.js";
import { type Outputs, withOutputs } from "../../node/outputs.js";
import { type Threads, withThreads } from "../../node/threads.js";
import { writeMix } from "../../node/write-mix.js";
import type { MixFlags } from "../commands/mix.js";
import { songTitle } from "../report-option.js";
import { type Outcome, runInTerminal } from "../terminal.js";
import { aimAtLoudness, describeLevels } from "./mix-levels.js";
import { describeMix, describeTracks, planJson } from "./mix-summary.js";
import { readPlan } from "./read-plan.js";

export function runMix(paths: readonly string[], flags: MixFlags): Promise<void> {
  return runInTerminal(flags, (task) =>
    withOutputs((outputs) => withThreads(flags.threads, (threads) => mix(paths, flags, outputs, threads, task))),
  );
}

async function mix(
  paths: readonly string[],
  flags: MixFlags,
  outputs: Outputs,
  threads: Threads,
  task: TaskOptions,
): Promise<Outcome> {
  // Whatever can be refused is refused before the long work.
  const { output, bits } = flags;
  const saved = flags.plan === undefined ? undefined : readPlan(flags.plan, outputs);
  const mixFile = output === undefined ? undefined : outputs.add(output);
  const planFile = flags.savePlan === undefined ? undefined : outputs.add(flags.savePlan);
  const reportFile = flags.report === undefined ? undefined : outputs.add(flags.report);
  if (output !== undefined) checkAudioOutput(output, { bits });
  const song = await threads.openStems(paths, { ...task, align: flags.align });
  outputs.protect(song);
  if (output !== undefined) checkAudioOutput(output, { bits }, { ...song, channelCount: 2 });
  const stemFiles = stemPaths(song, flags.stems).map((path) => outputs.add(path));
  const fitted = saved && { ...saved, tracks: matchPlan(saved, song.tracks) };
  checkTrackNames(song.tracks, flags);
  chooseFraming(flags.method ?? METHOD_NAMES[0], song.sampleRate, flags);

  const analysis = await threads.analyze(song, task);
  const levels = flags.autoLevel ? await autoLevel(song, analysis, task) : undefined;
  task.onProgress?.({ stage: "planning", fraction: 0 });
  const plan = fitted ?? planMix(analysis, levels ? withLevels(analysis, levels, flags) : flags);
  planFile?.write(formatPlan(plan));

  const renderMix = (of: Plan) => threads.render(song, of, [song.tracks.map((_, track) => track)]);
  const aim = flags.loudness === undefined ? undefined : await aimAtLoudness(renderMix(plan), flags.loudness, task);
  const files = { mix: mixFile, stems: stemFiles };
  // What a method decides frame by frame is known only by listening while it renders.
  const audition = isCurvesOnly(plan) ? undefined : new Audition(inExcerpts(analysis, plan.window));
  const result = await writeMix(files, song, plan, audition ?? threads, { ...task, bits, gain: aim?.gain });
  const assessment = audition?.assess() ?? assessPlan(analysis, plan);
  const reached = aim?.outcome(result.gain);
  const notices = [...song.notices, ...unusedFlags(flags), ...(reached?.notices ?? [])];
  if (reportFile) {
    const { reportOnMix } = await import("./mix-report.js");
    const known = { plan, assessment, levels, gain: result.gain };
    reportFile.write(await reportOnMix(renderMix, known, { ...task, title: songTitle(paths), notices }));
  }

  const written = [
    output,
    stemFiles.length > 0 && `${formatCount(stemFiles.length, "stem")} in ${flags.stems}`,
    flags.savePlan,
    flags.report,
  ];
  return {
    json: {
      ...planJson(plan, assessment),
      ...result,
      loudness: reached?.loudness,
      levels,
      sampleRate: song.sampleRate,
      length: song.length,
      files: {
        mix: output ?? null,
        stems: stemFiles.map((file) => file.path),
        plan: flags.savePlan ?? null,
        report: flags.report,
      },
    },
    lines: [
      ...(levels ? describeLevels(levels) : []),
      ...describeTracks(assessment),
      ...describeMix(result, result, aim?.gain),
      ...(reached ? [reached.line] : []),
      `Wrote    ${written.filter(Boolean).join(", ") || "nothing: add -o mix.wav to keep this mix"}`,
    ],
    notices,
  };
}

function stemPaths({ tracks }: Song, folder: string | undefined): string[] {
  return folder === undefined ? [] : fileNamesFor(tracks.map((track) => track.name)).map((name) => join(folder, name));
}

function unusedFlags({ plan, seed }: MixFlags): Notice[] {
  const message = "--seed changes nothing with --plan, which has its own.";
  return plan !== undefined && seed !== undefined ? [{ code: "unused-option", message }] : [];
}
