// The controls for what a mix is made for.
import type { Format } from "../../../src/space/format.js";
import { LAYOUT_NAMES } from "../../../src/space/speakers/layouts.js";
import { loadHead } from "../../state/head-file.js";
import type { Mix } from "../../state/mix.js";
import { FileButton, IconButton, Segments, Select } from "../../ui/controls.js";

const KINDS = {
  Speakers: undefined,
  Headphones: { format: "binaural" },
  Surround: { format: "vbap", layout: "5.1" },
} as const;
const KIND_NAMES = ["Speakers", "Headphones", "Surround"] as const;

const LAYOUTS: readonly (readonly [Format, string])[] = [
  ...LAYOUT_NAMES.map((layout) => [{ format: "vbap", layout }, layout] as const),
  ...[1, 2, 3].map((order) => [{ format: "ambix", order }, `AmbiX, order ${order}`] as const),
];

export function FormatSwitch({ mix }: { mix: Mix }) {
  const { format } = mix.settings.value;
  return (
    <Segments<keyof typeof KINDS>
      label="Mix for"
      value={!format ? "Speakers" : format.format === "binaural" ? "Headphones" : "Surround"}
      options={KIND_NAMES.map((kind) => [kind, kind] as const)}
      onChange={(kind) => mix.changeFormat(KINDS[kind])}
    />
  );
}

/** The layout of a surround mix, and whose head is listened through. */
export function FormatDetails({ mix }: { mix: Mix }) {
  const { format, hrtf } = mix.settings.value;
  const listed = LAYOUTS.find(([one]) => JSON.stringify(one) === JSON.stringify(format))?.[0];
  return (
    <div class="format-details">
      {format && format.format !== "binaural" && (
        <Select
          label="Layout"
          value={listed ?? format}
          options={listed ? LAYOUTS : [...LAYOUTS, [format, "As in the plan"]]}
          onChange={(next) => mix.changeFormat(next)}
        />
      )}
      <span class="hint">
        {format?.format === "binaural" ? "For headphones only." : "Listen on headphones. The export has every channel."}
      </span>
      <FileButton
        takes="file"
        title="Open a SOFA file of your own head"
        onOpen={({ files }) => loadHead(mix, files[0])}
      >
        Head: {hrtf?.name ?? "KEMAR"}
      </FileButton>
      {hrtf && <IconButton icon="close" label="Back to KEMAR" onClick={() => mix.change({ hrtf: undefined })} />}
    </div>
  );
}
