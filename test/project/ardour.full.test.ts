// Ardour itself opens each project and exports it, with no display.
import { spawnSync } from "node:child_process";
import { readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { DOMParser } from "@xmldom/xmldom";
import { zipSync } from "fflate";
import { expect } from "vitest";
import { folderWith, readWav, wavOf } from "../support/command.js";
import { ardourTool, testWith } from "../support/needs.js";
import { decibels, energy, noise, RATE, sine } from "../support/signals.js";
import { finishedSong } from "./finished-song.js";
import {
  AWKWARD_NAMES,
  awkwardSong,
  band,
  ffmpeg,
  heldAs,
  mixIn,
  mixOf,
  planText,
  projectNotices,
  residual,
  SETTINGS,
  stamped,
} from "./support.js";

const test = testWith("ardour");
/** Now and then an export of the same project comes out differently. A wrong project fails every time. */
const SLOW = { timeout: 240_000, retry: 3 };
const PROJECT = ["--project", "daw/Song.ardour"];

function run(tool, ...args) {
  const { status, stdout, stderr } = spawnSync(ardourTool(tool), args, {
    env: { PATH: process.env.PATH, HOME: folderWith(), LANG: "C.UTF-8" },
    encoding: "utf8",
    timeout: 200_000,
  });
  expect(status, stdout + stderr).toBe(0);
  return stdout;
}

function exported(folder, rate = RATE) {
  const file = join(folderWith(), "out.wav");
  run("export", "-b", "float", "-s", String(rate), "-o", file, join(folder, "daw"), "Song");
  return readWav(file).channels;
}

/** Has Ardour open the project and save it. Gives what it then wrote, as a function from a tag to its elements. */
function resave(folder) {
  const script = `AudioEngine:set_backend("None (Dummy)", "", "")
    load_session(arg[1], "Song"):save_state("", false, false, false, false, false)
    close_session()`;
  run("lua", join(folderWith({ "save.lua": script }), "save.lua"), join(folder, "daw"));
  const document = new DOMParser().parseFromString(readFileSync(join(folder, "daw/Song.ardour"), "utf8"), "text/xml");
  expect(document.getElementsByTagName("ControlProtocols")).toHaveLength(1);
  return (tag, within = document) => [...within.getElementsByTagName(tag)];
}

function edit(folder, from, to) {
  const path = join(folder, "daw/Song.ardour");
  expect(readFileSync(path, "utf8")).toContain(from);
  writeFileSync(path, readFileSync(path, "utf8").replaceAll(from, to));
}

test.each([44100, 48000])("at %i Hz, a project plays the mix after its folder has been moved", SLOW, async (rate) => {
  const folder = band(rate);
  const { notices, tracks } = await mixIn(folder, ...SETTINGS, ...PROJECT);
  expect(projectNotices(notices)).toEqual([]);
  for (const name of ["Guitar", "Pad"]) expect(tracks.find((track) => track.name === name).pan).not.toBe(0);
  const moved = join(folderWith(), "elsewhere");
  renameSync(folder, moved);
  expect(residual(exported(moved, rate), mixOf(moved))).toBeLessThan(-110);
});

test("a binaural project plays the mix, from the tracks' own files", SLOW, async () => {
  const folder = band();
  const { notices } = await mixIn(folder, ...SETTINGS, ...PROJECT, "--format", "binaural", "--pan", "Pad=R130deg");
  expect(projectNotices(notices)).toEqual([]);
  expect(residual(exported(folder), mixOf(folder))).toBeLessThan(-110);
});

test("Ardour shows the faders, pots, colors and groups, and still plays the mix after it has saved", SLOW, async () => {
  const folder = band();
  await mixIn(folder, ...SETTINGS, ...PROJECT);
  const all = resave(folder);
  const routes = new Map(all("Route").map((route) => [route.getAttribute("name"), route]));
  const settingOf = (name, control) =>
    Number(
      all("Controllable", routes.get(name))
        .find((one) => one.getAttribute("name") === control)
        .getAttribute("value"),
    );
  const infoOf = (name, key) => all("PresentationInfo", routes.get(name))[0].getAttribute(key);
  const inOrder = [...routes.keys()]
    .filter((name) => name !== "Master")
    .sort((a, b) => infoOf(a, "order") - infoOf(b, "order"));
  expect(inOrder).toEqual(["Guitar", "Kick", "Snare", "Organ", "Pad", "Piano", "Shaker", "Strings"]);
  expect(2 * decibels(settingOf("Guitar", "gaincontrol"))).toBeCloseTo(-4, 4);
  expect(settingOf("Shaker", "pan-azimuth")).toBeCloseTo(0.3, 1);
  const hasEffect = (name) => all("luaproc", routes.get(name)).length > 0;
  expect(["Guitar", "Strings", "Shaker", "Kick"].map(hasEffect)).toEqual([true, true, false, false]);
  expect(inOrder.filter((name) => routes.get(name).hasAttribute("route-group"))).toEqual(["Kick", "Snare"]);
  expect(infoOf("Snare", "color")).toBe(infoOf("Kick", "color"));
  expect(new Set(inOrder.map((name) => infoOf(name, "color"))).size).toBe(7);
  expect(residual(exported(folder), mixOf(folder))).toBeLessThan(-110);
});

test("a bypassed effect leaves its track in the center, in time and at its level", SLOW, async () => {
  const folder = band();
  await mixIn(folder, ...PROJECT);
  edit(folder, 'name="panweave" active="1"', 'name="panweave" active="0"');
  await mixIn(folder, "--method", "none");
  expect(residual(exported(folder), mixOf(folder))).toBeLessThan(-110);
});

test("half the amount pans half as far, and keeps the power", SLOW, async () => {
  const tone = sine(2000, RATE / 2);
  const plan = planText([{ name: "Tone", pan: 0.8, centerLows: true }]);
  const folder = folderWith({ "stems/Tone.wav": wavOf(tone), "plan.json": plan });
  await mixIn(folder, "--plan", "plan.json", ...PROJECT);
  edit(folder, '<Port id="0" value="100"/>', '<Port id="0" value="50"/>');
  const [left, right] = exported(folder).map(energy);
  expect((Math.atan(Math.sqrt(right / left)) * 4) / Math.PI - 1).toBeCloseTo(0.4, 1);
  expect(Math.abs(decibels((left + right) / energy(tone)))).toBeLessThan(0.1);
});

testWith("ardour", "ffmpeg")("files of every kind play in their places, as they are or as copies", SLOW, async () => {
  const sound = (seed, length = 24000) => noise(length, seed, 0.01);
  const folder = folderWith({
    ...Object.fromEntries([1, 2, 3].map((index) => [`${index}.wav`, wavOf([sound(20 + index), sound(30 + index)])])),
    "stems/More.zip": zipSync({ "Zipped.wav": wavOf(sound(1)) }),
    "stems/Narrow.wav": wavOf([sound(13), sound(14)]),
    "stems/Unwanted.wav": wavOf(sound(15)),
    "stems/Early.wav": stamped(sound(3), 48000),
    "stems/Late.wav": stamped(sound(4), 53001),
    "stems/Split.L.wav": wavOf(sound(5)),
    "stems/Split.R.wav": wavOf(sound(6)),
    "stems/Poly.wav": wavOf([sound(7), sound(8), sound(9)]),
    "stems/Slow.wav": wavOf(sound(10), 44100),
    "stems/A/Take.wav": wavOf(sound(11)),
    "stems/B/Take.wav": wavOf(sound(12)),
  });
  for (const [index, name] of ["Flac.flac", "Aiff.aif", "Lossy.mp3"].entries()) {
    ffmpeg(folder, "-i", `${index + 1}.wav`, `stems/${name}`);
  }
  const intake = ["stems/More.zip", "--align", "timestamps", "--mono", "Narrow", "--exclude", "Unwanted"];
  // Both gains are more than a fader has.
  const result = await mixIn(folder, ...intake, "--gain", "Late=12", "--loudness", "-14", ...PROJECT);
  expect(result.gain).toBeGreaterThan(7);
  expect(heldAs(result, "copies").sort().join()).toBe("A Take,B Take,Lossy,Narrow,Poly 1,Poly 2,Poly 3,Slow,Zipped");
  resave(folder);
  expect(residual(exported(folder), mixOf(folder))).toBeLessThan(-110);
});

test.each([
  [["--method", "realtime"], "Shaker"],
  [["--unmask=Piano"], "Piano"],
])("with %j, rendered stems and live tracks together give the mix", SLOW, async (flags, live) => {
  const folder = band();
  const rendered = heldAs(await mixIn(folder, ...SETTINGS, ...flags, ...PROJECT), "rendered stems");
  expect(rendered).toContain("Guitar");
  expect(rendered).not.toContain(live);
  expect(residual(exported(folder), mixOf(folder))).toBeLessThan(-100);
});

test("any name stays text", SLOW, async () => {
  const folder = awkwardSong();
  await mixIn(folder, "--plan", "plan.json", ...PROJECT);
  const names = resave(folder)("Route").map((route) => route.getAttribute("name"));
  const changed = { "Two\n>\nlines": "Two _ lines", Master: "Master (2)", "a:b": "a-b" };
  expect(names.sort()).toEqual(
    ["Master", ...AWKWARD_NAMES.map((name) => changed[name] ?? name.replace(/["<>]/g, "_"))].sort(),
  );
  expect(residual(exported(folder), mixOf(folder))).toBeLessThan(-110);
});

test("a project with delays, polarity, a ride and a room plays the mix from the user's own files", SLOW, async () => {
  const folder = finishedSong();
  const result = await mixIn(folder, "--plan", "plan.json", ...PROJECT);
  expect([heldAs(result, "rendered stems"), heldAs(result, "copies")]).toEqual([["Reverb"], []]);
  const [played, mix] = [exported(folder), mixOf(folder)];
  const beforeTheRide = (channels) => channels.map((side) => side.subarray(0, 0.09 * RATE));
  expect(residual(beforeTheRide(played), beforeTheRide(mix))).toBeLessThan(-110);
  // Ardour's fader follows its automation about 6 ms late, which on this steep ride is an error of 1 or 2%.
  expect(residual(played, mix)).toBeLessThan(-33);
});
