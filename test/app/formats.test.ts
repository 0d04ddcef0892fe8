import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { azimuthAt, pointAt, seatsAround } from "../../app/screens/mix/around-seats.js";
import { commandLine } from "../../app/state/command-line.js";
import { formatEdits, NO_EDITS, parseEdits } from "../../app/state/edits.js";
import { SMALL_HEAD } from "../space/small-head.js";

const saved = readFileSync(new URL("fixtures/edits-v2-formats.json", import.meta.url), "utf8");
const command = {
  paths: ["stems"],
  names: ["Guitar", "Organ"],
  reading: NO_EDITS.reading,
  format: { extension: ".wav", bits: 24 },
  planFile: "plan.json",
};
const flagsOf = (settings) => commandLine({ ...command, settings }, "sh").replace("panweave mix stems -o mix.wav ", "");

test("edits with formats open whole, and their pins go over to stereo", () => {
  const edits = parseEdits(saved);
  const [a, b] = edits.snapshots;
  expect(JSON.parse(formatEdits(edits))).toEqual(JSON.parse(saved));
  expect(flagsOf(a)).toBe("--format binaural --pan Guitar=R110deg --pan Organ=-0.5");
  expect(flagsOf(b)).toBe("--format vbap --layout 7.1.4 --pan 'Guitar=L45deg,30deg'");
  expect(flagsOf({ ...a, format: undefined, hrtf: SMALL_HEAD })).toBe("--pan Guitar=0.778 --pan Organ=-0.5");
  expect(flagsOf({ ...b, format: { format: "vbap", layout: [{ azimuth: 40 }, { azimuth: -40 }] } })).toBe(
    "--plan plan.json",
  );
  expect(() => parseEdits(saved.replace("7.1.4", "9.9"))).toThrow();
});

test("the listener's head is saved with the edits", () => {
  const edits = { ...NO_EDITS, snapshots: [{ ...NO_EDITS.snapshots[0], hrtf: SMALL_HEAD }] };
  expect(JSON.parse(formatEdits(edits)).version).toBe(2);
  expect(parseEdits(formatEdits(edits))).toEqual(edits);
});

test("around the head, players in one direction stand behind each other, the nearest first", () => {
  const band = [0.8, 0.1, 0.4, 0.5].map((far) => ({ azimuth: 0, far, width: 60 }));
  const room = { side: 300, ahead: 240, behind: 80 };
  const { size, radii, covered } = seatsAround(band, room);
  const inOrder = [1, 2, 3, 0].map((index) => radii[index]);
  expect(covered).toBe(0);
  for (const rank of [1, 2, 3]) expect(inOrder[rank] - inOrder[rank - 1]).toBeGreaterThan(size);
  expect(inOrder[3]).toBeLessThanOrEqual(240);
  expect(pointAt(90, 100, room)[0]).toBe(-100);
});

test("on a phone, players who stand close together at one side have room, and a point gives back its direction", () => {
  const room = { side: 144, ahead: 420, behind: 150 };
  const band = [59, 72, 43, 65].map((azimuth, rank) => ({ azimuth, far: rank / 4, width: 68 }));
  expect(seatsAround(band, room)).toMatchObject({ covered: 0, hasNames: true });
  for (const azimuth of [-170, -60, 0, 25, 110]) {
    expect(azimuthAt(...pointAt(azimuth, 100, room), room)).toBeCloseTo(azimuth, 9);
  }
});

test("where most names would cover each other, the players go without, and then have room", () => {
  const band = Array.from({ length: 40 }, (_, rank) => ({ azimuth: 4 * rank - 80, far: (rank % 7) / 7, width: 90 }));
  expect(seatsAround(band, { side: 300, ahead: 240, behind: 80 })).toMatchObject({ covered: 0, hasNames: false });
});
