import type { MixPlayer } from "../player/mix-player.js";
import { Segments } from "./controls.js";
import { useShortcuts } from "./hooks.js";

export function BeforeAfter({ desk: { hearsAfter } }: { desk: MixPlayer }) {
  useShortcuts({ b: () => (hearsAfter.value = !hearsAfter.value) });
  return (
    <div title="The plain sum or the panned mix, at equal loudness (B)">
      <Segments
        label="What you hear"
        value={hearsAfter.value}
        options={[
          [false, "Before"],
          [true, "After"],
        ]}
        onChange={(value: boolean) => (hearsAfter.value = value)}
      />
    </div>
  );
}
