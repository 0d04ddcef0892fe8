import { formatPercent, round } from "../../../src/core/format.js";
import { INSTRUMENTS, type Instrument, instrumentInWords } from "../../../src/lineup/instruments.js";
import { FAR_RANGE } from "../../../src/mix/plan/settings.js";
import type { Placement } from "../../state/mix-settings.js";
import { type Part, partsOf } from "../../state/parts.js";
import { Button, Check, SelectField } from "../../ui/controls.js";
import { Dialog } from "../../ui/dialog.js";
import { Slider } from "../../ui/sliders.js";
import { type DeskProps, panPot } from "./track-controls.js";

/** Shows one track's instrument, part and place, and lets the user correct them. */
export function TrackDialog({ mix, song, track, onClose }: DeskProps & { track: number; onClose(): void }) {
  const { name, place, instrument } = mix.tracks.value[track];
  const assessed = mix.outcome.value?.assessment.tracks[track];
  const found = instrument === undefined && assessed?.instrument;
  const pin = typeof place === "number" ? place : round(mix.positions.value[track], 2);
  const { mono } = mix.history.current.value.reading;
  const parts = partsOf(mix).filter(({ tracks }) => tracks.length > 1 || tracks[0] !== track);
  const own = parts.find(({ tracks }) => tracks.includes(track))?.tracks ?? [track];
  const far = mix.distances.value[track];
  const join = (part: Part | undefined): void => {
    const names = [...new Set([...(part?.tracks ?? []), track])].map((member) => song.tracks[member].name);
    const others = mix.settings.value.parts.map((told) => told.filter((member) => !names.includes(member)));
    mix.change({ parts: [...others.filter((told) => told.length > 0), names] });
  };
  const setMono = (isOn: boolean): void =>
    mix.changeReading({ mono: isOn ? [...mono, name] : mono.filter((one) => one !== name) });
  const leaveOut = (): void => {
    mix.setLeftOut(name, true);
    onClose();
  };
  return (
    <Dialog title={name} onClose={onClose}>
      <div class="form">
        <SelectField<Instrument | undefined>
          label="Instrument"
          value={instrument}
          options={[
            [
              undefined,
              found
                ? `${assessed?.sure ? "As found" : "A guess"}: ${instrumentInWords(found)}`
                : instrument
                  ? "As found"
                  : "Not known",
            ],
            ...INSTRUMENTS.map((kind) => [kind, instrumentInWords(kind)] as const),
          ]}
          onChange={(next) => mix.changeTracks([track], { instrument: next })}
        >
          It decides where the track may stand, and what auto-level does.
        </SelectField>
        <SelectField<Part | undefined>
          label="Part"
          value={parts.find(({ tracks }) => tracks.includes(track))}
          options={[[undefined, "On its own"], ...parts.map((part) => [part, `With ${part.title}`] as const)]}
          onChange={join}
        >
          The microphones of one player are one part, and move together.
        </SelectField>
        <SelectField<Placement>
          name="Place"
          label={`Place of ${name}`}
          value={place}
          options={[
            ["auto", "Auto"],
            ["center", "Center"],
            ["free", "Free"],
            [pin, `Pin ${panPot(mix, [track]).readout}`],
          ]}
          onChange={(next) => mix.changeTracks([track], { place: next })}
        >
          {assessed?.reason ? `Now: ${assessed.reason}.` : "Free lets a track move that would be held."}
        </SelectField>
        <Slider
          label="Distance"
          {...{ ...FAR_RANGE, step: 0.05, value: far, text: formatPercent(far) }}
          onInput={(value) => mix.previewDistance(own, value)}
          onCommit={mix.commit}
        />
        {(song.tracks[track].channelCount === 2 || mono.includes(name)) && (
          <Check label="Take this stereo file as mono" checked={mono.includes(name)} onChange={setMono} />
        )}
      </div>
      <footer>
        <Button disabled={song.tracks.length === 1} onClick={leaveOut}>
          Leave this track out
        </Button>
        {assessed && assessed.masking.before !== null && (
          <p class="hint">
            Its part is masked {formatPercent(assessed.masking.before)} before panning, and{" "}
            {formatPercent(assessed.masking.after)} after, by a model of hearing.
          </p>
        )}
      </footer>
    </Dialog>
  );
}
