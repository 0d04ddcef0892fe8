// Undo, redo, and what is kept between visits, without a page.
import { afterAll, expect, onTestFinished, test, vi } from "vitest";
import { NO_EDITS } from "../../app/state/edits.js";
import { History } from "../../app/state/history.js";
import { USUAL_SETTINGS } from "../../app/state/mix-settings.js";

const stored = new Map();
vi.stubGlobal("addEventListener", () => {});
vi.stubGlobal("localStorage", {
  getItem: (key) => stored.get(key) ?? null,
  setItem: (key, text) => stored.set(key, text),
  removeItem: (key) => stored.delete(key),
});
afterAll(() => vi.unstubAllGlobals());
const { keepSaving, savedEdits } = await import("../../app/state/saved-edits.js");

const withSettings = (change) => ({ ...NO_EDITS, snapshots: [{ ...USUAL_SETTINGS, ...change }] });
const guitar = { name: "Guitar", place: "auto", gain: 0, muted: false };

function savingHistory() {
  stored.clear();
  const history = new History(NO_EDITS);
  onTestFinished(keepSaving("song", history));
  return history;
}

test("a new edit after undo discards what could have been redone", () => {
  const history = new History("opened");
  for (const edit of ["first", "undone"]) history.commit(edit);
  history.step(-1);
  expect(history.canRedo.value).toBe(true);
  history.commit("second");
  expect([history.current.value, history.canRedo.value]).toEqual(["second", false]);
  const steps = [-1, -1, 1, 1, 1].map((direction) => {
    history.step(direction);
    return history.current.value;
  });
  expect(steps).toEqual(["first", "opened", "first", "second", "second"]);
});

test.each([
  { unmask: true },
  { unmask: "Guitar" },
  { unmaskDepth: 3 },
  { seed: 7 },
  { framing: { method: "spectral", window: 1024 } },
  { tracks: [{ ...guitar, muted: true }] },
])("an edit that sets only %j is saved, and its undoing too", (change) => {
  const history = savingHistory();
  history.commit(withSettings(change));
  expect(savedEdits("song")).toEqual(withSettings(change));
  history.step(-1);
  expect(stored.size).toBe(0);
});

test("nothing stays saved once every control is back where it was", () => {
  const history = savingHistory();
  history.commit(withSettings({ tracks: [{ ...guitar, gain: -3 }], loudness: -14 }));
  const [reopened] = savedEdits("song").snapshots;
  const tracks = [{ ...reopened.tracks[0], gain: 0 }];
  history.commit({ ...NO_EDITS, snapshots: [{ ...reopened, tracks, loudness: undefined }] });
  expect(stored.size).toBe(0);
});
