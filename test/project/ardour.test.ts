// What later versions of Ardour than the one that is run need of a session.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { DOMParser } from "@xmldom/xmldom";
import { expect, test } from "vitest";
import { awkwardSong, mixIn } from "./support.js";

test("a session counts in audio time, and has no name that Ardour would change", async () => {
  const folder = awkwardSong();
  await mixIn(folder, "--plan", "plan.json", "--project", "Song/Song.ardour");
  const session = new DOMParser().parseFromString(readFileSync(join(folder, "Song/Song.ardour"), "utf8"), "text/xml");
  const all = (tag, ...keys) =>
    [...session.getElementsByTagName(tag)].map((one) => keys.map((key) => one.getAttribute(key)));
  expect(all("Option", "name", "value")).toContainEqual(["default-time-domain", "AudioTime"]);
  expect(all("Route", "name").flat()).toEqual(expect.arrayContaining(["_&_ ]] --", "It's _so_"]));
});
