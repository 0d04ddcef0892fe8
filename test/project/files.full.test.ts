import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { createSong, mixSong } from "../../src/index.js";
import { openStems, writeImpulses, writeProject } from "../../src/node/index.js";
import { exportProject } from "../../src/project/export.js";
import { quartet } from "../mix/support.js";
import { folderWith, readWav, wavOf } from "../support/command.js";
import { command } from "../support/in-process.js";
import { testWith } from "../support/needs.js";
import { noise, RATE } from "../support/signals.js";
import { band, heldAs, mixIn } from "./support.js";

const KINDS = ["ardour", "rpp", "dawproject"];
const duo = (more) =>
  folderWith({ "stems/A.wav": wavOf(noise(6000, 1)), "stems/B.wav": wavOf(noise(6000, 2)), ...more });

test.each(KINDS)("a .%s that is there is replaced only when asked for", async (kind) => {
  const name = `Song.${kind}`;
  const cwd = duo({ [name]: "a week of work" });
  const refused = await command(["mix", "stems", "-o", "mix.wav", "--project", name], { cwd });
  expect([refused.status, refused.stderr]).toEqual([2, expect.stringMatching(/Will not overwrite Song.*--overwrite/)]);
  expect([readdirSync(cwd).sort(), readFileSync(join(cwd, name), "utf8")]).toEqual([[name, "stems"], "a week of work"]);
  expect((await mixIn(cwd, "--method", "static", "--project", name, "--overwrite")).files.project).toBe(name);
  const first = readFileSync(join(cwd, name));
  expect(first.length).toBeGreaterThan(500);
  await mixIn(cwd, "--method", "static", "--project", name, "--overwrite");
  expect(readFileSync(join(cwd, name)).equals(first)).toBe(true);
});

test("a file that another project may play is not replaced either, and then nothing is written", async () => {
  const folder = duo({ "stems/Piano.wav": wavOf(noise(6000, 3)) });
  mkdirSync(join(folder, "Effects/Song"), { recursive: true });
  writeFileSync(join(folder, "Effects/Song/Piano.jsfx"), "mine");
  const { stderr } = await command(["mix", "stems", "-o", "mix.wav", "--project", "Song.rpp"], {
    cwd: folder,
  });
  expect(stderr).toMatch(/Will not overwrite .*Piano\.jsfx/);
  expect([readdirSync(folder).sort(), readdirSync(join(folder, "Effects/Song"))]).toEqual([
    ["Effects", "stems"],
    ["Piano.jsfx"],
  ]);
});

test("wrong usage is refused before any stem is read", async () => {
  const cwd = folderWith();
  for (const flags of [
    ["--project", "Song.als"],
    ["--project", ".rpp"],
    ["--impulses", ""],
  ]) {
    const { status, stderr } = await command(["mix", "missing", ...flags], { cwd });
    expect([status, stderr]).toEqual([2, expect.stringMatching(/\.ardour, \.rpp or \.dawproject|is empty/)]);
  }
});

test("impulse responses never replace the stems", async () => {
  const cwd = duo();
  expect((await command(["mix", "stems", "--impulses", "stems"], { cwd })).stderr).toMatch(/Will not overwrite.*input/);
});

test("what was written among the stems is not taken for stems", async () => {
  const folder = band();
  await mixIn(folder, "--method", "realtime", "--project", "stems/daw/Song.ardour", "--impulses", "stems/ir");
  expect(readdirSync(join(folder, "stems/daw/interchange/Song/audiofiles"))).toContain("Song - Guitar.wav");
  expect((await mixIn(folder, "--method", "none")).tracks).toHaveLength(8);
});

test("a damaged file goes into a project as a copy of what could be read", async () => {
  const samples = noise(6000, 3);
  const folder = duo({ "stems/Cut.wav": wavOf(samples).subarray(0, -4000) });
  expect(heldAs(await mixIn(folder, "--project", "Song.rpp"), "copies")).toEqual(["Cut"]);
  expect(readFileSync(join(folder, "Song.rpp"), "utf8")).not.toContain("stems/Cut.wav");
  expect(readWav(join(folder, "Song media/Cut.wav")).channels).toEqual([samples.subarray(0, 5000)]);
});

test("a second Ardour project in a folder shares its one folder of audio", async () => {
  const folder = duo({ "daw/interchange/First/audiofiles/Take.wav": "", "stems/Slow.wav": wavOf(noise(6000), 44100) });
  await mixIn(folder, "--project", "daw/Second.ardour");
  expect(readdirSync(join(folder, "daw/interchange"))).toEqual(["First"]);
  expect(existsSync(join(folder, "daw/interchange/First/audiofiles/Second - Slow.wav"))).toBe(true);
});

testWith("symlinks")("paths lead to the files from a folder that was reached through a link", async () => {
  const folder = duo({ "far/away/.keep": "" });
  symlinkSync(join(folder, "far/away"), join(folder, "near"));
  await mixIn(folder, "--project", "near/Song.rpp");
  expect(readFileSync(join(folder, "near/Song.rpp"), "utf8")).toContain('FILE "../../stems/A.wav"');
});

test("the library writes a song from memory, and leaves nothing when it is stopped", async () => {
  const [folder, tracks] = [folderWith(), quartet(0.5)];
  const song = createSong(tracks, RATE);
  const mix = await mixSong(song);
  const stop = new AbortController();
  const stopped = writeProject(join(folder, "daw/Song.rpp"), song, mix, {
    signal: stop.signal,
    onProgress: ({ fraction }) => fraction > 0 && stop.abort(),
  });
  await expect(stopped).rejects.toMatchObject({ code: "aborted" });
  expect(readdirSync(folder)).toEqual([]);
  const { files } = await writeProject(join(folder, "Song.rpp"), song, mix);
  expect(files.every(existsSync)).toBe(true);
  expect(readWav(join(folder, "Song media/Pad.wav")).channels).toEqual(tracks.Pad);
  await expect(writeProject(files[0], song, mix)).rejects.toMatchObject({ code: "would-overwrite" });
  expect((await writeImpulses(join(folder, "ir"), song, mix)).files).toHaveLength(4);
});

test("a platform without paths gets the user's files beside the project, byte for byte", async () => {
  const folder = duo();
  const song = await openStems(join(folder, "stems"));
  const written = {};
  const create = (path) => ({
    path,
    write(bytes) {
      written[path] = Buffer.concat([written[path] ?? Buffer.of(), bytes]);
    },
  });
  expect(await exportProject(create("Song.rpp"), song, await mixSong(song), { create })).toEqual([]);
  expect(written["Song media/A.wav"].equals(readFileSync(join(folder, "stems/A.wav")))).toBe(true);
  expect(String(written["Song.rpp"])).toContain('FILE "Song media/A.wav"');
});
