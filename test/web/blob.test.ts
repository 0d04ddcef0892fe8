import fc from "fast-check";
import { expect, test } from "vitest";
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
