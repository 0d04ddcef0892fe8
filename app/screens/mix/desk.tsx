import { useState } from "preact/hooks";
import type { LeftOutTrack } from "../../../src/audio/tracks/song.js";
import { formatCount } from "../../../src/core/format.js";
import { type Part, partsOf } from "../../state/parts.js";
import { Button, IconButton } from "../../ui/controls.js";
import { Strip } from "./strip.js";
import type { DeskProps } from "./track-controls.js";
import { TrackDialog } from "./track-dialog.js";

const REASONS: Readonly<Record<LeftOutTrack["reason"], string>> = {
  mixdown: "left out: a mix of other tracks",
  click: "left out: a click",
  copy: "left out: a copy of another track",
  take: "left out: a punch-in",
  timecode: "left out: timecode",
  speech: "left out: talkback or spoken cues",
  excluded: "left out by you",
};

/** A strip for each part, with those of its tracks folded under it. */
export function Desk(props: DeskProps) {
  const { mix, song } = props;
  const parts = partsOf(mix);
  const [edited, setEdited] = useState<string>();
  const track = song.tracks.findIndex(({ name }) => name === edited);
  /** Only a kit begins folded. */
  const [toggled, setToggled] = useState<Readonly<Record<string, boolean>>>({});
  const isOpen = ({ name, instrument }: Part): boolean => (instrument !== "drums") !== (toggled[name] === true);
  const more = (name: string) => (
    <IconButton icon="more" label={`More for ${name}`} disabled={!mix.outcome.value} onClick={() => setEdited(name)} />
  );
  const fold = (part: Part) => (
    <IconButton
      icon="fold"
      label={`The ${formatCount(part.tracks.length, "track")} of ${part.name}`}
      aria-expanded={isOpen(part)}
      onClick={() => setToggled({ ...toggled, [part.name]: !toggled[part.name] })}
    />
  );
  return (
    <section class="panel desk" aria-label="Desk">
      <div class="strip heads" aria-hidden="true">
        <span>Track</span>
        <span>Level, dB</span>
        <span>Position</span>
      </div>
      <ul>
        {parts.map((part) => (
          <li key={part.name}>
            <Strip {...props} channel={part}>
              {part.members.length > 0 ? fold(part) : more(part.name)}
            </Strip>
            {isOpen(part) &&
              part.members.map((member) => (
                <Strip key={member.name} {...props} channel={member} isMember>
                  {more(member.name)}
                </Strip>
              ))}
          </li>
        ))}
        {song.leftOut.map(({ name, reason }) => (
          <li key={name} class="left-out">
            <p>
              <bdi>{name}</bdi> <small>{REASONS[reason]}</small>
            </p>
            <Button aria-label={`Bring back ${name}`} onClick={() => mix.setLeftOut(name, false)}>
              Bring back
            </Button>
          </li>
        ))}
      </ul>
      {parts.some((part) => part.isGuess) && (
        <p class="hint">
          A question mark shows an instrument that was guessed. Correct it under ⋯ on the track’s strip.
        </p>
      )}
      {track >= 0 && <TrackDialog {...props} track={track} onClose={() => setEdited(undefined)} />}
    </section>
  );
}
