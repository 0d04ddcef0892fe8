// The steps of finishing in a project. Ardour itself plays one in finish.full.test.ts.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { strFromU8, unzipSync } from "fflate";
import { expect, test } from "vitest";
import { finishedSong } from "./finished-song.js";
import { heldAs, mixIn } from "./support.js";

const lineOf = (chunk, key) => new RegExp(`^\\s*${key} (.*)$`, "m").exec(chunk)?.[1];

test("REAPER gets the delay and the polarity on the track, the ride as an envelope, and the room as a track", async () => {
  const folder = finishedSong({ limit: {} });
  const result = await mixIn(folder, "--plan", "plan.json", "--project", "daw/Song.rpp", "--impulses", "ir");
  const chunks = readFileSync(join(folder, "daw/Song.rpp"), "utf8").split("<TRACK");
  const [amp, keys, voice] = ["Amp", "Keys", "Voice"].map((name) =>
    chunks.find((chunk) => chunk.includes(`${name}.wav`)),
  );
  expect([lineOf(amp, "IPHASE"), lineOf(amp, "SOFFS"), lineOf(amp, "POSITION")]).toEqual(["1", "0.005", "0"]);
  expect([lineOf(keys, "IPHASE"), lineOf(keys, "SOFFS"), lineOf(keys, "POSITION")]).toEqual([undefined, "0", "0.002"]);
  const points = [...voice.matchAll(/PT (\S+) (\S+)/g)].map(([, time, gain]) => [Number(time), 20 * Math.log10(gain)]);
  expect(points).toEqual(
    [
      [0.1, -3],
      [0.5, 4],
      [0.8, 0],
    ].map(([time, gain]) => [time, expect.closeTo(gain, 6)]),
  );
  expect(heldAs(result, "rendered stems")).toEqual(["Reverb"]);
  const messages = result.notices.map(({ message }) => message).join("\n");
  expect(messages).toContain("The project lacks the limiter. Put a true-peak limiter at -1 dBTP");
  expect(messages).toMatch(/responses of these tracks lack the ride: Voice.*responses lack the room/s);
});

test("DAWproject gets the ride as automation within its fader's range, and an inverted track rendered", async () => {
  const folder = finishedSong();
  const result = await mixIn(folder, "--plan", "plan.json", "--project", "Song.dawproject");
  expect(heldAs(result, "rendered stems")).toEqual(["Amp", "Reverb"]);
  const project = strFromU8(unzipSync(readFileSync(join(folder, "Song.dawproject")))["project.xml"]);
  const values = [...project.matchAll(/<RealPoint time="[\d.]+" value="([\d.]+)"/g)].map(([, value]) => Number(value));
  expect(values.map((value) => 20 * Math.log10(value / 2))).toEqual([-7, 0, -4].map((gain) => expect.closeTo(gain, 6)));
});
