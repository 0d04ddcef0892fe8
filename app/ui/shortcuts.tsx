import { useEffect, useRef } from "preact/hooks";
import { Dialog } from "./dialog.js";

/**
 * Binds keys, named as `b`, `Space` or `Ctrl+Shift+z`, where Ctrl is also the Mac's Command. A key is left alone
 * where the focused control needs it, and while a dialog is open over `scope`.
 */
export function useShortcuts(actions: Readonly<Record<string, () => void>>, scope: "page" | "dialog" = "page"): void {
  const latest = useRef(actions);
  latest.current = actions;
  useEffect(() => {
    const onKey = (event: KeyboardEvent): void => {
      const action = latest.current[nameOf(event)];
      const isOnTop = (scope === "dialog") === (document.querySelector("dialog[open]") !== null);
      if (!action || !isOnTop || event.altKey || event.defaultPrevented || needsKey(event)) return;
      event.preventDefault();
      if (!event.repeat) action();
    };
    addEventListener("keydown", onKey);
    return () => removeEventListener("keydown", onKey);
  }, [scope]);
}

function nameOf({ key, ctrlKey, metaKey, shiftKey }: KeyboardEvent): string {
  const plain = key === " " ? "Space" : key.toLowerCase();
  return ctrlKey || metaKey ? `Ctrl+${shiftKey ? "Shift+" : ""}${plain}` : plain;
}

/** Space presses a button that was reached by keyboard. After a click it plays, as it does in a DAW. */
function needsKey({ target, key }: KeyboardEvent): boolean {
  if (!(target instanceof Element)) return false;
  if (target.matches("input[type=text], input[type=number], select option")) return true;
  return (
    key === " " && target !== lastClicked && target.matches("button, summary, select, [type=radio], [type=checkbox]")
  );
}

let lastClicked: Element | null = null;
addEventListener("pointerup", () => setTimeout(() => (lastClicked = document.activeElement)));
addEventListener("keydown", ({ key }) => {
  if (key === "Tab") lastClicked = null;
});

const KEYS = [
  [["Space"], "Play or pause"],
  [["B"], "Before or after, at equal loudness"],
  [["A"], "Snapshot A or B, at equal loudness"],
  [["M"], "Mono"],
  [["L"], "Loop"],
  [["I", "O"], "Start or end the loop at the playhead"],
  [["←", "→"], "Pin the focused track, and move it; with Shift, finely"],
  [["C"], "Center the focused track"],
  [["Delete"], "Hand the focused track back to the method"],
  [["Ctrl Z", "Ctrl Shift Z"], "Undo or redo"],
] as const;

export function KeysDialog({ onClose }: { onClose(): void }) {
  return (
    <Dialog title="Keyboard shortcuts" onClose={onClose}>
      <dl class="keys">
        {KEYS.map(([keys, action]) => (
          <div key={action}>
            <dt>
              {keys.map((key) => (
                <kbd key={key}>{key}</kbd>
              ))}
            </dt>
            <dd>{action}</dd>
          </div>
        ))}
      </dl>
    </Dialog>
  );
}
