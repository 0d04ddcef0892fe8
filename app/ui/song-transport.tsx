import type { Session } from "../state/session.js";
import { Button, bind, Segments } from "./controls.js";
import { useShortcuts } from "./shortcuts.js";
import { Transport } from "./transport.js";

const BEFORE_AFTER = [
  [false, "Before"],
  [true, "After"],
] as const;
const SNAPSHOTS = [..."AB"].map((letter, index) => [index, letter] as const);

/** A song's transport, where the browser can play it. */
export function SongTransport(session: Session) {
  if (!session.desk) return null;
  return (
    <Transport player={session.desk.player}>
      <Comparison {...session} />
    </Transport>
  );
}

/** The switches between the plain sum and the mix, and between two snapshots of the settings. */
function Comparison({ mix, listening: { hearsAfter } }: Session) {
  const hasTwo = mix.snapshots.value.length > 1;
  const current = mix.current.value;
  const switchTo = (snapshot: number): void => {
    mix.switchTo(snapshot);
    hearsAfter.value = true;
  };
  useShortcuts({ b: () => (hearsAfter.value = !hearsAfter.value), a: () => switchTo(1 - current) });
  return (
    <>
      <div title="The plain sum or the panned mix, at equal loudness (B)">
        <Segments label="What you hear" options={BEFORE_AFTER} {...bind(hearsAfter)} />
      </div>
      <div class="group" title="Two sets of your settings, at equal loudness. B begins as a copy of A. (A)">
        <Segments label="Snapshot" value={current} options={SNAPSHOTS} onChange={switchTo} />
        {hasTwo && (
          <Button class="quiet keep" title="Keep this one, and give up the other" onClick={() => mix.keepOnlyCurrent()}>
            Keep {"AB"[current]}
          </Button>
        )}
      </div>
    </>
  );
}
