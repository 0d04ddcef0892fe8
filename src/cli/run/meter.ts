import { basename } from "node:path";
import { formatDecibels } from "../../core/format.js";
import { type MeterReading, meter } from "../../meter/meter.js";
import { asAmbix, speakerNotices } from "../../meter/speakers.js";
import { openAudio } from "../../node/input/open.js";
import { BAND_LABELS } from "../../report/meter/balance-chart.js";
import { meterReport } from "../../report/meter/report.js";
import {
  formatRatio,
  hasImage,
  imageReadouts,
  levelReadouts,
  meterVerdict,
  panningByRange,
} from "../../report/meter/verdict.js";
import { type OutputFlags, runInTerminal } from "../terminal.js";
import { table } from "../text.js";

interface MeterFlags extends OutputFlags {
  readonly report?: string;
  readonly ambix?: boolean;
}

export function runMeter(path: string, flags: MeterFlags): Promise<void> {
  return runInTerminal(flags, async (task, outputs) => {
    const audio = await openAudio(path, task);
    outputs.protect(audio);
    const report = outputs.addOptional(flags.report);
    const reading = await meter(audio, { ...task, ambix: flags.ambix });
    const notices = [...audio.notices, ...speakerNotices(flags.ambix ? asAmbix(audio) : audio)];
    report?.write(meterReport(reading, { title: basename(path), notices }));

    const { shortTerm, leans, correlations, goniometer, field, ...figures } = reading;
    const lines = [...meterVerdict(reading), "", ...figureLines(reading)];
    if (report) lines.push("", `Wrote ${report.path}`);
    return { json: { file: path, ...figures }, lines, notices };
  });
}

function figureLines(reading: MeterReading): string[] {
  const image = [
    ...imageReadouts(reading),
    { name: "Sway", value: formatDecibels(reading.sway), note: "nine in ten loud passages lean less" },
    { name: "Panning RMS", value: formatRatio(reading.panningRms.overall), note: panningByRange(reading) },
  ];
  const readouts = [...levelReadouts(reading), ...(hasImage(reading) ? image : [])];
  const rows = readouts.map(({ name, value, note = "" }) => [name, value, note]);
  const lines = table(rows, "lrl");
  if (!hasImage(reading)) return lines;
  const bands = [
    ["Band (Hz)", ...BAND_LABELS],
    ["Balance", ...reading.bands.map(formatRatio)],
  ];
  return [...lines, "", ...table(bands, "lrrrrr")];
}
