// The live goniometer, with readings of balance and correlation.
import { useEffect, useRef, useState } from "preact/hooks";
import { round } from "../../../src/core/format.js";
import { formatPosition, positionOfGains } from "../../../src/dsp/pan.js";
import type { MixPlayer } from "../../player/mix-player.js";

/** Pixels across. */
const SIZE = 84;
/** The share of a meter's reading that is left after one frame, which gives it about a third of a second. */
const MEMORY = 0.9;
/** Figures that changed at every frame could not be read. */
const FRAMES_PER_READING = 4;

const SILENCE = { left: 0, right: 0, cross: 0, peak: 0 };

/** The decaying sums of L², R² and L·R, and the decaying peak. */
type Reading = Readonly<typeof SILENCE>;

export function Scope({ desk }: { desk: MixPlayer }) {
  const { player } = desk;
  const canvas = useRef<HTMLCanvasElement>(null);
  const [{ left, right, cross }, setReading] = useState(SILENCE);
  const playing = player.playing.value;

  useEffect(() => {
    const pen = canvas.current?.getContext("2d");
    if (!pen || !playing) return;
    const { taps } = player.monitor;
    const sides = taps.map((tap) => new Float32Array(tap.fftSize));
    let [reading, frames] = [SILENCE, 0];
    // It keeps time with the tracks' meters, so that the page is drawn once for them all.
    return desk.peaks.subscribe(() => {
      if (document.hidden) return;
      for (const [side, tap] of taps.entries()) tap.getFloatTimeDomainData(sides[side]);
      reading = update(reading, sides);
      trace(pen, sides, reading.peak);
      if (frames++ % FRAMES_PER_READING === 0) setReading(reading);
    });
  }, [desk, playing]);

  const sounds = left + right > 1e-9;
  const balance = sounds ? positionOfGains(Math.sqrt(left), Math.sqrt(right)) : null;
  const correlation = sounds ? cross / (Math.sqrt(left * right) || 1) : null;
  return (
    <div class="scope">
      <div class="goniometer" role="img" aria-label="Goniometer">
        <svg viewBox="-68 -68 136 136" aria-hidden="true">
          <circle r="67.5" />
          <path d="M0-67V67M-67 0H67M-47-47 47 47M47-47-47 47" />
          <text x="-60" y="-54">
            L
          </text>
          <text x="60" y="-54">
            R
          </text>
        </svg>
        <canvas ref={canvas} width={SIZE * devicePixelRatio} height={SIZE * devicePixelRatio} />
      </div>
      <p class="reading">
        <span class="muted">Balance</span> <b>{balance === null ? "–" : formatPosition(balance)}</b>
      </p>
      <p class="reading">
        <span class="muted">Correlation</span> <b>{correlation === null ? "–" : round(correlation, 2).toFixed(2)}</b>
      </p>
    </div>
  );
}

function update(before: Reading, [lefts, rights]: readonly Float32Array[]): Reading {
  let left = MEMORY * before.left;
  let right = MEMORY * before.right;
  let cross = MEMORY * before.cross;
  let peak = 0.99 * before.peak;
  for (let i = 0; i < lefts.length; i++) {
    left += lefts[i] * lefts[i];
    right += rights[i] * rights[i];
    cross += lefts[i] * rights[i];
    peak = Math.max(peak, Math.abs(lefts[i]) + Math.abs(rights[i]));
  }
  return { left, right, cross, peak };
}

/** Side across and mid up, over what remains of earlier frames. */
function trace(pen: CanvasRenderingContext2D, [lefts, rights]: readonly Float32Array[], peak: number): void {
  const radius = pen.canvas.width / 2;
  const scale = radius / Math.max(peak, 1e-3);
  const dot = devicePixelRatio;
  pen.globalCompositeOperation = "destination-out";
  pen.globalAlpha = 0.35;
  pen.fillRect(0, 0, 2 * radius, 2 * radius);
  pen.globalCompositeOperation = "source-over";
  pen.globalAlpha = 0.6;
  pen.fillStyle = getComputedStyle(pen.canvas).color;
  for (let i = 0; i < lefts.length; i += 2) {
    pen.fillRect(radius + scale * (rights[i] - lefts[i]), radius - scale * (lefts[i] + rights[i]), dot, dot);
  }
}
