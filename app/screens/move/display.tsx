// Where the sound is, as Morrell and Reiss 2009 show it: a ball on a bar in stereo, and two circles in 3D.
import { useEffect, useState } from "preact/hooks";
import { formatDecibels, formatHertz } from "../../../src/core/format.js";
import type { Position } from "../../../src/core/units.js";
import { clamp, DEGREE } from "../../../src/dsp/math.js";
import type { Place } from "../../../src/motion/settings/options.js";
import { formatPoint, placeBetween, pointAlong } from "../../../src/motion/settings/route.js";
import { type Point, pathThrough } from "../../../src/report/charts/plot.js";
import { decibelScale, frequencyScale } from "../../../src/report/charts/scales.js";
import type { PannerState } from "../../../src/web/messages.js";
import type { MovePlayer } from "../../player/move-player.js";
import { controls, isSpatial, spaceEnds, stereoEnds } from "../../state/move.js";

const RADIUS = 84;
const PATH_STEPS = 90;
const TRAIL_FRAMES = 240;

export function MoveDisplay({ live }: { live?: MovePlayer }) {
  const [states, setStates] = useState<readonly PannerState[]>([]);
  const [state] = states;
  const playing = live?.player.playing.value;
  useEffect(() => {
    if (!playing) return;
    let frame = requestAnimationFrame(function follow() {
      setStates((earlier) => [live.node.state, ...earlier.slice(0, TRAIL_FRAMES)]);
      frame = requestAnimationFrame(follow);
    });
    return () => cancelAnimationFrame(frame);
  }, [live, playing]);

  const amount = state?.amount ?? 0;
  const point = pointAlong((isSpatial.value ? spaceEnds : stereoEnds).value, amount);
  return (
    <div class="move-display">
      <div class="move-field" role="img" aria-label={`The sound is at ${formatPoint(point)}`}>
        {typeof point === "number" ? (
          <Bar position={point} trail={states.map((past) => Number(past.position) || 0)} />
        ) : (
          <>
            <Circle place={point} angle="azimuth" names={["Front", "Right", "Back", "Left"]} />
            <Circle place={point} angle="elevation" names={["Up", "Level", "Down", ""]} />
          </>
        )}
      </div>
      <Detector value={state?.detectorValue ?? null} />
    </div>
  );
}

/** `trail` is where the ball has been, latest first. */
function Bar({ position, trail }: { position: Position; trail: readonly Position[] }) {
  const { from, to } = stereoEnds.value;
  const percent = (place: Position): string => `${50 + 50 * place}%`;
  return (
    <div class="bar">
      <svg viewBox={`-100 ${-TRAIL_FRAMES} 200 ${TRAIL_FRAMES}`} preserveAspectRatio="none" aria-hidden="true">
        <path d={pathThrough(trail.map((past, age) => [100 * past, -age]))} />
      </svg>
      <i class="route" style={{ left: percent(Math.min(from, to)), width: `${50 * Math.abs(to - from)}%` }} />
      {[-1, -0.5, 0, 0.5, 1].map((tick) => (
        <span key={tick} class="tick" style={{ left: percent(tick) }}>
          {formatPoint(tick)}
        </span>
      ))}
      <b class="ball" style={{ left: percent(position) }}>
        {formatPoint(position)}
      </b>
    </div>
  );
}

/** One angle around the listener, with `inside` as the distance from the middle. `names` run clockwise from the top. */
function Circle({ place, angle, names }: { place: Place; angle: "azimuth" | "elevation"; names: string[] }) {
  const { from, to } = spaceEnds.value;
  const pointOf = (at: Place): Point => {
    const turn = (at[angle] + (angle === "azimuth" ? 90 : 0)) * DEGREE;
    return [RADIUS * at.inside * Math.cos(turn), -RADIUS * at.inside * Math.sin(turn)];
  };
  const route = Array.from({ length: PATH_STEPS + 1 }, (_, step) => pointOf(placeBetween(from, to, step / PATH_STEPS)));
  const [cx, cy] = pointOf(place);
  return (
    <figure>
      <svg viewBox="-140 -110 280 220" aria-hidden="true">
        <circle class="pw-area" r={RADIUS} />
        <circle class="pw-grid" r={RADIUS / 2} />
        <path class="pw-grid" d={`M0 ${-RADIUS}V${RADIUS}M${-RADIUS} 0H${RADIUS}`} />
        {names.map((name, side) => (
          <text key={name} x={[0, 114, 0, -114][side]} y={[-97, 4, 106, 4][side]}>
            {name}
          </text>
        ))}
        <path class="route" d={pathThrough(route)} />
        <circle class="ball" {...{ cx, cy }} r="9" />
      </svg>
      <figcaption>
        {angle} <b>{Math.round(place[angle])}°</b>
      </figcaption>
    </figure>
  );
}

/** What the detector hears, against the range over which the sound moves. */
function Detector({ value }: { value: number | null }) {
  const { by, threshold, sensitivity, low, high } = controls.value;
  const [scale, start, end, format] =
    by === "level"
      ? [decibelScale(-80, 0), threshold, threshold + sensitivity, formatDecibels]
      : [frequencyScale(50, 16000), low, high, formatHertz];
  const percent = (at: number): number => 100 * clamp(scale.fractionOf(at), 0, 1);
  return (
    <div class="detector">
      <span class="muted">{by === "level" ? "Level" : "Brightness"}</span>
      <div>
        <i class="zone" style={{ left: `${percent(start)}%`, width: `${percent(end) - percent(start)}%` }} />
        <i class="fill" style={{ width: `${value === null ? 0 : percent(value)}%` }} />
      </div>
      <b>{value === null ? "–" : format(value)}</b>
    </div>
  );
}
