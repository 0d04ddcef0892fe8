// REAPER cannot be run here, so Pure Data's JSFX host runs the effects.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { plainSum } from "../mix/support.js";
import { folderWith, readWav, wavOf } from "../support/command.js";
import { JSUSFX, testWith } from "../support/needs.js";
import { noise, RATE, scaled } from "../support/signals.js";
import { readProject } from "./read-rpp.js";
import { band, mixIn, mixOf, residual, SETTINGS } from "./support.js";

const PROJECT = ["--project", "daw/Song.rpp"];

/** Two channels through a JSFX, without the delay that it declares. */
function throughJsfx(script, channels, rate) {
  const length = channels[0].length;
  const objects = [
    ...["obj 0 0 loadbang", "obj 0 0 r file", "obj 0 0 soundfiler", "obj 0 0 r go", "obj 0 0 jsusfx~ effect.jsfx"],
    ...[
      "obj 0 0 tabplay~ l",
      "obj 0 0 tabplay~ r",
      "obj 0 0 tabwrite~ ol",
      "obj 0 0 tabwrite~ or",
      "obj 0 0 delay 3000",
    ],
    "msg 0 0 \\; file read -resize in.wav l r \\; pd dsp 1 \\; go bang",
    "msg 0 0 \\; file write -bytes 4 -wave out.wav ol or \\; pd quit",
    ...["l", "r", `ol ${2 * length}`, `or ${2 * length}`].map((table) => `obj 0 0 table ${table}`),
  ];
  const cords = "0 0 10 0,1 0 2 0,3 0 5 0,3 0 6 0,3 0 7 0,3 0 8 0,3 0 9 0,9 0 11 0,5 0 4 0,6 0 4 1,4 0 7 0,4 1 8 0";
  const lines = [...objects, ...cords.split(",").map((cord) => `connect ${cord}`)].map((line) => `#X ${line};\n`);
  // The last sample tells what the script declared.
  const probe = `count += 1; count >= ${2 * length} ? spl0 = pdc_delay / 65536;\n`;
  const cwd = folderWith({
    "effect.jsfx": script + probe,
    "in.wav": wavOf(channels, rate),
    "run.pd": `#N canvas 0 0 100 100 10;\n${lines.join("")}`,
  });
  const flags = ["-nogui", "-batch", "-noprefs", "-nosound", "-nomidi", "-r", String(rate), "-lib", JSUSFX];
  execFileSync("pd", [...flags, "run.pd"], { cwd, stdio: "ignore", timeout: 60_000 });
  const output = readWav(join(cwd, "out.wav")).channels;
  const delay = 65536 * output[0].at(-1);
  return output.map((side) => side.subarray(delay, delay + length));
}

testWith("jsusfx").each([
  [44100, "stereo"],
  [96000, "stereo"],
  [48000, "binaural"],
])("at %i Hz in %s, the effects, faders and pots give the mix", async (rate, format) => {
  const folder = band(rate);
  await mixIn(folder, ...SETTINGS, ...PROJECT, "--format", format);
  const tracks = readProject(folder).tracks.filter((track) => track.file);
  const stems = tracks.map(({ file, effect, volume, pan, law }) => {
    const [left, right = left] = readWav(join(folder, "daw", file)).channels;
    const sides = effect ? throughJsfx(readFileSync(join(folder, effect), "utf8"), [left, right], rate) : [left, right];
    // REAPER's sine taper, as it is in the center under any law, and everywhere under that of -3 dB.
    const angle = ((pan + 1) * Math.PI) / 4;
    return [Math.cos, Math.sin].map((taper, side) => scaled(sides[side], volume * law * Math.SQRT2 * taper(angle)));
  });
  expect(residual(plainSum(stems), mixOf(folder))).toBeLessThan(-110);
});

testWith("jsusfx")("at an amount of 0, the effect changes nothing", async () => {
  const folder = band();
  await mixIn(folder, ...PROJECT);
  const script = readFileSync(join(folder, "daw/Effects/Song/Pad.jsfx"), "utf8").replace("slider1:100<", "slider1:0<");
  const sound = [noise(12000, 1), noise(12000, 2)];
  expect(residual(throughJsfx(script, sound, RATE), sound)).toBeLessThan(-110);
});
