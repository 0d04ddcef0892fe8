import fc from "fast-check";
import { expect, onTestFinished, test, vi } from "vitest";
import { BlobSink, blobSource } from "../../src/web/blob.js";

test("a Blob reads the same bytes from anywhere, across its pages", async () => {
  const bytes = Uint8Array.from({ length: 5_000_000 }, (_, i) => i % 251);
  const source = blobSource("a.wav", new Blob([bytes]));
  const reads = fc.asyncProperty(fc.nat(bytes.length), fc.nat(1_200_000), async (position, count) => {
    const into = new Uint8Array(Math.min(count, bytes.length - position));
    await source.read(position, into);
    return Buffer.compare(into, bytes.subarray(position, position + into.length)) === 0;
  });
  await fc.assert(reads, { seed: 1, numRuns: 60 });
  await expect(source.read(bytes.length - 1, new Uint8Array(2))).rejects.toThrow("a.wav can no longer be read");
});

test("a long Blob is read in order, by one reader and by two at once", async () => {
  const bytes = new Uint8Array(new Uint32Array(3_000_000).map((_, i) => i).buffer);
  const readFrom = async (source, start) => {
    const copy = new Uint8Array(bytes.length - start);
    for (let done = 0; done < copy.length; done += 300_001) {
      await source.read(start + done, copy.subarray(done, done + 300_001));
    }
    return Buffer.compare(copy, bytes.subarray(start));
  };
  const [one, shared] = [0, 1].map(() => blobSource("a.wav", new Blob([bytes])));
  expect(await readFrom(one, 7)).toBe(0);
  expect(await Promise.all([0, 5_000_003].map((start) => readFrom(shared, start)))).toEqual([0, 0]);
});

test("short reads from all over a Blob fetch no more than they ask for", async () => {
  const source = blobSource("a.wav", new Blob([new Uint8Array(8_000_000)]));
  const fetched = vi.spyOn(Blob.prototype, "arrayBuffer");
  onTestFinished(() => vi.restoreAllMocks());
  for (const position of [0, 3_000_000, 6_000_000]) await source.read(position, new Uint8Array(25_000));
  expect(fetched.mock.contexts.map((blob) => blob.size)).toEqual([25_000, 25_000, 25_000]);
});

/** A Blob of zeros that takes no room, and lists the size of each slice that is taken of it. */
function countingBlob(size, fetched) {
  const slice = (start, end) => {
    const size = Math.min(end, blob.size) - start;
    fetched.push(size);
    return { size, arrayBuffer: async () => new ArrayBuffer(size) };
  };
  const blob = { size, slice };
  return blob;
}

test("a file that is skimmed by itself takes few round trips, and files that are read in turn take small pages", async () => {
  const [alone, inTurn, into] = [[], [], new Uint8Array(12_000)];
  const source = blobSource("a.wav", countingBlob(30e6, alone));
  for (let position = 0; position < 29e6; position += 100_000) await source.read(position, into);
  expect(alone.length).toBeLessThan(12);
  const sources = Array.from({ length: 64 }, () => blobSource("b.wav", countingBlob(30e6, inTurn)));
  for (let position = 0; position < 2e6; position += 100_000) for (const one of sources) await one.read(position, into);
  expect(Math.max(...inTurn.slice(-64))).toBeLessThan(1e6);
});

test("going through a large file frees its early pages, and keeps the small one that is being played", async () => {
  const [large, small, into] = [[], [], new Uint8Array(12_000)];
  const [analyzed, played] = [large, small].map((fetched) => blobSource("a.wav", countingBlob(400e6, fetched)));
  await played.read(0, into);
  for (let position = 0; position < 399e6; position += 200_000) await analyzed.read(position, into);
  const count = large.length;
  await Promise.all([played.read(0, into), analyzed.read(20e6, into)]);
  expect([small.length, large.length]).toEqual([1, count + 1]);
});

test("a read that fails names the file, and is tried afresh the next time", async () => {
  const source = blobSource("a.wav", new Blob([Uint8Array.of(7)]));
  vi.spyOn(Blob.prototype, "arrayBuffer").mockRejectedValueOnce(new Error("Gone."));
  onTestFinished(() => vi.restoreAllMocks());
  const into = new Uint8Array(1);
  await expect(source.read(0, into)).rejects.toThrow("a.wav can no longer be read");
  await source.read(0, into);
  expect([...into]).toEqual([7]);
});

test("a sink keeps what was written, although the writer reuses its bytes and goes back over the header", async () => {
  const sink = new BlobSink("a.flac");
  const bytes = Uint8Array.of(1, 2, 3);
  sink.write(bytes);
  sink.write(bytes.fill(4));
  sink.write(Uint8Array.of(8, 9), 1);
  sink.append(new Blob([Uint8Array.of(5)]));
  sink.write(Uint8Array.of(6));
  expect([...new Uint8Array(await (await sink.finish()).arrayBuffer())]).toEqual([1, 8, 9, 4, 4, 4, 5, 6]);
});
