import { join } from "node:path";
import { outputNotices } from "../../audio/formats/output-formats.js";
import { fileNamesFor } from "../../audio/tracks/file-names.js";
import type { Song } from "../../audio/tracks/song.js";
import { checkAudioOutput } from "../../audio/write/encode.js";
import type { Notice } from "../../core/errors.js";
import { formatCount } from "../../core/format.js";
import { panningFiltersOf } from "../../mix/assess/papers/panning-filters.js";
import { describeFinish } from "../../mix/finish/words.js";
import { type MixSongOptions, mixOn } from "../../mix/mix.js";
import { formatPlan } from "../../mix/plan/plan-file.js";
import { returnsIn } from "../../mix/render/path.js";
import { songTitle } from "../../node/input/find-files.js";
import { channelsOf, formatInWords, formatOf } from "../../space/format.js";
import { type ProjectFlags, prepareForDaw } from "./mix-project.js";
import { describeLevels, describeLoudness, describeMix, describeTracks, finishJson, planJson } from "./mix-summary.js";
import { describeCuts, prepareRemoved, type UnmaskFlags } from "./mix-unmask.js";
import { readSpaceFiles, type SpaceFlags } from "./space-files.js";
import { onStems, type StemFlags, type StemJob } from "./stems.js";

export interface MixFlags
  extends Omit<MixSongOptions, "plan" | "stems" | keyof SpaceFlags>,
    SpaceFlags,
    StemFlags,
    ProjectFlags,
    UnmaskFlags {
  readonly output?: string;
  readonly stems?: string;
  readonly savePlan?: string;
  readonly report?: string;
}

export const runMix = onStems(mixOne);

export async function mixOne(paths: string[], flags: MixFlags, job: StemJob) {
  const { task, outputs, threads, saved, openSong } = job;
  // Whatever can be refused is refused before the long work.
  const { output, bits } = flags;
  const files = await readSpaceFiles(flags, outputs);
  const format = formatOf(saved ?? { ...flags, ...files }, "--");
  const mixFile = outputs.addOptional(output);
  const planFile = outputs.addOptional(flags.savePlan);
  const reportFile = outputs.addOptional(flags.report);
  if (output !== undefined) checkAudioOutput(output, { bits });
  const writeForDaw = await prepareForDaw(flags, format, outputs, task);
  const writeRemoved = prepareRemoved(flags, saved, outputs, task);
  const song = await openSong();
  if (output !== undefined) checkAudioOutput(output, { bits }, { ...song, ...channelsOf(format) });
  const stemFiles = stemPaths(song, flags.stems).map((path) => outputs.add(path));

  const mix = await mixOn(threads, song, { ...flags, ...files, ...task, plan: saved, stems: stemFiles.length > 0 });
  // The room's stem comes after the tracks', and its name is known only now.
  stemFiles.push(
    ...stemPaths(song, flags.stems, returnsIn(mix.plan))
      .slice(stemFiles.length)
      .map((path) => outputs.add(path)),
  );
  const daw = await writeForDaw?.(song, mix);
  const notices = [...mix.notices, ...outputNotices(output, song.sampleRate), ...unusedFlags(flags)];
  notices.push(...(daw?.notices ?? []));
  try {
    planFile?.write(formatPlan(mix.plan));
    await mix.write({ mix: mixFile, stems: stemFiles, threads: flags.threads });
    await writeRemoved?.(mix);
    if (reportFile) {
      const { reportOnMix } = await import("../../report/mix/report.js");
      reportFile.write(await reportOnMix(mix, { ...task, title: song.name ?? songTitle(paths), notices }));
    }
  } finally {
    mix.close();
  }

  const { plan, assessment, balance, bands, gain, truePeak, loudness, levels } = mix;
  const written = [
    output,
    stemFiles.length > 0 && `${formatCount(stemFiles.length, "stem")} in ${flags.stems}`,
    flags.unmaskRemoved,
    flags.savePlan,
    flags.report,
    ...(daw?.written ?? []),
  ];
  return {
    json: {
      ...planJson(plan, assessment),
      filters: flags.json ? await panningFiltersOf(mix, task) : undefined,
      balance,
      bands,
      gain,
      truePeak,
      loudness,
      levels,
      ...finishJson(mix),
      song: song.name,
      songs: song.songs,
      ...(format && channelsOf(format)),
      sampleRate: song.sampleRate,
      length: song.length,
      files: {
        mix: output ?? null,
        stems: stemFiles.map((file) => file.path),
        removed: flags.unmaskRemoved,
        plan: flags.savePlan ?? null,
        report: flags.report,
        ...daw?.files,
      },
    },
    lines: [
      ...(levels ? describeLevels(levels) : []),
      ...describeTracks(assessment, plan),
      ...describeCuts(assessment),
      ...describeFinish(plan, mix.reduction).map(([step, what]) => `${step.padEnd(8)} ${what}`),
      ...(format ? [`Format   ${formatInWords(format)}`] : []),
      ...describeMix(mix),
      ...(plan.loudness === undefined ? [] : [describeLoudness(mix, plan.loudness)]),
      `Wrote    ${written.filter(Boolean).join(", ") || "nothing: add -o mix.wav to keep this mix"}`,
      ...(mix.isUnfinished
        ? ["These tracks look raw: --finish sets the levels, the room and the loudness of a mix to send."]
        : []),
    ],
    notices,
  };
}

function stemPaths({ tracks }: Song, folder: string | undefined, returns: readonly string[] = []): string[] {
  const names = [...tracks.map((track) => track.name), ...returns];
  return folder === undefined ? [] : fileNamesFor(names).map((name) => join(folder, name));
}

function unusedFlags({ plan, seed }: MixFlags): Notice[] {
  const message = "--seed changes nothing with --plan, which has its own.";
  return plan !== undefined && seed !== undefined ? [{ code: "unused-option", message }] : [];
}
