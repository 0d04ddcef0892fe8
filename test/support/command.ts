// Runs the built command as a user would, on files of the test's own.
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { onTestFinished } from "vitest";
import { RATE, samplesFrom } from "./signals.js";

export const CLI = resolve(import.meta.dirname, "../../dist/cli.js");

/** Gives `{ status, stdout, stderr }`. Where no process or thread is needed, `command` of in-process.ts is far quicker. */
export const panweave = (args, options = {}) =>
  spawnSync(process.execPath, [CLI, ...args], { encoding: "utf8", maxBuffer: 2 ** 28, timeout: 110_000, ...options });

/** A new folder holding `files` (bytes or text, by relative path), removed when the test ends. */
export function folderWith(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), "panweave-test-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, data] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), data);
  }
  return folder;
}

/** A float WAV file of one array, or of one for each channel. */
export function wavOf(samples, rate = RATE) {
  const channels = Array.isArray(samples) ? samples : [samples];
  const count = channels.length;
  const data = new Float32Array(count * channels[0].length);
  for (const [index, channel] of channels.entries()) {
    for (let i = 0; i < channels[0].length; i++) data[i * count + index] = channel[i];
  }
  const words = (...values) => Buffer.from(Uint32Array.from(values).buffer);
  return Buffer.concat([
    Buffer.from("RIFF"),
    words(36 + data.byteLength),
    Buffer.from("WAVEfmt "),
    words(16, 3 + (count << 16), rate, 4 * count * rate, 4 * count + (32 << 16)),
    Buffer.from("data"),
    words(data.byteLength),
    Buffer.from(data.buffer),
  ]);
}

/** Reads a 16-bit, 24-bit or float WAV file without the product's reader. Gives `{ rate, bits, channels }`. */
export function readWav(path) {
  const bytes = readFileSync(path);
  const chunks = {};
  for (let at = 12; at + 8 <= bytes.length; ) {
    const size = bytes.readUInt32LE(at + 4);
    chunks[bytes.toString("latin1", at, at + 4)] = bytes.subarray(at + 8, at + 8 + size);
    at += 8 + size + (size % 2);
  }
  const { "fmt ": format, data } = chunks;
  const [count, bits] = [format.readUInt16LE(2), format.readUInt16LE(14)];
  const sample = (i) =>
    bits === 32 ? data.readFloatLE(4 * i) : data.readIntLE((bits / 8) * i, bits / 8) / 2 ** (bits - 1);
  const length = data.length / count / (bits / 8);
  const channels = Array.from({ length: count }, (_, c) => samplesFrom(length, (i) => sample(i * count + c)));
  return { rate: format.readUInt32LE(4), bits, channels };
}
