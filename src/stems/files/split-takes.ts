// A recorder whose card cannot hold a large file goes on in the next one. Those files are one take.
import { newChannels } from "../../audio/audio.js";
import { SplicedSource } from "../../audio/bytes.js";
import { checkShape } from "../../audio/limits.js";
import { PcmAudio, type PcmFormat } from "../../audio/read/pcm.js";
import { type PlannedTracks, takesFileAs } from "../../audio/tracks/planned.js";
import type { Notice } from "../../core/errors.js";
import { formatList } from "../../core/format.js";
import { groupBy } from "../../core/lists.js";
import { baseNameOf, fileNameOf, folderOf } from "../../core/paths.js";
import { sum } from "../../dsp/math.js";
import type { Stem } from "./layout.js";

interface Piece {
  readonly stem: Stem;
  readonly format: PcmFormat;
  readonly name: string;
}

/** FAT32 holds no file of 4 GB, and some programs no WAV of 2. */
const SIZE_LIMITS = [2e9, 2 ** 31, 4e9, 2 ** 32];
/** How many samples are compared on each side of the cut between two files. */
const SEAM = 32;

export async function joinSplitTakes(
  stems: readonly Stem[],
  plan: PlannedTracks | undefined,
  notices: Notice[],
): Promise<Stem[]> {
  const pieces = stems.flatMap((stem): Piece[] =>
    stem.header.codec === "pcm" && (plan || !stem.listed)
      ? [{ stem, format: stem.header.format, name: baseNameOf(stem.path) }]
      : [],
  );
  // `T-0001.wav` is listed before `T.wav`, which it follows.
  pieces.sort(inNameOrder);
  const joined = new Map<Stem, Stem[]>();
  const followers = followersOf(pieces, plan);
  const nextOf = (before: Piece): Piece | undefined => followers.get(before)?.find(({ stem }) => !joined.has(stem));
  for (const first of pieces) {
    if (joined.has(first.stem)) continue;
    const run = [first];
    for (let next = nextOf(first); next; next = nextOf(next)) run.push(next);
    // A plan without a song is for the whole folder, and has the take that it was saved with.
    if (run.length === 1 || !(await isOneTake(run, !!plan && !plan.song))) continue;
    for (const { stem } of run) joined.set(stem, stem === first.stem ? [splice(run)] : []);
    const message = `Joined ${formatList(run.map(({ stem }) => fileNameOf(stem.path)))} end to end, as one take.`;
    notices.push({ code: "joined", message });
  }
  return stems.flatMap((stem) => joined.get(stem) ?? [stem]);
}

/** For each file, those in its folder that may go on from it: `T02` from `T01`, and `T-0001` from `T`. */
function followersOf(pieces: readonly Piece[], plan: PlannedTracks | undefined): Map<Piece, Piece[]> {
  const pathOf = ({ stem }: Piece, name: string): string => `${folderOf(stem.path)}/${name}`;
  const byName = groupBy(pieces, (piece) => pathOf(piece, piece.name));
  const byFirstName = groupBy(pieces, (piece) => pathOf(piece, /^(.*)[ ._-]0*[12]$/s.exec(piece.name)?.[1] ?? "/"));
  return new Map(
    pieces.map((before) => {
      const counted = namesAfter(before.name).flatMap((name) => byName.get(pathOf(before, name)) ?? []);
      const all = [...counted, ...(byFirstName.get(pathOf(before, before.name)) ?? [])];
      return [
        before,
        all.filter((piece) => haveOneFormat(before, piece) && !takesFileAs(plan, piece.name)).sort(inNameOrder),
      ];
    }),
  );
}

function inNameOrder(a: Piece, b: Piece): number {
  return a.name.length - b.name.length || (a.name < b.name ? -1 : 1);
}

function haveOneFormat(a: Piece, b: Piece): boolean {
  const keys = ["sampleRate", "channelCount", "encoding", "stride", "bigEndian"] as const;
  return keys.every((key) => a.format[key] === b.format[key]);
}

