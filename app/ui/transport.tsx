import { computed, useComputed } from "@preact/signals";
import type { ComponentChildren } from "preact";
import { useLayoutEffect, useMemo } from "preact/hooks";
import { formatPercent, formatTime } from "../../src/core/format.js";
import type { Milliseconds, Seconds } from "../../src/core/units.js";
import { mono, type Player, volume } from "../player/player.js";
import { Button, IconButton } from "./controls.js";
import { Icon } from "./icons.js";
import { useShortcuts } from "./shortcuts.js";
import { Range } from "./sliders.js";

const ARROW_STEP: Seconds = 5;
/** A player goes on this long after its transport has gone, in case the next screen shows it too. */
const HANDOVER: Milliseconds = 100;
const PLAYHEAD_STEPS = 600;

const pauseTimers = new WeakMap<Player, number>();

interface TransportProps {
  player: Player;
  scope?: "page" | "dialog";
  /** The screen's own switches. */
  children?: ComponentChildren;
}

/** Play, seek, loop, mono and volume. A player stops when no transport shows it. */
export function Transport({ player, scope, children }: TransportProps) {
  const { song, looping, playing } = player;
  const elapsed = useComputed(() => formatTime(Math.floor(player.position.value / song.sampleRate)));
  const toggleLoop = () => (looping.value = !looping.value);
  const toggleMono = () => (mono.value = !mono.value);
  const [markStart, markEnd] = [() => player.mark("start"), () => player.mark("end")];
  useShortcuts({ Space: () => player.toggle(), l: toggleLoop, m: toggleMono, i: markStart, o: markEnd }, scope);
  useLayoutEffect(() => {
    clearTimeout(pauseTimers.get(player));
    const pauseSoon = () => window.setTimeout(() => player.pause(), HANDOVER);
    return () => void pauseTimers.set(player, pauseSoon());
  }, [player]);

  return (
    <section class="transport" aria-label="Transport">
      <IconButton
        class="primary round"
        icon={playing.value ? "pause" : "play"}
        label={playing.value ? "Pause" : "Play"}
        shortcut="Space"
        onClick={() => player.toggle()}
      />
      <span class="clock">
        <b>{elapsed}</b> / {formatTime(song.length / song.sampleRate)}
      </span>
      <Timeline player={player} />
      <div class="group">
        <IconButton icon="loopStart" label="Start the loop here" shortcut="I" onClick={markStart} />
        <IconButton icon="loop" label="Loop" shortcut="L" aria-pressed={looping.value} onClick={toggleLoop} />
        <IconButton icon="loopEnd" label="End the loop here" shortcut="O" onClick={markEnd} />
      </div>
      <div class="switches">
        {children}
        <Button aria-pressed={mono.value} title="Listen in mono (M)" onClick={toggleMono}>
          Mono
        </Button>
        <div class="group volume">
          <Icon name="volume" />
          <Range
            label="Volume"
            {...{ min: 0, max: 1, step: 0.02, value: Math.sqrt(volume.value), text: formatPercent(volume.value) }}
            onInput={(value) => (volume.value = value * value)}
          />
        </div>
      </div>
    </section>
  );
}

function Timeline({ player }: { player: Player }) {
  const { length, sampleRate } = player.song;
  // Each change has the whole waveform painted again, so the playhead waits until it has about a pixel to go.
  const step = Math.min(length / PLAYHEAD_STEPS, sampleRate);
  const stepped = useMemo(() => computed(() => Math.floor(player.position.value / step)), [player]).value;
  const position = useMemo(() => player.position.peek(), [player, stepped, player.playing.value]);
  const [overview, region] = [player.overview.value, player.region.value];
  const percent = (samples: number): string => `${(100 * samples) / length}%`;
  const waveform = useMemo(() => {
    const loudest = Math.max(1e-9, ...(overview?.levels ?? []));
    const bars = overview?.levels.map((level, x) => `M${x + 0.5} ${-level / loudest}v${(2 * level) / loudest}`);
    return (
      <svg viewBox={`0 -1 ${overview?.levels.length ?? 1} 2`} preserveAspectRatio="none" aria-hidden="true">
        <path d={bars?.join("")} />
      </svg>
    );
  }, [overview]);
  const jump = (event: KeyboardEvent): void => {
    const direction = { ArrowLeft: -1, ArrowDown: -1, ArrowRight: 1, ArrowUp: 1 }[event.key];
    if (!direction) return;
    event.preventDefault();
    player.seek(player.position.peek() + direction * ARROW_STEP * sampleRate);
  };
  return (
    <div class="timeline" style={{ "--played": percent(position) }}>
      {player.looping.value && region.end - region.start < length && (
        <i class="region" style={{ left: percent(region.start), width: percent(region.end - region.start) }} />
      )}
      {waveform}
      <input
        type="range"
        aria-label="Playhead"
        aria-valuetext={formatTime(position / sampleRate)}
        max={length}
        value={position}
        onInput={(event) => player.seek(event.currentTarget.valueAsNumber)}
        onKeyDown={jump}
      />
    </div>
  );
}
