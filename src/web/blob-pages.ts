// Each read of a Blob is a round trip to another process, which in Chromium costs as much as half a megabyte more would.
// So a look takes little more than its own bytes, and pages grow as a file is read in order. A Blob's stream is no
// quicker than large pages, and Chromium can drop one that is still being waited for.
import { clamp } from "../dsp/math.js";

const [KB, MB] = [2 ** 10, 2 ** 20];
const [SMALLEST, USUAL, LARGEST] = [16 * KB, 512 * KB, 8 * MB];
const GROWTH = 4;
/** A reader that skips less than this still goes in order. */
const LONGEST_SKIP = 256 * KB;
/** Files that are read in turn share this much, though each may have a page of the usual size. */
const IN_ONE_TURN = 32 * MB;
/** Of all Blobs together. */
const MOST_KEPT = 128 * MB;

/** Its times are counted in bytes fetched from any Blob. It does not refer to its own, which may have to be freed. */
interface Page {
  readonly start: number;
  readonly size: number;
  readonly bytes: Promise<Uint8Array>;
  readonly fetchedAt: number;
  usedAt: number;
}

/** Every page, and the pages of the same Blob. */
const kept = new Map<Page, Set<Page>>();
let [keptSize, clock] = [0, 0];

/** A Blob, read through a cache that all Blobs share. */
export class BlobPages {
  private readonly pages = new Set<Page>();

  constructor(private readonly blob: Blob) {}

  /** The bytes from `position` to the end of a page, which may be more or fewer than are `wanted`. */
  async from(position: number, wanted: number): Promise<Uint8Array> {
    const page = this.pageAt(position, wanted);
    const end = page.start + page.size;
    // Only a file that is read by itself has pages this large, and its reader will soon be back.
    if (page.size > LARGEST / 2 && end < this.blob.size) this.pageAt(end, 0);
    return (await page.bytes).subarray(position - page.start);
  }

  private pageAt(position: number, wanted: number): Page {
    let before: Page | undefined;
    for (const page of this.pages) {
      const skip = position - page.start - page.size;
      if (position < page.start || skip >= LONGEST_SKIP) continue;
      if (skip < 0) return Object.assign(page, { usedAt: clock });
      if (!before || page.size > before.size) before = page;
    }
    return this.fetch(position, clamp(Math.max(wanted, before ? sizeAfter(before) : 0), SMALLEST, LARGEST));
  }

  private fetch(start: number, most: number): Page {
    const slice = this.blob.slice(start, start + most);
    const bytes = slice.arrayBuffer().then((buffer) => new Uint8Array(buffer));
    const page = { start, size: slice.size, bytes, fetchedAt: clock, usedAt: clock + slice.size };
    kept.set(page, this.pages.add(page));
    keptSize += page.size;
    clock += page.size;
    bytes.catch(() => forget(page));
    while (keptSize > MOST_KEPT) forget([...kept.keys()].reduce((a, b) => (wasteOf(b) > wasteOf(a) ? b : a)));
    return page;
  }
}

function sizeAfter({ size, fetchedAt }: Page): number {
  const share = Math.round((IN_ONE_TURN * size) / (clock - fetchedAt));
  return Math.min(GROWTH * size, Math.max(USUAL, share));
}

/** Large pages go sooner, so that the analysis does not push out what is being played. */
function wasteOf({ size, usedAt }: Page): number {
  return size * (clock - usedAt);
}

function forget(page: Page): void {
  kept.get(page)?.delete(page);
  if (kept.delete(page)) keptSize -= page.size;
}
