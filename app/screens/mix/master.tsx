// The settings that hold for the whole mix.

import { formatDecibels, formatPercent } from "../../../src/core/format.js";
import type { Decibels } from "../../../src/core/units.js";
import { CEILING } from "../../../src/dsp/true-peak.js";
import { DEFAULT_UNMASK_DEPTH, UNMASK_DEPTH_RANGE, WIDTH_RANGE } from "../../../src/mix/plan/settings.js";
import type { Master } from "../../engine/listening.js";
import { methodsIn } from "../../state/formats.js";
import { wordsOf } from "../../state/jobs.js";
import { partsOf } from "../../state/parts.js";
import type { Session } from "../../state/session.js";
import { Button, SelectField } from "../../ui/controls.js";
import { Slider } from "../../ui/sliders.js";

const TARGETS = [undefined, -12, -14, -16, -18, -20, -23].map(
  (target) => [target, target ? `${target} LUFS` : "As it comes"] as const,
);

export function MasterSection({ mix, listening: { hearsCut } }: Session) {
  const master = mix.snapshot.value.master.value;
  const { method, width, unmask, unmaskDepth = DEFAULT_UNMASK_DEPTH, loudness } = mix.settings.value;
  const methods = methodsIn(mix.settings.value.format).map((name) => [name, name] as const);
  const setLoudness = (loudness?: Decibels): void => mix.change({ loudness });
  const hasLead = unmask === true || (mix.outcome.value?.lineup.lead.length ?? 0) > 0;
  const parts = partsOf(mix).map(({ tracks, title }) => {
    const names = tracks.map((track) => mix.planning.names[track]);
    return [names.find((name) => name === unmask) ?? names[0], title] as const;
  });
  return (
    <section class="panel master" aria-label="The whole mix">
      <SelectField label="Method" value={method} options={methods} onChange={(method) => mix.change({ method })} />
      <Slider
        label="Width"
        {...{ ...WIDTH_RANGE, step: 0.05, value: width, text: formatPercent(width) }}
        onInput={(value) => mix.preview({ width: value })}
        onCommit={mix.commit}
      />
      <SelectField<boolean | string>
        label="Unmask"
        title="The other tracks are lowered where and when they hide this one"
        value={unmask}
        options={[[false, "Off"], ...(hasLead ? [[true, "The lead"] as const] : []), ...parts]}
        onChange={(next) => {
          hearsCut.value = false;
          mix.change({ unmask: next });
        }}
      />
      <Slider
        label="Depth"
        {...{ ...UNMASK_DEPTH_RANGE, step: 0.5, value: unmaskDepth, text: `${unmaskDepth} dB` }}
        disabled={unmask === false}
        onInput={(value) => mix.preview({ unmaskDepth: value })}
        onCommit={mix.commit}
      />
      <SelectField label="Loudness" value={loudness} options={TARGETS} onChange={setLoudness} />
      <div class="output">
        <p class="hint">{[describeMaster(master), ...(master?.notices ?? []).map(wordsOf)].join(" ")}</p>
        {unmask !== false && (
          <Button
            title="Listen to only what unmasking takes away"
            aria-pressed={hearsCut.value}
            onClick={() => (hearsCut.value = !hearsCut.value)}
          >
            Hear the cut
          </Button>
        )}
      </div>
    </section>
  );
}

function describeMaster(master: Master | undefined): string {
  if (!master) return "Measuring the output…";
  const { gain, wantedGain, truePeak, loudness = null } = master;
  const isHeldDown = wantedGain - gain > 0.05;
  const peak = truePeak === null ? "is silent" : `peaks at ${formatDecibels(truePeak, "dBTP")}`;
  if (loudness === null) {
    return isHeldDown
      ? `The output is turned down ${formatDecibels(-gain)}, to peak at ${CEILING} dBTP.`
      : `The output ${peak}.`;
  }
  const reached = formatDecibels(loudness, "LUFS");
  return isHeldDown
    ? `The peaks allow only ${reached}: ${master.reduction ? "more limiting would crush it" : "Limit takes them down"}.`
    : `The output has ${reached}, and ${peak}.`;
}
