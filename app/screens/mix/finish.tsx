// The switch for a mix to send, and one for each of its steps.
import { finishSettings, isFinished } from "../../state/mix-settings.js";
import type { Session } from "../../state/session.js";
import { Check } from "../../ui/controls.js";

const STEPS = [
  ["alignMics", "Align mics", "Brings the microphones on one source into time and polarity"],
  ["ride", "Ride", "Keeps the lead at an even level against the band"],
  ["reverb", "Reverb", "One room for all. Drag a player back to send it further in"],
  ["limit", "Limit", "Takes the peaks down, so that the loudness can be reached"],
] as const;

export function FinishSwitches({ mix }: Pick<Session, "mix">) {
  const [settings, traits] = [mix.settings.value, mix.outcome.value?.traits];
  return (
    <section class="panel finish" aria-label="Finishing">
      <Check
        label="Finish"
        class="all"
        title="A mix to send: every step that suits these tracks, at -14 LUFS"
        checked={traits !== undefined && isFinished(settings, traits)}
        disabled={!traits}
        onChange={(isOn) => traits && mix.change(finishSettings(traits, isOn))}
      />
      <Check
        label="Auto-level"
        title="Sets the faders"
        checked={settings.autoLevel}
        onChange={(autoLevel) => mix.change({ autoLevel })}
      />
      {STEPS.map(([name, label, title]) => (
        <Check
          key={name}
          {...{ label, title }}
          checked={settings[name] === true}
          onChange={(isOn) => mix.change({ [name]: isOn || undefined })}
        />
      ))}
    </section>
  );
}
