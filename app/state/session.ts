// The song that Mix and Masking work on.

import { computed, effect, signal } from "@preact/signals";
import { decodeText } from "../../src/core/text.js";
import { parsePlan } from "../../src/mix/methods/plans.js";
import { engine } from "../engine/client.js";
import type { PickedFile, Reading } from "../engine/open.js";
import type { RemoteTask } from "../engine/remote-task.js";
import type { SongInfo } from "../engine/shelf.js";
import { MixPlayer } from "../player/mix-player.js";
import { describeEdits, type Edits, hasEdits, NO_EDITS } from "./edits.js";
import type { Delivery } from "./files.js";
import { loadHead } from "./head-file.js";
import { History } from "./history.js";
import { cancelJob, messages, replaceNotices, runJob, showError, showNotice, showNotices, wordsOf } from "./jobs.js";
import { Listening } from "./listening.js";
import { Mix } from "./mix.js";
import { loadPlan } from "./plan-file.js";
import { Planning } from "./planning.js";
import { keepSaving, mayLeave, savedEdits } from "./saved-edits.js";
import { demoSource, droppedSource, type ServedSong, type Source, servedSource, sourceOfSong } from "./sources.js";

export interface Session {
  readonly source: Source;
  /** What `song` was opened with. */
  readonly reading: Reading;
  readonly song: SongInfo;
  readonly mix: Mix;
  readonly listening: Listening;
  /** Without it the browser cannot play, and all else works. */
  readonly desk?: MixPlayer;
}

export const session = signal<Session | undefined>(undefined);

const [OPENING, REOPENING] = ["Opening the song", "Changing the tracks"];
const LARGEST_PLAN = 2 ** 24;

let stopEffects: (() => void)[] = [];

/** Opens stems, a plan or a head for the open song, or stems with those. Inside a folder only stems count. */
export async function openFiles({ title, files }: Delivery): Promise<void> {
  const plan = files.find(({ path, isNamed }) => isNamed && /\.json$/i.test(path));
  const head = files.find(({ path, isNamed }) => isNamed && /\.sofa$/i.test(path));
  const stems = files.filter((file) => file !== plan && file !== head);
  const opensSong = stems.length > 0 || !(plan || head);
  if (opensSong && !(await openSong(() => droppedSource(title, stems)))) return;
  if (plan) await openPlan(plan).catch(showError);
  const mix = session.peek()?.mix;
  if (head && mix) await loadHead(mix, head);
  else if (head) showError(`Open a song first, and then ${head.path}.`);
}

export function openDemo(): Promise<boolean> {
  return openSong(demoSource);
}

export async function openServedSong(): Promise<void> {
  const served: ServedSong = await (await fetch("song.json")).json();
  if (served.stems.length > 0) await openSong((task) => servedSource(served, task));
}

/** Opens another of the songs or takes that the files hold. */
export async function chooseSong(name: string): Promise<boolean> {
  const open = session.peek();
  return !!open && openSong(async () => sourceOfSong(open.source, open.song, name));
}

async function openPlan({ path, blob }: PickedFile): Promise<void> {
  if (!session.peek())
    throw new Error(`Open the stems that ${path} was made for first, or drop them together with it.`);
  if (blob.size > LARGEST_PLAN) throw new Error(`${path} is too large to be a plan.`);
  const plan = parsePlan(decodeText(new Uint8Array(await blob.arrayBuffer()), path), path);
  const { name, songs = [] } = session.peek()?.song ?? {};
  if (plan.song && plan.song !== name && songs.includes(plan.song) && !(await chooseSong(plan.song))) return;
  const mix = session.peek()?.mix;
  if (mix) await loadPlan(mix, plan);
}

