// What some tests need from outside. Without it they skip, visibly.
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join, resolve } from "node:path";
import { test } from "vitest";

const onPath = (name) =>
  (process.env.PATH ?? "")
    .split(delimiter)
    .map((folder) => join(folder, process.platform === "win32" ? `${name}.exe` : name))
    .find((path) => existsSync(path));

export const sharedFolder = resolve(import.meta.dirname, "../../../shared");
export const chromiumPath = process.env.CHROMIUM ?? onPath("chromium") ?? onPath("chromium-browser");
/** Ardour's tools are named for its version, as `ardour7-export`. */
export const ardourTool = (name) => [7, 8, 9].map((version) => onPath(`ardour${version}-${name}`)).find(Boolean);
/** A head as a SOFA file, where Debian's libmysofa1 puts it. */
export const kemarPath = "/usr/share/libmysofa/MIT_KEMAR_normal_pinna.sofa";
/** A JSFX host for Pure Data, where Debian puts it. */
export const JSUSFX = "/usr/lib/pd/extra/jsusfx~/jsusfx~";

let python = null;
export function pythonWithNumpy() {
  if (python === null) {
    python = ["python3", "/usr/bin/python3"].find((name) => spawnSync(name, ["-c", "import numpy"]).status === 0);
  }
  return python;
}

/** Windows lets only administrators and its developer mode make them. */
function canMakeSymlinks() {
  const folder = mkdtempSync(join(tmpdir(), "panweave-test-"));
  try {
    symlinkSync("target", join(folder, "link"));
    return true;
  } catch {
    return false;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const present = {
  symlinks: canMakeSymlinks,
  git: () => onPath("git"),
  ffmpeg: () => onPath("ffmpeg"),
  "7z": () => onPath("7z"),
  flac: () => onPath("flac"),
  wavpack: () => onPath("wavpack"),
  chromium: () => chromiumPath,
  firefox: () => (onPath("firefox-esr") ?? onPath("firefox")) && onPath("pulseaudio"),
  webkit: () => onPath("WebKitWebDriver") && onPath("Xvfb"),
  ardour: () => ardourTool("export"),
  jsusfx: () => onPath("pd") && existsSync(`${JSUSFX}.pd_linux`),
  kemar: () => existsSync(kemarPath),
  shared: () => existsSync(join(sharedFolder, "data")),
  numpy: pythonWithNumpy,
};

/** CI installs the programs, so there they count as present. The recordings may be missing anywhere. */
export const available = (...needs) => needs.every((need) => (process.env.CI && need !== "shared") || present[need]());

/** `testWith("ffmpeg", "shared")("name", () => …)` */
export const testWith = (...needs) => test.skipIf(!available(...needs));
