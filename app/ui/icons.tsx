import type { Instrument } from "../../src/lineup/instruments.js";

/** Strokes on a grid of 20 by 20. */
const PATHS = {
  play: "M7 4.5v11l9-5.5z",
  pause: "M6 5h2v10H6zM12 5h2v10h-2z",
  loop: "M4 9.5V9a3 3 0 0 1 3-3h9m-2.5-2.5L16 6l-2.5 2.5M16 10.5v.5a3 3 0 0 1-3 3H4m2.5 2.5L4 14l2.5-2.5",
  loopStart: "M9 4H6v12h3m1-6h6m-2.5-2.5L16 10l-2.5 2.5",
  loopEnd: "M11 4h3v12h-3m-1-6H4m2.5-2.5L4 10l2.5 2.5",
  undo: "M7.5 4.5 4 8l3.5 3.5M4 8h8a4 4 0 0 1 0 8H9",
  redo: "M12.5 4.5 16 8l-3.5 3.5M16 8H8a4 4 0 0 0 0 8h3",
  close: "m5.5 5.5 9 9m0-9-9 9",
  download: "M10 3.5v9M6.5 9l3.5 3.5L13.5 9M4 16h12",
  theme: "M10 3.5a6.5 6.5 0 1 0 0 13 6.5 6.5 0 0 0 0-13zv13m2-12v11m2-10v9",
  keys: "M3 5.5h14v9H3zM6 8.5h.01m2.65 0h.01m2.65 0h.01M14 8.5h.01M7 11.7h6",
  more: "M4.5 10h.01M10 10h.01m5.49 0h.01",
  fold: "m6 8 4 4 4-4",
  pin: "M7.5 3.5h5M8.5 3.5V8L6 11.5h8L11.5 8V3.5M10 11.5v5",
  speaker: "M5.5 2.5h9v15h-9zM10 9.5a2.5 2.5 0 1 0 0 5 2.5 2.5 0 0 0 0-5zM10 6h.01",
  volume: "M3.5 8v4h2.7l3.8 3.2V4.8L6.2 8zM13 7.5a3.5 3.5 0 0 1 0 5m2-7.2a6.6 6.6 0 0 1 0 9.4",
};

export type IconName = keyof typeof PATHS;

export function Icon({ name }: { name: IconName }) {
  return (
    <svg class={`icon ${name}`} viewBox="0 0 20 20" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}

/** Strokes on a grid of 24 by 24. */
const DRUM = "M4 11c0-1.7 3.6-3 8-3s8 1.3 8 3-3.6 3-8 3-8-1.3-8-3v6c0 1.7 3.6 3 8 3s8-1.3 8-3v-6M8 13.7v5.8m8-5.8v5.8";
const STICKS = "M5 3l5.5 7.5M19 3l-5.5 7.5";
const CYMBAL = "M3 10c3-1.5 6-2 7.5-3.5h3C15 8 18 8.5 21 10zM12 4v2.5M12 10v8m-4 3 4-3 4 3";
const MICROPHONE = "M9 6a3 3 0 0 1 6 0v5a3 3 0 0 1-6 0zM6 11a6 6 0 0 0 12 0M12 17v4m-3.5 0h7";
const BODY =
  "M13 8.5c-2-1.7-4.3-.8-4.7 1-.3 1.3-1 1.7-2.3 2-3.5.8-3.7 4.5-1.1 7.6 3.1 2.6 6.8 2.4 7.6-1.1.3-1.3.7-2 2-2.3 1.8-.4 2.7-2.7 1-4.7z";
const NOTE = "M9 17V6l10-2v11M9 17a2.5 2.5 0 1 1-5 0 2.5 2.5 0 0 1 5 0zm10-2a2.5 2.5 0 1 1-5 0 2.5 2.5 0 0 1 5 0z";

const INSTRUMENT_PATHS: Partial<Record<Instrument, string>> = {
  kick: "M12 3.5a8 8 0 1 0 0 16 8 8 0 0 0 0-16zm0 6a2 2 0 1 0 0 4 2 2 0 0 0 0-4zM6.5 17.5 4 21m13.5-3.5L20 21",
  snare: DRUM + STICKS,
  drums: DRUM + STICKS,
  tom: "M5 7c0-1.7 3.1-3 7-3s7 1.3 7 3-3.1 3-7 3-7-1.3-7-3v10c0 1.7 3.1 3 7 3s7-1.3 7-3V7M9 9.8v10m6-10v10",
  "hi-hat": `${CYMBAL}M5 12.5h14`,
  cymbal: CYMBAL,
  overheads: CYMBAL,
  room: "M4 20V9l8-5 8 5v11zM9 16v-3m3 4v-6m3 5v-3",
  percussion: "M14.5 3a5 5 0 1 0 0 11 5 5 0 0 0 0-11zM10.8 12.2 4 20.5M10.5 5.5l8 6",
  bass: "M11 10.5c-1.5-2-2.5-1-2.7.5C8 12.5 7 13 5.5 13.5c-3 1.2-2.7 3.7-.6 5.6 1.9 2.1 4.4 2.4 5.6-.6C11 17 11.5 16 13 15.7c1.5-.2 1.5-1.7.5-2.7M9 15 21 3m-3.5 1.5-1-1m3 3 1 1M6 15.5 8.5 18",
  guitar: `${BODY}M11.5 12.5 20 4m-1.5-1L21 5.5M6.5 15.5l2 2`,
  keys: "M3 6h18v12H3zM7.5 18v-5m4.5 5v-5m4.5 5v-5M7 6v7h1V6m3.5 0v7h1V6M16 6v7h1V6",
  synth: "M3 16 9 7v10l6-10v10l6-9",
  strings: "M12 2v14M10 8c-3 0-3.5 3-1.5 5-3.5 2-3 8 3.5 8s7-6 3.5-8c2-2 1.5-5-1.5-5zM10.5 17h3M4 17l16-5",
  brass: "M2.5 9.5v3m0-1.5H14c3 0 5.5-1.5 7-4v9c-1.5-2.5-4-4-7-4M8 11V8m3 3V8m3 3V8M8 12a2 2 0 0 0 0 4h5a2 2 0 0 0 0-4",
  woodwind: "M5 3.5h2.5c1.5 0 2 1 2 2.5v10a4.5 4.5 0 0 0 9 0v-2l2-1.5-5.5-2.5v6a1.2 1.2 0 0 1-2.5 0V8c0-3-2-4.5-5-4.5",
  "lead-vocal": MICROPHONE,
  "vocal-double": MICROPHONE,
  "backing-vocal":
    "M10 4a3.5 3.5 0 1 0 0 7 3.5 3.5 0 0 0 0-7zM3.5 20a6.5 6 0 0 1 13 0M17 6.5a3.5 3.5 0 0 1 0 4m2.5-6a7 7 0 0 1 0 8",
  effects: "M11 4l1.8 5.2L18 11l-5.2 1.8L11 18l-1.8-5.2L4 11l5.2-1.8zM19 16v5m-2.5-2.5h5",
};

export function InstrumentIcon({ instrument }: { instrument: Instrument | null }) {
  return (
    <svg class="icon instrument" viewBox="0 0 24 24" aria-hidden="true">
      <path d={(instrument && INSTRUMENT_PATHS[instrument]) ?? NOTE} />
    </svg>
  );
}