/** The name with any one of its numbers counted up. Behringer's desks count in eight hexadecimal digits. */
function namesAfter(name: string): string[] {
  const hex = /^[\dA-F]{8}$/.test(name) ? [(Number(`0x${name}`) + 1).toString(16).toUpperCase().padStart(8, "0")] : [];
  const counted = [...name.matchAll(/\d+/g)].map(({ 0: digits, index }) => {
    const next = String(Number(digits) + 1).padStart(digits.length, "0");
    return name.slice(0, index) + next + name.slice(index + digits.length);
  });
  // Past 15 digits a number no longer counts up exactly.
  return [...hex, ...counted].filter((next) => next.length > name.length || next > name);
}

/** Numbered files are far more often tracks that play together, so it takes more than their names. */
async function isOneTake(run: readonly Piece[], isPlanned: boolean): Promise<boolean> {
  const [{ format, stem }, last] = [run[0], run[run.length - 1]];
  const seams = run.slice(1).map((piece, index) => [run[index], piece]);
  const steps = seams.map(([a, b]) => (b.format.timeReference ?? 0) - (a.format.timeReference ?? 0));
  if (steps.some((step) => step !== 0)) return steps.every((step, index) => step === run[index].format.length);
  if (seams.some(([a]) => a.format.length !== format.length) || last.format.length > format.length) return false;
  const [isWide, endsShort] = [format.channelCount > 2, last.format.length < format.length];
  const isFull = SIZE_LIMITS.some((limit) => Math.abs(stem.source.size / limit - 1) < 0.01);
  if (endsShort && isFull) return true;
  if (endsShort && isWide && /\d{3}/.test(last.name)) {
    const cut = await cutBetween(seams[0][0], seams[0][1]);
    return isPlanned || /^[\dA-F]{8}$/.test(last.name) || cut.filter(jumps).length < cut.length / 3;
  }
  if (!isWide && !(endsShort && /00\d$/.test(last.name))) return false;
  for (const [a, b] of seams) if (!(await runsOn(a, b))) return false;
  return true;
}

/** Whether the waveform runs on across the cut. A third of the channels will do, since others may be silent or noisy. */
async function runsOn(before: Piece, after: Piece): Promise<boolean> {
  const seams = await cutBetween(before, after);
  return seams.filter(isSmooth).length >= seams.length / 3;
}

/** Each channel's last samples in one file and its first in the next. */
async function cutBetween(before: Piece, after: Piece): Promise<Float32Array[]> {
  const seams = newChannels(before.format.channelCount, 2 * SEAM);
  const halves = (start: number): Float32Array[] => seams.map((seam) => seam.subarray(start, start + SEAM));
  await new PcmAudio(before.stem.source, before.format).read(before.format.length - SEAM, halves(0));
  await new PcmAudio(after.stem.source, after.format).read(0, halves(SEAM));
  return seams;
}

/** Whether the second difference at the cut is no larger than on either side, and small against the signal there. */
function isSmooth(seam: Float32Array): boolean {
  const bends = seam.subarray(2).map((sample, i) => Math.abs(sample - 2 * seam[i + 1] + seam[i]));
  const around = Math.min(Math.max(...bends.subarray(0, SEAM - 2)), Math.max(...bends.subarray(SEAM)));
  const atSeam = Math.max(bends[SEAM - 2], bends[SEAM - 1]);
  return atSeam <= 1.5 * around && 4 * atSeam < Math.abs(seam[SEAM]);
}

/** Whether the step at the cut is far larger than any on either side of it, as between two takes. */
function jumps(seam: Float32Array): boolean {
  const steps = seam.subarray(1).map((sample, i) => Math.abs(sample - seam[i]));
  return steps[SEAM - 1] > 2 * Math.max(...steps.subarray(0, SEAM - 1), ...steps.subarray(SEAM));
}

function splice(run: readonly Piece[]): Stem {
  const [{ stem, format }] = run;
  const parts = run.map(({ stem, format }) => ({
    source: stem.source,
    start: format.dataStart,
    size: format.length * format.stride,
  }));
  const whole = { ...format, dataStart: 0, length: sum(run.map((piece) => piece.format.length)) };
  checkShape(stem.source.name, whole);
  const notices = run.flatMap((piece) => piece.stem.header.notices);
  return {
    ...stem,
    source: new SplicedSource(parts),
    header: { ...stem.header, codec: "pcm", format: whole, notices },
  };
}
