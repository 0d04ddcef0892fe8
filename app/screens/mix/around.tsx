import { useRef, useState } from "preact/hooks";
import type { Degrees } from "../../../src/core/units.js";
import { lerp } from "../../../src/dsp/math.js";
import { formatDirection } from "../../../src/space/direction.js";
import type { Format } from "../../../src/space/format.js";
import { speakersOf } from "../../../src/space/speakers/layouts.js";
import { wrapAzimuth } from "../../../src/space/vectors.js";
import { middleDirection } from "../../state/mix.js";
import { type Part, partsOf } from "../../state/parts.js";
import { useSize } from "../../ui/chart.js";
import { azimuthAt, pointAt, type Room, reachAt, seatsAround, stretchOf } from "./around-seats.js";
import { FormatDetails } from "./format.js";
import { Player, SLACK, WaitingNote } from "./player.js";
import { type DeskProps, directionDial } from "./track-controls.js";

/** How far down the picture the head is. Most of a band is in front. */
const HEAD_AT = 0.7;
/** In pixels: the room that a player needs at an edge, and about the width of a letter of its name. */
const [MARGIN, LETTER] = [26, 6.6];

interface Drag {
  readonly part: string;
  readonly start: readonly [x: number, y: number];
  /** From the pointer's direction to the player's, when it was taken. */
  readonly offset: Degrees;
  hasMoved?: boolean;
}

/** The band from above, around the listener's head. A player can be dragged all the way round. */
export function Around({ format, ...props }: DeskProps & { format: Format }) {
  const { mix } = props;
  const [floor, { width, height }] = useSize<HTMLDivElement>();
  const [drag, setDrag] = useState<Drag>();
  const parts = mix.outcome.value && width > 0 ? partsOf(mix) : [];
  const directions = parts.map(({ tracks }) => middleDirection(mix.directions.value, tracks));
  const nameWidth = window.innerWidth < 600 ? 68 : 96;
  const [headX, headY] = [width / 2, HEAD_AT * height];
  const room = { side: headX - nameWidth / 2, ahead: headY - MARGIN, behind: height - headY - 1.5 * MARGIN };
  // The distances stay as they are during a drag.
  const seats = useRef(seatsAround([], room));
  if (!drag || seats.current.radii.length !== parts.length) {
    const players = parts.map(({ tracks, title }, index) => ({
      azimuth: directions[index].azimuth,
      far: mix.distances.value[tracks[0]],
      width: Math.min(nameWidth, LETTER * title.length),
    }));
    seats.current = seatsAround(players, room);
  }
  const pixelOf = (azimuth: Degrees, index: number): [number, number] => {
    const [x, y] = pointAt(azimuth, Math.min(seats.current.radii[index], reachAt(azimuth, room)), room);
    return [headX + x, headY + y];
  };

  const azimuthOf = ({ clientX, clientY }: PointerEvent): Degrees => {
    const { left = 0, top = 0 } = floor.current?.getBoundingClientRect() ?? {};
    return azimuthAt(clientX - left - headX, clientY - top - headY, room);
  };
  const gesture = ({ name, tracks }: Part, azimuth: Degrees) => ({
    onPointerDown(event: PointerEvent & { currentTarget: Element }): void {
      if (event.button !== 0) return;
      event.currentTarget.setPointerCapture(event.pointerId);
      setDrag({ part: name, start: [event.clientX, event.clientY], offset: azimuth - azimuthOf(event) });
    },
    onPointerMove(event: PointerEvent): void {
      if (drag?.part !== name) return;
      drag.hasMoved ||= Math.hypot(event.clientX - drag.start[0], event.clientY - drag.start[1]) >= SLACK;
      if (drag.hasMoved) mix.previewAzimuth(tracks, azimuthOf(event) + drag.offset);
    },
    onLostPointerCapture(): void {
      setDrag(undefined);
      mix.commit();
    },
  });

  return (
    <div
      class="scene around"
      data-names={seats.current.hasNames}
      style={{ "--token": `${seats.current.size}px`, "--name": `${nameWidth}px`, "--parts": parts.length }}
    >
      <div class="floor" ref={floor}>
        {parts.length > 0 && (
          <svg class="ground" aria-hidden="true">
            <g transform={`translate(${headX} ${headY})`}>
              <Ground {...{ format, room }} />
            </g>
            {parts.map(({ name, members, color }, index) => (
              <Members
                key={name}
                color={color}
                middle={directions[index].azimuth}
                azimuths={members.map(({ tracks: [track] }) => mix.directions.value[track].azimuth)}
                pixelOf={(azimuth) => pixelOf(azimuth, index)}
              />
            ))}
          </svg>
        )}
        {parts.map((part, index) => {
          const { azimuth } = directions[index];
          const [x, y] = pixelOf(azimuth, index);
          return (
            <Player
              key={part.name}
              {...{ ...props, part }}
              place={{ top: `${y}px`, "--at": `${x}px` }}
              slider={{ ...directionDial(mix, part.tracks), ...gesture(part, azimuth) }}
              readout={drag?.part === part.name ? formatDirection(directions[index]) : undefined}
            />
          );
        })}
        <WaitingNote {...props} />
      </div>
      <FormatDetails mix={mix} />
    </div>
  );
}

interface MembersProps {
  color: string;
  middle: Degrees;
  azimuths: readonly Degrees[];
  pixelOf(azimuth: Degrees): [x: number, y: number];
}

/** A dot for each of a part's tracks, on an arc that ties them to it. */
function Members({ color, middle, azimuths, pixelOf }: MembersProps) {
  if (azimuths.length === 0) return null;
  const turns = azimuths.map((azimuth) => wrapAzimuth(azimuth - middle));
  const [first, last] = [Math.min(0, ...turns), Math.max(0, ...turns)];
  const arc = Array.from({ length: 25 }, (_, step) => pixelOf(middle + lerp(first, last, step / 24)));
  return (
    <g style={{ color }}>
      <path class="tie" d={`M${arc.join(" ")}`} />
      {azimuths.map(pixelOf).map(([cx, cy], member) => (
        <circle key={member} class="member" {...{ cx, cy }} r="3" />
      ))}
    </g>
  );
}

/** The head, which looks up the picture, in its rings, and the layout's speakers. Those overhead are hollow. */
function Ground({ format, room }: { format: Format; room: Room }) {
  const speakers = format.format === "vbap" ? speakersOf(format.layout) : [];
  const spacing = Math.max(0, room.ahead / 3);
  const spokes = Array.from({ length: 12 }, (_, spoke) => `M0 0L${pointAt(30 * spoke, room.ahead, room)}`);
  return (
    <>
      <path class="grid" d={spokes.join("")} />
      {[1, 2, 3].map((ring) => (
        <ellipse key={ring} class="grid" rx={(ring * spacing) / stretchOf(room)} ry={ring * spacing} />
      ))}
      {speakers.map((speaker, channel) => {
        if (speaker.silent) return null;
        const isHigh = (speaker.elevation ?? 0) > 0;
        const [x, y] = pointAt(
          speaker.azimuth,
          Math.min(room.ahead, reachAt(speaker.azimuth, room)) + (isHigh ? 0 : 18),
          room,
        );
        return (
          <rect key={channel} class={isHigh ? "high" : "solid"} x={x - 5} y={y - 5} width="10" height="10" rx="2" />
        );
      })}
      <path class="solid" d="M-6-15l6-9 6 9a16 16 0 1 1-12 0zM-21-6h5v12h-5zM16-6h5v12h-5z" />
    </>
  );
}
