import { useRef, useState } from "preact/hooks";
import { formatPercent, round } from "../../../src/core/format.js";
import type { Position } from "../../../src/core/units.js";
import { clamp } from "../../../src/dsp/math.js";
import { formatPosition } from "../../../src/dsp/pan.js";
import { type Part, partsOf } from "../../state/parts.js";
import { useSize } from "../../ui/chart.js";
import { Icon, InstrumentIcon } from "../../ui/icons.js";
import { Player, SLACK, WaitingNote } from "./player.js";
import { rowsOf, USUAL_ROWS } from "./stage-rows.js";
import { type DeskProps, panPot } from "./track-controls.js";

/** In pixels. Players get smaller as the rows get more. */
const [LARGEST_PLAYER, NAME_HEIGHT] = [52, 18];

interface Drag {
  readonly part: string;
  readonly start: readonly [x: number, y: number];
  readonly from: { readonly position: Position; readonly far: number };
  /** Set by the first movement, so that a drag to the side never changes the distance. */
  axis?: "side" | "depth";
}

/** The band as the audience sees it. A player can be dragged to either side, and back into the room. */
export function Stage(props: DeskProps) {
  const { mix } = props;
  const [floor, { width, height }] = useSize<HTMLDivElement>();
  const [drag, setDrag] = useState<Drag>();
  const parts = mix.outcome.value && width > 0 ? partsOf(mix) : [];
  const extents = parts.map(({ tracks }) => {
    const positions = tracks.map((track) => mix.positions.value[track]);
    return [Math.min(...positions), Math.max(...positions)] as const;
  });
  const nameWidth = window.innerWidth < 600 ? 68 : 96;
  // The rows stay as they are during a drag.
  const rows = useRef<readonly number[]>([]);
  if (!drag || rows.current.length !== parts.length) {
    const players = parts.map(({ tracks }, index) => ({ far: mix.distances.value[tracks[0]], extent: extents[index] }));
    rows.current = rowsOf(players, (2 * nameWidth) / width);
  }

  const rowCount = Math.max(USUAL_ROWS - 1, ...rows.current) + 1;
  const rowOf = ({ name, tracks }: Part, index: number): number => {
    const moved = drag?.part === name ? (mix.distances.value[tracks[0]] - drag.from.far) * (USUAL_ROWS - 1) : 0;
    return clamp(rowCount - 1 - rows.current[index] - moved, 0, rowCount - 1);
  };
  const size = Math.min(LARGEST_PLAYER, height / rowCount - NAME_HEIGHT);

  const gesture = ({ name, tracks }: Part, position: Position) => ({
    onPointerDown(event: PointerEvent & { currentTarget: Element }): void {
      if (event.button !== 0) return;
      event.currentTarget.setPointerCapture(event.pointerId);
      setDrag({
        part: name,
        start: [event.clientX, event.clientY],
        from: { position, far: mix.distances.value[tracks[0]] },
      });
    },
    onPointerMove({ clientX, clientY }: PointerEvent): void {
      if (drag?.part !== name) return;
      const [right, back] = [clientX - drag.start[0], drag.start[1] - clientY];
      if (Math.hypot(right, back) >= SLACK) drag.axis ??= Math.abs(back) > 2 * Math.abs(right) ? "depth" : "side";
      if (drag.axis === "side")
        mix.previewPosition(tracks, round(clamp(drag.from.position + (2 * right) / width, -1, 1), 2));
      if (drag.axis === "depth")
        mix.previewDistance(tracks, drag.from.far + (back * rowCount) / height / (USUAL_ROWS - 1));
    },
    onLostPointerCapture(): void {
      setDrag(undefined);
      mix.commit();
    },
  });

  return (
    <div class="scene" style={{ "--rows": rowCount, "--token": `${size}px`, "--name": `${nameWidth}px` }}>
      <div class="floor" ref={floor}>
        {parts.map((part, index) => (
          <StagePlayer
            key={part.name}
            {...{ ...props, part, gesture, row: rowOf(part, index), extent: extents[index] }}
            drag={drag?.part === part.name ? drag : undefined}
          />
        ))}
        <WaitingNote {...props} />
      </div>
      <div class="apron" aria-hidden="true">
        <span>
          <Icon name="speaker" /> Left
        </span>
        <span>Center</span>
        <span>
          Right <Icon name="speaker" />
        </span>
      </div>
    </div>
  );
}

interface PlayerProps extends DeskProps {
  part: Part;
  row: number;
  extent: readonly [Position, Position];
  drag?: Drag;
  gesture(part: Part, from: Position): object;
}

function StagePlayer({ row, extent, drag, gesture, ...props }: PlayerProps) {
  const { mix, part } = props;
  const { position, keys } = panPot(mix, part.tracks);
  const readout =
    drag?.axis === "depth" ? `${formatPercent(mix.distances.value[part.tracks[0]])} back` : formatPosition(position);
  const across = (at: Position): string => `${50 + 50 * at}%`;
  return (
    <Player
      {...props}
      place={{ "--row": row, "--at": across(position) }}
      slider={{ ...keys, ...gesture(part, position) }}
      readout={drag && readout}
    >
      {extent[1] - extent[0] > 0.05 && (
        <>
          <i class="riser" style={{ left: across(extent[0]), right: across(-extent[1]) }} />
          {part.members.map(({ name, title, instrument, tracks: [track] }) => (
            <i key={name} class="piece" title={title} style={{ left: across(mix.positions.value[track]) }}>
              <InstrumentIcon instrument={instrument} />
            </i>
          ))}
        </>
      )}
    </Player>
  );
}
