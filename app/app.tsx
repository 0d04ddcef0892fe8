import { signal } from "@preact/signals";
import { useEffect, useState } from "preact/hooks";
import { formatCount, formatHertz } from "../src/core/format.js";
import { LocateScreen } from "./screens/locate/screen.js";
import { MaskingScreen } from "./screens/masking/screen.js";
import { MixScreen } from "./screens/mix/screen.js";
import { MoveScreen } from "./screens/move/screen.js";
import { type Delivery, readDrop } from "./state/files.js";
import { messages, showError } from "./state/jobs.js";
import { openToLocate } from "./state/locate.js";
import { openToMove } from "./state/move.js";
import { chooseSong, openFiles, session } from "./state/session.js";
import { toggleTheme } from "./state/theme.js";
import { IconButton, Select } from "./ui/controls.js";
import { KeysDialog, useShortcuts } from "./ui/shortcuts.js";
import { JobBars, Messages } from "./ui/status.js";

const SCREENS = [
  { name: "Mix", View: MixScreen, open: openFiles, drop: "Drop stems, a folder or a plan" },
  { name: "Masking", View: MaskingScreen, open: openFiles, drop: "Drop stems or a folder" },
  { name: "Move", View: MoveScreen, open: openToMove, drop: "Drop a track to move" },
  { name: "Locate", View: LocateScreen, open: openToLocate, drop: "Drop a stereo mix" },
];

const hash = signal(location.hash);
addEventListener("hashchange", () => {
  hash.value = location.hash;
  messages.value = [];
});
const hashOf = ({ name }: { name: string }): string => `#${name.toLowerCase()}`;

export function App() {
  const screen = SCREENS.find((one) => hashOf(one) === hash.value) ?? SCREENS[0];
  const open = screen.open === openFiles ? session.value : undefined;
  const [showsKeys, setShowsKeys] = useState(false);
  const isDragging = useDrop(screen.open);
  useShortcuts({ "?": () => setShowsKeys(true) });
  return (
    <>
      <header class="masthead">
        <h1>
          <img src="icon.svg" alt="" /> panweave
        </h1>
        <nav aria-label="Screens">
          {SCREENS.map((one) => (
            <a key={one.name} href={hashOf(one)} aria-current={one === screen ? "page" : undefined}>
              {one.name}
            </a>
          ))}
        </nav>
        <p class="song">
          {open && <bdi>{open.source.title}</bdi>}
          {open && ` · ${formatCount(open.song.tracks.length, "track")} · ${formatHertz(open.song.sampleRate)}`}
        </p>
        {open?.song.songs && (
          <Select
            label="Song"
            value={open.song.name ?? ""}
            options={open.song.songs.map((name) => [name, name])}
            onChange={chooseSong}
          />
        )}
        <IconButton icon="keys" label="Keyboard shortcuts" shortcut="?" onClick={() => setShowsKeys(true)} />
        <IconButton icon="theme" label="Switch between light and dark" onClick={toggleTheme} />
      </header>
      <Messages />
      <screen.View />
      <JobBars />
      {showsKeys && <KeysDialog onClose={() => setShowsKeys(false)} />}
      {isDragging && <div class="drop">{screen.drop}</div>}
    </>
  );
}

/** Takes files dropped anywhere on the page, and tells whether any are held over it. */
function useDrop(open: (delivery: Delivery) => Promise<void>): boolean {
  const [isDragging, setDragging] = useState(false);
  useEffect(() => {
    const onDrag = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      setDragging(event.type === "dragleave" ? event.relatedTarget !== null : event.type !== "drop");
      if (event.type === "drop") readDrop(event.dataTransfer).then(open).catch(showError);
    };
    const stop = new AbortController();
    for (const type of ["dragenter", "dragover", "dragleave", "drop"] as const) addEventListener(type, onDrag, stop);
    // Pointer events pause during a drag, so one that comes says the drag is over, however it ended.
    addEventListener("pointermove", () => setDragging(false), stop);
    return () => stop.abort();
  }, [open]);
  return isDragging;
}
