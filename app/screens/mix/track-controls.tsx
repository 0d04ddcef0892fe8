// What the stage and the desk share: the keys of a pan control, the level meter and the name.

import type { Signal } from "@preact/signals";
import { useEffect, useRef } from "preact/hooks";
import { round } from "../../../src/core/format.js";
import type { Decibels } from "../../../src/core/units.js";
import { clamp, gainToDecibels } from "../../../src/dsp/math.js";
import { formatPosition } from "../../../src/dsp/pan.js";
import { formatDirection } from "../../../src/space/direction.js";
import type { MixPlayer } from "../../player/mix-player.js";
import { type Mix, middleDirection, middleOf, type Tracks } from "../../state/mix.js";
import type { Session } from "../../state/session.js";

const PLACES: Readonly<Record<string, "center" | "auto">> = { c: "center", Delete: "auto", Backspace: "auto" };
const SIDES: Readonly<Record<string, number>> = {
  ArrowLeft: -1,
  ArrowDown: -1,
  ArrowRight: 1,
  ArrowUp: 1,
  Home: 0,
  End: 0,
};

export function panPot(mix: Mix, tracks: Tracks) {
  const position = middleOf(mix.positions.value, tracks);
  const isPinned = tracks.some((track) => !["auto", "free"].includes(String(mix.tracks.value[track].place)));
  const keys = keysOf(mix, tracks, (key, step) => {
    const now = middleOf(mix.positions.peek(), tracks);
    const next = step ? round(clamp(now + step / 100, -1, 1), 2) : key === "Home" ? -1 : 1;
    mix.previewPosition(tracks, next);
  });
  const letGo = (): void => mix.changeTracks(tracks, { place: "auto" });
  const direction = mix.settings.value.format && middleDirection(mix.directions.value, tracks);
  const readout = direction ? formatDirection({ ...direction, elevation: 0 }) : formatPosition(position);
  const text = `${isPinned ? "pinned at" : "around"} ${direction ? formatDirection(direction) : readout}`;
  return { position, isPinned, readout, text, letGo, keys };
}

/** The value and the keys of a slider that goes around the head. It counts degrees to the right. */
export function directionDial(mix: Mix, tracks: Tracks) {
  const azimuth = (): number => middleDirection(mix.directions.value, tracks).azimuth;
  const keys = keysOf(mix, tracks, (key, step) =>
    mix.previewAzimuth(tracks, step ? azimuth() - step : key === "Home" ? 90 : -90),
  );
  return { "aria-valuemin": -180, "aria-valuemax": 180, "aria-valuenow": 0 - Math.round(azimuth()), ...keys };
}

/** `move` gets the steps to the right: 5 for an arrow, 1 with Shift, and 0 for Home and End. */
function keysOf(mix: Mix, tracks: Tracks, move: (key: string, step: number) => void) {
  const onKeyDown = (event: KeyboardEvent): void => {
    const { key, shiftKey, ctrlKey, metaKey, altKey } = event;
    if (ctrlKey || metaKey || altKey || !(key in SIDES || key in PLACES)) return;
    event.preventDefault();
    if (key in PLACES) mix.changeTracks(tracks, { place: PLACES[key] });
    else move(key, SIDES[key] * (shiftKey ? 1 : 5));
  };
  return { onKeyDown, onKeyUp: mix.commit };
}

export interface DeskProps extends Session {
  /** The tracks under the pointer, which the stage and the desk both pick out. */
  readonly pointed: Signal<Tracks>;
}

const FLOOR: Decibels = -54;

/** An element whose `--level` follows the peak of some tracks, from 0 at the floor to 1 at full scale. */
export function Level({ desk, tracks, class: kind }: { desk?: MixPlayer; tracks: Tracks; class: string }) {
  const element = useRef<HTMLElement>(null);
  // It changes thirty times a second, which is not worth drawing the page for.
  useEffect(
    () =>
      desk?.peaks.subscribe((peaks) => {
        const level = gainToDecibels(Math.max(...tracks.map((track) => peaks[track] ?? 0)));
        element.current?.style.setProperty("--level", clamp(1 - level / FLOOR, 0, 1).toFixed(2));
      }),
    [desk, tracks.join()],
  );
  return <i class={kind} ref={element} aria-hidden="true" />;
}

/** A name that, where room is short, loses its middle and keeps its end, since `Backing Vox 1` and `Backing Vox 2` differ only there. */
export function Title({ text }: { text: string }) {
  const end = text.search(/(\d{1,2}| \S{1,2})$/u);
  return (
    <bdi class="title">
      <span>{end > 0 ? text.slice(0, end) : text}</span>
      {end > 0 && text.slice(end)}
    </bdi>
  );
}
