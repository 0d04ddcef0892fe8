// What the stage and the desk share: the keys of a pan control, the level meter and the name.

import type { Signal } from "@preact/signals";
import { useEffect, useRef } from "preact/hooks";
import { round } from "../../../src/core/format.js";
import type { Decibels } from "../../../src/core/units.js";
import { clamp, gainToDecibels } from "../../../src/dsp/math.js";
import { formatPosition } from "../../../src/dsp/pan.js";
import type { MixPlayer } from "../../player/mix-player.js";
import { type Mix, middleOf, type Tracks } from "../../state/mix.js";
import type { Session } from "../../state/session.js";

const PLACES: Readonly<Record<string, "center" | "auto">> = { c: "center", Delete: "auto", Backspace: "auto" };

export function panPot(mix: Mix, tracks: Tracks) {
  const position = middleOf(mix.positions.value, tracks);
  const isPinned = tracks.some((track) => !["auto", "free"].includes(String(mix.tracks.value[track].place)));
  const onKeyDown = (event: KeyboardEvent): void => {
    const { key, shiftKey, ctrlKey, metaKey, altKey } = event;
    const now = middleOf(mix.positions.peek(), tracks);
    const [left, right] = [-1, 1].map((side) => round(clamp(now + side * (shiftKey ? 0.01 : 0.05), -1, 1), 2));
    const next = { ArrowLeft: left, ArrowDown: left, ArrowRight: right, ArrowUp: right, Home: -1, End: 1 }[key];
    if (ctrlKey || metaKey || altKey || (next === undefined && !PLACES[key])) return;
    event.preventDefault();
    if (next === undefined) mix.changeTracks(tracks, { place: PLACES[key] });
    else mix.previewPosition(tracks, next);
  };
  const letGo = (): void => mix.changeTracks(tracks, { place: "auto" });
  const text = `${isPinned ? "pinned at" : "around"} ${formatPosition(position)}`;
  return { position, isPinned, text, letGo, onKeyDown, onKeyUp: mix.commit };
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
