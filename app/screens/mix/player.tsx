// What the two pictures of the stage share.
import type { ComponentChildren, ComponentProps } from "preact";
import { type Part, subjectOf } from "../../state/parts.js";
import { Button } from "../../ui/controls.js";
import { Icon, InstrumentIcon } from "../../ui/icons.js";
import { type DeskProps, Level, panPot, Title } from "./track-controls.js";

/** Pixels that the pointer must travel before a press is a drag. */
export const SLACK = 3;

interface PlayerProps extends DeskProps {
  part: Part;
  /** The styles that put it in its place. */
  place: Record<string, string | number>;
  /** Its value and range, and what moves it. */
  slider: ComponentProps<"div">;
  /** Shown in place of its name while it is dragged. */
  readout?: string;
  children?: ComponentChildren;
}

export function Player({ mix, listening, desk, pointed, part, place, slider, readout, children }: PlayerProps) {
  const isDragged = readout !== undefined;
  const { position, isPinned, text, letGo } = panPot(mix, part.tracks);
  return (
    <div
      class="player"
      data-dragged={isDragged}
      data-pointed={part.tracks.some((track) => pointed.value.includes(track))}
      data-silent={part.tracks.every((track) => !listening.audible.value[track])}
      style={{ ...place, "--track": part.color }}
    >
      {children}
      <div
        role="slider"
        tabIndex={0}
        aria-label={`Position of ${subjectOf(part)}`}
        aria-valuemin={-1}
        aria-valuemax={1}
        aria-valuenow={position}
        aria-valuetext={text}
        {...slider}
        onDblClick={letGo}
        onPointerEnter={() => (pointed.value = part.tracks)}
        onPointerLeave={() => (pointed.value = [])}
      >
        <Level class="glow" desk={desk} tracks={part.tracks} />
        <InstrumentIcon instrument={part.instrument} />
        <Title text={readout ?? part.title} />
      </div>
      {isPinned && !isDragged && (
        <Button aria-label={`Let go of ${subjectOf(part)}`} title="Pinned. Press to let go." onClick={letGo}>
          <Icon name="pin" />
        </Button>
      )}
    </div>
  );
}

export function WaitingNote({ mix, desk }: DeskProps) {
  if (mix.outcome.value) return null;
  return (
    <p class="waiting-note" role="status">
      <strong>Finding out who is playing…</strong>
      <progress aria-label="Analysis" value={mix.planning.analyzed} />
      {desk && <span class="muted">You can press play already.</span>}
    </p>
  );
}
