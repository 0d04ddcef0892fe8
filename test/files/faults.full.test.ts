// Faults and awkward stems, through the command.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { chmodSync, readdirSync, readFileSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { wav } from "../audio/files.js";
import { CLI, folderWith, readWav } from "../support/command.js";
import { command } from "../support/in-process.js";
import { noise, scaled } from "../support/signals.js";

const [a, b] = [noise(24000, 1), noise(24000, 2)];
const STEMS = { "stems/A.wav": wav([a]), "stems/B.wav": wav([b]) };
const MIX = ["mix", "stems", "-o", "mix.wav", "--stems", "out"];
const isUnix = process.platform !== "win32";

function expectUntouched(folder) {
  expect(readdirSync(folder).sort()).toEqual(["mix.wav", "stems"]);
  expect(readFileSync(join(folder, "mix.wav"), "utf8")).toBe("earlier");
}

/** Starts a mix of an hour of mostly silence, and waits until it has opened its files. */
async function startLongMix() {
  const folder = folderWith({ ...STEMS, "stems/Long.wav": wav([a], { dataSize: 0xffffffff }), "mix.wav": "earlier" });
  truncateSync(join(folder, "stems/Long.wav"), 2 * 48000 * 3600);
  const child = spawn(process.execPath, [CLI, ...MIX], { cwd: folder });
  const ended = Promise.all([once(child, "close"), child.stderr.toArray()]);
  await vi.waitFor(() => readdirSync(join(folder, "out")), { timeout: 60000, interval: 5 });
  return { folder, child, ended: ended.then(([[status], text]) => [status, text.join("")]) };
}

test.runIf(isUnix)("Ctrl-C leaves nothing, and earlier output intact", async () => {
  const { folder, child, ended } = await startLongMix();
  child.kill("SIGINT");
  expect(await ended).toEqual([1, "panweave: Stopped before the end; nothing was written.\n"]);
  expectUntouched(folder);
});

test("so does a stem that shrinks midway", async () => {
  const { folder, ended } = await startLongMix();
  truncateSync(join(folder, "stems/Long.wav"), 100);
  expect(await ended).toEqual([1, expect.stringMatching(/^panweave: .*Long\.wav became shorter.*\n$/)]);
  expectUntouched(folder);
});

test.runIf(isUnix)("so does a disk without room", () => {
  const cwd = folderWith({ ...STEMS, "mix.wav": "earlier" });
  const command = ["-c", 'ulimit -f 64; exec "$@"', "sh", process.execPath, CLI, ...MIX];
  const { status, stderr } = spawnSync("sh", command, { cwd, encoding: "utf8", timeout: 60000 });
  expect([status, stderr]).toEqual([1, expect.stringMatching(/^panweave: Cannot write .*largest file size.*\n$/)]);
  expectUntouched(cwd);
});

test.runIf(process.platform === "linux")("so does an output on a full device", async () => {
  const cwd = folderWith({ ...STEMS, "mix.wav": "earlier" });
  const { status, stderr } = await command([...MIX, "--save-plan", "/dev/full"], { cwd });
  expect([status, stderr]).toEqual([1, expect.stringMatching(/^panweave: Cannot write .dev.full: the disk is full/)]);
  expectUntouched(cwd);
});

test.runIf(isUnix)("an unwritable folder is found before the stems are read", async () => {
  const cwd = folderWith({ "stems/Bad.wav": "<html>", "notes.txt": "" });
  // No permission stops the superuser, but a file in the folder's place does.
  const [output, cause] =
    process.getuid() === 0
      ? ["notes.txt/mix.wav", "a file stands where a folder should be"]
      : ["mix.wav", "permission denied"];
  chmodSync(cwd, 0o555);
  const { status, stderr } = await command(["mix", "stems", "-o", output], { cwd });
  chmodSync(cwd, 0o755);
  expect([status, stderr]).toEqual([1, `panweave: Cannot write ${output}: ${cause}.\n`]);
});

test("a closed pipe is one line, and the mix is whole", async () => {
  const cwd = folderWith(STEMS);
  const child = spawn(process.execPath, [CLI, ...MIX, "--instrument", "*=keys", "--json"], { cwd });
  child.stdout.destroy();
  const [[status], text] = await Promise.all([once(child, "close"), child.stderr.toArray()]);
  expect([status, text.join("")]).toEqual([1, expect.stringMatching(/^panweave: .*pipe was closed.*\n$/)]);
  expect(readWav(join(cwd, "mix.wav")).channels[0]).toHaveLength(a.length);
});

test("running twice with all output inside the stems folder gives the same mix; an input is never replaced", async () => {
  const cwd = folderWith(STEMS);
  const run = async () => {
    expect((await command(["mix", "stems", "-o", "stems/mix.wav", "--stems", "stems/out"], { cwd })).status).toBe(0);
    return readFileSync(join(cwd, "stems/mix.wav"));
  };
  expect((await run()).equals(await run())).toBe(true);
  expect(await command(["mix", "stems", "--stems", "stems"], { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/an input/),
  });
  expect(readFileSync(join(cwd, "stems/A.wav")).equals(STEMS["stems/A.wav"])).toBe(true);
});

test.runIf(isUnix)("silence, DC, antiphase and one sample give finite results, and names stay text", async () => {
  const cwd = folderWith({
    "stems/Silent.wav": wav([new Float32Array(9000)]),
    "stems/DC.wav": wav([new Float32Array(9000).fill(0.5)]),
    "stems/Antiphase.wav": wav([a, scaled(a, -1)]),
    "stems/One\x1b[2J\x9b\n.wav": wav([[0.5]]),
  });
  const { status, stdout, stderr } = await command([...MIX, "--json", "--bits", "32"], { cwd });
  expect([status, JSON.parse(stdout).notices.map((notice) => notice.code)]).toEqual([
    0,
    expect.arrayContaining(["padded"]),
  ]);
  expect(JSON.parse(stdout).tracks[2].name).toBe("One\x1b[2J\x9b\n");
  expect((stdout + stderr).replaceAll("\n", "")).not.toMatch(/\p{Cc}/u);
  expect(readdirSync(join(cwd, "out"))).toContain("One_[2J__.wav");
  expect(readWav(join(cwd, "mix.wav")).channels.every((channel) => channel.every(Number.isFinite))).toBe(true);
});
