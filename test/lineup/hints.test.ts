import { expect, test } from "vitest";
import { readHints } from "../../src/lineup/names/hints.js";
import { commonTitle, titlesOf } from "../../src/lineup/titles.js";

const named = (...names) => names.map((name) => ({ name }));
const hintsOf = (name) => readHints(named(name, "Audio 2"))[0];

test.each([
  "Cowbell",
  "Tabla",
  "Chimes",
  "Woodblock",
  "Agogô",
  "Glockenspiel",
  "Kick Click",
  "トライアングル",
  "Piano",
])("%s is played, and so is no click", (name) => expect(hintsOf(name).isPlayed).toBe(true));

test.each(["Click", "04_ClickTrack", "Metrónomo", "Vocal Click", "クリック"])("%s names a click", (name) => {
  expect(hintsOf(name)).toMatchObject({ isClick: true, isPlayed: false });
});

test("rooms and overheads hear several players", () => {
  const hints = readHints(named("OHL", "Guitar Room", "Crowd", "Guitar"));
  expect(hints.map((one) => one.isAmbient)).toEqual([true, true, true, false]);
});

test("a title has no song's name and no sorting number, as long as it tells the tracks apart", () => {
  expect(titlesOf(named("Song - 08_ElecGtr1", "Song - 09_Lead_Vox (dry)"))).toEqual(["Elec Gtr1", "Lead Vox (dry)"]);
  expect(titlesOf(named("Audio 1", "Audio 2"))).toEqual(["Audio 1", "Audio 2"]);
});

test("a part is called what its tracks' names begin with", () => {
  expect(commonTitle(named("11_ElecGtr1Mic1", "12_ElecGtr1Mic2"))).toBe("ElecGtr1");
  expect(commonTitle(named("Bass", "Bass DI"))).toBe("Bass");
  expect(commonTitle(named("Audio 1", "Audio 2"))).toBeUndefined();
});
