import { round } from "../../../src/core/format.js";
import type { Position } from "../../../src/core/units.js";
import { clamp } from "../../../src/dsp/math.js";
import { formatPosition } from "../../../src/dsp/pan.js";
import { trackColor } from "../../../src/report/colors.js";
import type { Tag } from "../../../src/report/mix/stage-tags.js";
import type { Mix } from "../../state/mix.js";
import type { Placement } from "../../state/mix-settings.js";

interface HandleProps {
  mix: Mix;
  track: number;
  tag: Tag;
  position: Position;
  state: "resting" | "pointed" | "dragged";
  isAudible: boolean;
}

/** A track's name on the stage, tied to its ribbon. To the keyboard it is the track's pan pot. */
export function Handle({ mix, track, tag, position, state, isAudible }: HandleProps) {
  const { name, place } = mix.settings.value.tracks[track];
  const isPinned = typeof place === "number";
  const onKeyDown = (event: KeyboardEvent): void => {
    const next = placeForKey(event, position);
    if (next === undefined) return;
    event.preventDefault();
    mix.previewTrack(track, { place: next });
  };
  const commit = (): unknown => state === "dragged" || mix.history.commit();
  const [left, top, reach] = [tag.spot.x, tag.spot.y, tag.x - tag.spot.x].map((pixels) => `${pixels}px`);
  return (
    <div
      class={`handle ${state}`}
      data-track={track}
      data-pinned={isPinned}
      data-audible={isAudible}
      style={{ left, top, "--reach": reach, "--track": trackColor(track) }}
    >
      <div
        role="slider"
        tabIndex={0}
        aria-label={`Position of ${name}`}
        aria-valuemin={-1}
        aria-valuemax={1}
        aria-valuenow={round(position, 2)}
        aria-valuetext={`${isPinned ? "pinned at" : "around"} ${formatPosition(position)}`}
        onKeyDown={onKeyDown}
        onKeyUp={commit}
        onBlur={commit}
      >
        {tag.text}
      </div>
    </div>
  );
}

function placeForKey({ key, shiftKey, ctrlKey, metaKey, altKey }: KeyboardEvent, now: Position): Placement | undefined {
  const [left, right] = [-1, 1].map((side) => round(clamp(now + side * (shiftKey ? 0.01 : 0.05), -1, 1), 2));
  const places: Record<string, Placement> = {
    ArrowLeft: left,
    ArrowDown: left,
    ArrowRight: right,
    ArrowUp: right,
    Home: -1,
    End: 1,
    c: "center",
    Delete: "auto",
    Backspace: "auto",
  };
  return ctrlKey || metaKey || altKey ? undefined : places[key];
}