/** The song that was open stays until the new one can be played. Returns whether the new one was opened. */
async function openSong(find: (task: RemoteTask) => Promise<Source>): Promise<boolean> {
  if (!mayLeave()) return false;
  messages.value = [];
  const opened = await runJob(OPENING, async (task) => {
    const source = await find(task);
    const saved = await refitted(savedEdits(source.fingerprint), source, task);
    return startSession(source, new History(saved), task).catch((error) => {
      if (saved.reading === NO_EDITS.reading || task.signal.aborted) throw error;
      // Edits that name a track which is no longer read must not keep the song from opening.
      return startSession(source, new History<Edits>({ ...saved, reading: NO_EDITS.reading }), task);
    });
  });
  if (!opened) return false;
  const { source, song, mix } = opened;
  const { history } = mix;
  for (const stop of stopEffects) stop();
  show(opened);
  stopEffects = [keepSaving(source.fingerprint, history), followReading(source, history)];
  const edits = history.current.peek();
  const restored = describeEdits(edits).join(", ");
  const startAfresh = { label: "Start afresh", accept: () => history.commit(NO_EDITS) };
  if (hasEdits(edits)) showNotice(`Restored your last edits to this song${restored && `: ${restored}`}.`, startAfresh);
  showNotices(song.notices);
  const offers: Record<string, [label: string, change: Partial<Reading>]> = {
    "timestamps-differ": ["Line them up", { align: "timestamps" }],
    "mid-side": ["Keep them apart", { include: [...edits.reading.include, ...song.sides] }],
    ...(!edits.reading.align && { aligned: ["Start them together", { align: "start" }] }),
  };
  for (const notice of song.notices.filter(({ code }) => code in offers)) {
    const [label, change] = offers[notice.code];
    showNotice(wordsOf(notice), { label, accept: () => session.peek()?.mix.changeReading(change) });
  }
  return true;
}

/** Edits with a plan from a file have that plan's tracks, even those that are now left out unless they are asked for. */
async function refitted(edits: Edits, source: Source, task: RemoteTask): Promise<Edits> {
  const plan = edits.snapshots.find(({ loaded }) => loaded)?.loaded;
  const song = plan && (await source.open(edits.reading, task).catch(() => undefined));
  if (!plan || !song) return edits;
  const { reading } = await engine.fitPlan(song.id, plan, edits.reading).catch(() => edits);
  void engine.close(song.id);
  return { ...edits, reading };
}

/** Opens the song again whenever the edits, or undo, ask for other tracks. The music plays on. */
function followReading(source: Source, history: History<Edits>): () => void {
  const reading = computed(() => JSON.stringify(history.current.value.reading));
  const reopen = async (): Promise<void> => {
    const opened = await runJob(REOPENING, (task) => startSession(source, history, task, true));
    const previous = session.peek();
    if (!opened || !previous) return;
    if (previous.desk) opened.desk?.player.takeOver(previous.desk.player);
    show(opened);
    replaceNotices(previous.song.notices, opened.song.notices);
  };
  return effect(() => {
    if (reading.value !== JSON.stringify(session.peek()?.reading)) queueMicrotask(reopen);
    return () => cancelJob(REOPENING);
  });
}

async function startSession(
  source: Source,
  history: History<Edits>,
  task: RemoteTask,
  waitsForPlan = false,
): Promise<Session> {
  const { reading } = history.current.peek();
  const song = await source.open(reading, task);
  const mix = new Mix(new Planning(song), history);
  const listening = new Listening(mix);
  if (waitsForPlan) await mix.planning.outcomeOf(mix.settings.peek()).catch(() => {});
  const desk = await MixPlayer.open(mix, listening).catch((error: Error) => {
    showNotice(`${error.message} You can still set up the mix and export it.`);
    return undefined;
  });
  const opened = { source, reading, song, mix, listening, desk };
  if (task.signal.aborted) close(opened);
  return opened;
}

function show(opened: Session): void {
  const previous = session.peek();
  session.value = opened;
  if (previous) close(previous);
}

function close({ desk, mix, song }: Session): void {
  desk?.close();
  mix.close();
  void engine.close(song.id);
}
