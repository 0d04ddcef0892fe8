// Edits are kept in the browser's storage as they are made, under a fingerprint of the files that they were made to.
import { effect } from "@preact/signals";
import { fileNameOf } from "../../src/core/paths.js";
import { hasAudioExtension, isSystemLitter } from "../../src/stems/stem-file.js";
import type { PickedFile } from "../engine/open.js";
import { type Edits, formatEdits, hasEdits, NO_EDITS, parseEdits } from "./edits.js";
import type { History } from "./history.js";
import { showNotice } from "./jobs.js";

const PREFIX = "panweave-edits:";
const PROBE_SIZE = 4096;

let hasUnsaved = false;
addEventListener("beforeunload", (event) => hasUnsaved && event.preventDefault());

/**
 * The same for the same audio files, in whatever order and folder they come. Two songs' stems may well share their
 * names and sizes, so a little of what they hold counts too.
 */
export async function fingerprintOf(files: readonly PickedFile[]): Promise<string> {
  const audio = files.filter(({ path }) => hasAudioExtension(path) && !isSystemLitter(path));
  const marks = (audio.length > 0 ? audio : files).map(async ({ path, blob }) => {
    const probes = [0.3, 0.5, 0.7].map((share) => blob.slice(Math.floor(share * blob.size)).slice(0, PROBE_SIZE));
    const probed = new Blob([fileNameOf(path).normalize(), ` ${blob.size} `, ...probes]);
    // A file that cannot be read is reported when the song is opened.
    return hashOf(new Uint8Array(await probed.arrayBuffer().catch(() => new ArrayBuffer(0))));
  });
  return hashOf(new TextEncoder().encode((await Promise.all(marks)).sort().join()));
}

/** FNV-1a, in 64 bits. It works on two halves, since a BigInt for each byte would hold up the opening. */
function hashOf(bytes: Uint8Array): string {
  let [high, low] = [0xcbf29ce4, 0x84222325];
  for (let index = 0; index < bytes.length; index++) {
    low = (low ^ bytes[index]) >>> 0;
    // The prime is 2⁴⁰ + 0x1b3.
    high = (high * 0x1b3 + low * 2 ** 8 + Math.floor((low * 0x1b3) / 2 ** 32)) >>> 0;
    low = (low * 0x1b3) >>> 0;
  }
  return ((BigInt(high) << 32n) | BigInt(low)).toString(16);
}

export function savedEdits(fingerprint: string): Edits {
  let text: string | null = null;
  try {
    text = localStorage.getItem(PREFIX + fingerprint);
    return text === null ? NO_EDITS : parseEdits(text);
  } catch {
    const unread = "Your earlier edits to this song could not be read: a newer panweave may have saved them.";
    if (text !== null) showNotice(`${unread} They are kept until you change something here.`);
    return NO_EDITS;
  }
}

/** Saves each step from now on. Returns how to stop. */
export function keepSaving(fingerprint: string, history: History<Edits>): () => void {
  let saved = history.committed.peek();
  hasUnsaved = false;
  return effect(() => {
    if (history.committed.value === saved) return;
    saved = history.committed.value;
    try {
      if (hasEdits(saved)) localStorage.setItem(PREFIX + fingerprint, formatEdits(saved));
      else localStorage.removeItem(PREFIX + fingerprint);
      hasUnsaved = false;
    } catch {
      if (!hasUnsaved) showNotice("This browser lets the page store nothing. To keep your edits, export the plan.");
      hasUnsaved = true;
    }
  });
}

/** Asks the user, if leaving this song would lose its edits. */
export function mayLeave(): boolean {
  return !hasUnsaved || confirm("Open another song, and lose the changes to this one?");
}
