import { useRef, useState } from "preact/hooks";
import { round } from "../../../src/core/format.js";
import type { Position } from "../../../src/core/units.js";
import { clamp } from "../../../src/dsp/math.js";
import { formatPosition } from "../../../src/dsp/pan.js";
import { type Part, partsOf, subjectOf } from "../../state/parts.js";
import { useSize } from "../../ui/chart.js";
import { Button } from "../../ui/controls.js";
import { Icon, InstrumentIcon } from "../../ui/icons.js";
import { rowsOf } from "./stage-rows.js";
import { type DeskProps, Level, panPot, Title } from "./track-controls.js";

/** Pixels that the pointer must travel before a press is a drag. */
const SLACK = 3;
/** In pixels. Players get smaller as the rows get more. */
const [LARGEST_PLAYER, NAME_HEIGHT] = [52, 18];

interface Drag {
  readonly part: string;
  readonly startX: number;
  readonly from: Position;
}

/** The band as the audience sees it. A player can be dragged to either side, and the others make room. */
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
    const players = parts.map(({ instrument }, index) => ({ instrument, extent: extents[index] }));
    rows.current = rowsOf(players, (2 * nameWidth) / width);
  }

  const rowCount = Math.max(0, ...rows.current) + 1;
  const size = Math.min(LARGEST_PLAYER, height / rowCount - NAME_HEIGHT);

  const gesture = ({ name, tracks }: Part, from: Position) => ({
    onPointerDown(event: PointerEvent & { currentTarget: Element }): void {
      if (event.button !== 0) return;
      event.currentTarget.setPointerCapture(event.pointerId);
      setDrag({ part: name, startX: event.clientX, from });
    },
    onPointerMove({ clientX }: PointerEvent): void {
      if (drag?.part !== name || (Math.abs(clientX - drag.startX) < SLACK && !mix.history.isPreviewing.peek())) return;
      mix.previewPosition(tracks, round(clamp(drag.from + (2 * (clientX - drag.startX)) / width, -1, 1), 2));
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
          <Player
            key={part.name}
            {...{ ...props, part, gesture, row: rows.current[index], extent: extents[index] }}
            isDragged={drag?.part === part.name}
          />
        ))}
        {!mix.outcome.value && (
          <p class="waiting-note" role="status">
            <strong>Finding out who is playing…</strong>
            <progress aria-label="Analysis" value={mix.planning.analyzed} />
            {props.desk && <span class="muted">You can press play already.</span>}
          </p>
        )}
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
  isDragged: boolean;
  gesture(part: Part, from: Position): object;
}

function Player({ mix, listening, desk, pointed, part, row, extent, isDragged, gesture }: PlayerProps) {
  const { position, isPinned, text, letGo, ...keys } = panPot(mix, part.tracks);
  const across = (at: Position): string => `${50 + 50 * at}%`;
  return (
    <div
      class="player"
      data-dragged={isDragged}
      data-pointed={part.tracks.some((track) => pointed.value.includes(track))}
      data-silent={part.tracks.every((track) => !listening.audible.value[track])}
      style={{ "--row": row, "--track": part.color, "--at": across(position) }}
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
      <div
        role="slider"
        tabIndex={0}
        aria-label={`Position of ${subjectOf(part)}`}
        aria-valuemin={-1}
        aria-valuemax={1}
        aria-valuenow={position}
        aria-valuetext={text}
        {...{ ...keys, ...gesture(part, position) }}
        onDblClick={letGo}
        onPointerEnter={() => (pointed.value = part.tracks)}
        onPointerLeave={() => (pointed.value = [])}
      >
        <Level class="glow" desk={desk} tracks={part.tracks} />
        <InstrumentIcon instrument={part.instrument} />
        <Title text={isDragged ? formatPosition(position) : part.title} />
      </div>
      {isPinned && !isDragged && (
        <Button aria-label={`Let go of ${subjectOf(part)}`} title="Pinned. Press to let go." onClick={letGo}>
          <Icon name="pin" />
        </Button>
      )}
    </div>
  );
}
