import { batch, computed, effect, type Signal, signal } from "@preact/signals";
import { MOVE_DEFAULTS, type MoveOptions, type MovePreset, type Place } from "../../src/motion/settings/options.js";
import { resolveMove } from "../../src/motion/settings/settings.js";
import { LAYOUT_NAMES } from "../../src/space/speakers/layouts.js";
import { engine } from "../engine/client.js";
import type { SongInfo } from "../engine/shelf.js";
import type { Delivery } from "./files.js";
import { runJob, showNotices } from "./jobs.js";
import { session } from "./session.js";

/** Every format by its name in the menu. */
export const OUTPUTS: readonly (readonly [MoveOptions, string])[] = [
  [{ format: "stereo" }, "Stereo"],
  [{ format: "ambix", order: 1 }, "AmbiX, first order"],
  [{ format: "ambix", order: 2 }, "AmbiX, second order"],
  [{ format: "ambix", order: 3 }, "AmbiX, third order"],
  [{ format: "fuma" }, "B-format (FuMa)"],
  [{ format: "binaural" }, "Binaural, for headphones"],
  ...LAYOUT_NAMES.map((layout) => [{ format: "vbap", layout }, `Speakers, ${layout}`] as const),
];

const { threshold, hysteresis, sensitivity, low, high, attack, hold, release, step } = MOVE_DEFAULTS;
const USUAL_AMOUNTS = { threshold, hysteresis, sensitivity, low, high, attack, hold, release, step };

export type Amounts = Record<keyof typeof USUAL_AMOUNTS, number>;
export type Controls = Amounts & { readonly by: "level" | "brightness"; readonly lookAhead: boolean };

export const controls = signal<Controls>({ ...USUAL_AMOUNTS, by: "level", lookAhead: false });
export const preset = signal<MovePreset | undefined>(undefined);
export const output = signal(OUTPUTS[0][0]);
export const stereoEnds = signal({ from: -0.8, to: 0.8 });
export const spaceEnds = signal<Record<"from" | "to", Place>>({
  from: { azimuth: 90, elevation: 0, inside: 1 },
  to: { azimuth: -90, elevation: 0, inside: 1 },
});
export const isSpatial = computed(() => output.value.format !== "stereo");

/** The listener's own head, if Mix has been given one. */
export const head = computed(() => session.value?.mix.settings.value.hrtf);

/** What the library is given. */
export const moveOptions = computed(
  (): MoveOptions => ({
    ...controls.value,
    ...(isSpatial.value ? spaceEnds : stereoEnds).value,
    ...output.value,
    hrtf: output.value.format === "binaural" ? head.value : undefined,
  }),
);

/** What is played. Whatever 3D format will be exported, it is heard through the head. */
export const monitoredOptions = computed(
  (): MoveOptions =>
    isSpatial.value
      ? { ...moveOptions.value, format: "binaural", order: undefined, layout: undefined, hrtf: head.value }
      : moveOptions.value,
);

/** Files that were opened on this screen. Without them, or once another song is opened, it offers the tracks of the mix. */
const ownSong = signal<SongInfo | undefined>(undefined);
export const source = computed(() => ownSong.value ?? session.value?.song);
export const routing = signal<{ track: number; sidechain?: number }>({ track: 0 });

session.subscribe(() => setOwnSong(undefined));

// A new song starts on its least masked track, which is most often the lead.
const isPlanned = computed(() => session.value?.mix.outcome.value !== undefined);
effect(() => {
  const open = ownSong.value || !isPlanned.value ? undefined : session.value;
  const tracks = open?.mix.outcome.peek()?.assessment.tracks ?? [];
  const masking = tracks.map((track) => track.masking.before ?? 1);
  routing.value = { track: Math.max(0, masking.indexOf(Math.min(...masking))) };
});

/** Changes some controls, and keeps `low` under `high`. */
export function adjust(change: Partial<Controls>): void {
  const next = { ...controls.peek(), ...change };
  if (next.low >= next.high) Object.assign(next, change.low ? { low: next.high - 1 } : { high: next.low + 1 });
  controls.value = next;
  preset.value = undefined;
}

export function setEnd<End>(ends: Signal<Record<"from" | "to", End>>, end: "from" | "to", value: End): void {
  ends.value = { ...ends.peek(), [end]: value };
  preset.value = undefined;
}

export function choosePreset(name: MovePreset | undefined): void {
  const settings = resolveMove({ preset: name });
  const amounts = Object.entries(settings).filter(([key]) => key in USUAL_AMOUNTS);
  batch(() => {
    const { by, lookAhead } = settings;
    controls.value = { ...USUAL_AMOUNTS, ...Object.fromEntries(amounts), by, lookAhead: lookAhead > 0 };
    if (settings.format === "stereo") stereoEnds.value = { from: settings.from, to: settings.to };
    else spaceEnds.value = { from: settings.from, to: settings.to };
    if (isSpatial.peek() === (settings.format === "stereo")) output.value = OUTPUTS[isSpatial.peek() ? 0 : 1][0];
    preset.value = name;
  });
}

export async function openToMove({ files }: Delivery): Promise<void> {
  const song = await runJob("Opening the track", (task) => engine.openStems(files, task));
  if (!song) return;
  showNotices(song.notices);
  setOwnSong(song);
}

function setOwnSong(song: SongInfo | undefined): void {
  const previous = ownSong.peek();
  ownSong.value = song;
  if (previous) void engine.close(previous.id);
}
