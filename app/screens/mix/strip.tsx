import type { ComponentChildren } from "preact";
import { formatCount, formatDecibels, round } from "../../../src/core/format.js";
import { instrumentInWords } from "../../../src/lineup/instruments.js";
import { middleOf } from "../../state/mix.js";
import { type Channel, subjectOf } from "../../state/parts.js";
import { Button } from "../../ui/controls.js";
import { InstrumentIcon } from "../../ui/icons.js";
import { NumberInput, Range } from "../../ui/sliders.js";
import { type DeskProps, Level, panPot, Title } from "./track-controls.js";

/** In dB. More can be typed. */
const FADER = { min: -40, max: 24, step: 0.5 };

interface StripProps extends DeskProps {
  channel: Channel;
  /** Whether it is one of several tracks of a part. */
  isMember?: boolean;
  /** The button at its end. */
  children: ComponentChildren;
}

export function Strip({ mix, listening, desk, pointed, channel, isMember = false, children }: StripProps) {
  const { tracks, instrument } = channel;
  const subject = subjectOf(channel);
  const level = round(middleOf(mix.faders.value, tracks), 1);
  const { position, isPinned, readout, text, letGo, keys } = panPot(mix, tracks);
  const isMuted = tracks.every((track) => mix.tracks.value[track].muted);
  const isSoloed = tracks.every((track) => listening.soloed.value.has(track));
  const setLevel = (value: number): void => {
    mix.previewFader(tracks, value);
    mix.commit();
  };
  const toggle = (action: "Mute" | "Solo", isOn: boolean, onClick: () => void) => (
    <Button class={action} aria-label={`${action} ${subject}`} aria-pressed={isOn} title={action} onClick={onClick}>
      {action[0]}
    </Button>
  );
  return (
    <div
      class={isMember ? "strip member" : "strip"}
      data-pointed={tracks.some((track) => pointed.value.includes(track))}
      data-silent={tracks.every((track) => !listening.audible.value[track])}
      style={{ "--track": channel.color }}
      onPointerEnter={() => (pointed.value = tracks)}
      onPointerLeave={() => (pointed.value = [])}
    >
      <div class="name" title={channel.name}>
        <InstrumentIcon instrument={instrument} />
        <Title text={channel.title} />
        <small>{kindOf(channel, mix.outcome.value !== undefined)}</small>
      </div>
      <div class="listen">
        {toggle("Mute", isMuted, () => mix.changeTracks(tracks, { muted: !isMuted }))}
        {toggle("Solo", isSoloed, () => listening.toggleSolo(tracks))}
      </div>
      <div class="fader">
        <Level class="meter" {...{ desk, tracks }} />
        <Range
          label={`Fader of ${subject}`}
          {...{ ...FADER, value: level, text: formatDecibels(level) }}
          onInput={(value) => mix.previewFader(tracks, value)}
          onCommit={mix.commit}
          onDblClick={() => mix.changeTracks(tracks, { gain: 0 })}
        />
        <NumberInput label={`Gain of ${subject}, in dB`} value={level} onChange={setLevel} />
      </div>
      <div class="pan" data-pinned={isPinned}>
        <Range
          // The stage already has a control named "Position of" each whole part.
          label={`${isMember ? "Position" : "Pan"} of ${subject}`}
          {...{ min: -1, max: 1, step: 0.01, value: position, text, ...keys }}
          onInput={(value) => mix.previewPosition(tracks, value)}
          onCommit={mix.commit}
          onDblClick={letGo}
        />
        <span aria-hidden="true">{readout}</span>
      </div>
      {children}
    </div>
  );
}

/** What stands under its name. A question mark follows only the instrument, since the count is no guess. */
function kindOf({ tracks, instrument, isGuess }: Channel, isAnalyzed: boolean): string {
  const unknown = isAnalyzed ? "not recognized" : "";
  const kind = instrument ? `${instrumentInWords(instrument)}${isGuess ? "?" : ""}` : unknown;
  if (tracks.length === 1) return kind;
  return `${isGuess ? `${kind} ` : ""}${formatCount(tracks.length, "track")}`;
}
