import { join } from "node:path";
import { checkAudioOutput } from "../../audio/write/encode.js";
import type { Bits } from "../../audio/write/pcm-encoder.js";
import { ceilingGain, writeSpooled } from "../../audio/write/write.js";
import { invalidOption } from "../../core/checks.js";
import { formatCount } from "../../core/format.js";
import type { Decibels } from "../../core/units.js";
import { CEILING } from "../../dsp/true-peak.js";
import { analyzeBy } from "../../mix/analyze/analyze.js";
import { compareMethods, equalLoudnessGains, type Trial } from "../../mix/compare.js";
import { METHOD_NAMES, type MethodName } from "../../mix/methods/list.js";
import type { MixOptions } from "../../mix/methods/plan-mix.js";
import { checkPanOptions } from "../../mix/search/setup.js";
import { songTitle } from "../../node/input/find-files.js";
import { ALIGNMENT, cellsOf, HEADINGS, legendOf } from "../../report/compare/columns.js";
import { compareReport } from "../../report/compare/report.js";
import { table } from "../text.js";
import { onStems, type StemFlags } from "./stems.js";

interface CompareFlags extends Omit<MixOptions, "method">, StemFlags {
  readonly output?: string;
  readonly method?: readonly MethodName[];
  readonly bits?: Bits;
}

const PAGE_NAME = "compare.html";
/** A little under the ceiling, so that the writer has no cause to turn one mix down by itself. */
const HIGHEST_PEAK: Decibels = CEILING - 0.01;

export const runCompare = onStems(async (paths, flags: CompareFlags, { task, outputs, threads, openSong }) => {
  const { output, bits, method: asked = METHOD_NAMES, ...settings } = flags;
  const methods = [...new Set(asked)];
  const urls = methods.map((method) => `${method}.wav`);
  if (output === "") throw invalidOption("--output", "the path of a folder", output);
  const mixFiles = output === undefined ? [] : urls.map((name) => outputs.add(join(output, name)));
  const pageFile = output === undefined ? undefined : outputs.add(join(output, PAGE_NAME));
  const song = await openSong();
  if (pageFile) checkAudioOutput(urls[0], { bits }, { ...song, channelCount: 2 });
  checkPanOptions(song.tracks, settings);

  const analysis = await analyzeBy(threads.doChore, song, task);
  const trials = await compareMethods(methods, threads.attempter(song, analysis, settings, Boolean(pageFile)), task);
  const mixes = trials.flatMap((trial) => trial.kept ?? []);
  try {
    const readings = trials.map((trial) => trial.reading);
    const gains = equalLoudnessGains(readings, HIGHEST_PEAK);
    for (const [index, file] of mixFiles.entries()) {
      const gain = ceilingGain([mixes[index].peak], bits, gains[index]);
      await writeSpooled([{ ...mixes[index], file, role: "mix" }], { ...task, bits, gain });
    }
    pageFile?.write(compareReport(trials, { title: song.name ?? songTitle(paths), notices: song.notices, urls }));

    const rows = trials.map((trial) => [trial.plan.method, ...cellsOf(trial)]);
    const wrote = pageFile
      ? `Wrote ${formatCount(mixFiles.length, "equally loud WAV file")} and a page that plays them: ${pageFile.path}`
      : "Add -o DIR to hear them side by side.";
    return {
      json: {
        methods: trials.map((trial, index) => ({
          ...trialJson(trial),
          gain: pageFile ? gains[index] : null,
          file: mixFiles[index]?.path ?? null,
        })),
        sampleRate: song.sampleRate,
        length: song.length,
        page: pageFile?.path ?? null,
      },
      lines: [...table([["method", ...HEADINGS], ...rows], ALIGNMENT), "", ...legendOf(trials), wrote],
      notices: song.notices,
    };
  } finally {
    for (const mix of mixes) mix.close();
  }
});

function trialJson({ plan, assessment: { release, masking, midMasking }, reading, time, broken }: Trial) {
  const { width, balance, bands, lowSide, monoLoss, loudness, truePeak } = reading;
  const image = { width, balance, bands, lowSide, monoLoss };
  return { method: plan.method, release, masking, midMasking, ...image, loudness, truePeak, time, broken };
}
