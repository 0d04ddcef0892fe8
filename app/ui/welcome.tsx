import type { ComponentChildren } from "preact";
import { trackColor } from "../../src/report/charts/colors.js";
import type { Delivery } from "../state/files.js";
import { Button, FileButton } from "./controls.js";

/** A few strokes for each screen, in the tracks' colors. */
const PICTURES = {
  mix: [
    "M120 112C120 84 52 92 48 62S96 34 92 8",
    "M120 112C120 84 188 92 192 62S144 34 148 8",
    "M120 112C120 84 156 88 150 62S40 42 36 8",
    "M120 112C120 84 84 88 90 62S200 42 204 8",
  ],
  masking: ["M16 104C62 104 62 18 98 18S136 104 186 104", "M58 104C108 104 108 44 142 44S178 104 224 104"],
  move: ["M24 96H216", "M40 76C60 10 120 10 136 70", "M146 72h.1"],
  locate: ["M120 108 46 56", "M120 108 96 26", "M120 108 150 12", "M120 108 206 62"],
};

interface WelcomeProps {
  title: string;
  picture: keyof typeof PICTURES;
  takes: "file" | "files";
  children: ComponentChildren;
  onOpen(delivery: Delivery): unknown;
  onDemo(): unknown;
}

/** A screen with nothing open yet. */
export function Welcome({ title, picture, takes, children, onOpen, onDemo }: WelcomeProps) {
  return (
    <main class="welcome">
      <section>
        <svg viewBox="0 0 240 120" aria-hidden="true">
          {PICTURES[picture].map((d, index) => (
            <path key={d} d={d} stroke={trackColor(index)} stroke-width={d.endsWith("h.1") ? 26 : 8} />
          ))}
        </svg>
        <h2>{title}</h2>
        <p>{children}</p>
        <div class="group">
          <FileButton takes={takes} class="primary" onOpen={onOpen}>
            {takes === "file" ? "Choose a file" : "Choose stems"}
          </FileButton>
          {takes === "files" && (
            <FileButton takes="folder" onOpen={onOpen}>
              Choose a folder
            </FileButton>
          )}
          <Button onClick={() => onDemo()}>Try the demo song</Button>
        </div>
        <p class="hint">WAV, AIFF, FLAC, MP3, Ogg, Opus or M4A. Your audio never leaves this computer.</p>
      </section>
    </main>
  );
}
