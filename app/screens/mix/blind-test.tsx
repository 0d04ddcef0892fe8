import { useEffect, useState } from "preact/hooks";
import { fileNamesFor } from "../../../src/audio/tracks/file-names.js";
import { formatRatings, letterOf, prepareTrial, type Trial } from "../../state/blind-test.js";
import { download } from "../../state/files.js";
import { cancelJob, runJob } from "../../state/jobs.js";
import type { Session } from "../../state/session.js";
import { Button } from "../../ui/controls.js";
import { Dialog } from "../../ui/dialog.js";
import { useShortcuts } from "../../ui/shortcuts.js";
import { Range } from "../../ui/sliders.js";
import { Transport } from "../../ui/transport.js";

const JOB = "Mixing an excerpt with every method";

interface BlindTestProps {
  session: Session;
  onClose(): void;
}

export function BlindTest({ session, onClose }: BlindTestProps) {
  const [trial, setTrial] = useState<Trial>();
  useEffect(() => {
    const player = session.desk?.player;
    if (!player) return;
    player.pause();
    const preparing = runJob(JOB, (task) => prepareTrial(session, player, task));
    preparing.then((ready) => (ready ? setTrial(ready) : onClose()));
    return () => {
      cancelJob(JOB);
      preparing.then((ready) => ready?.mixes.close());
    };
  }, []);
  return (
    <Dialog title="Blind test" onClose={onClose}>
      <p class="muted">
        The same passage by every method, shuffled and at equal loudness. One is not panned at all. Go between them with
        the number keys, and rate how clearly you hear every track.
      </p>
      {trial && <Ratings {...{ trial, session, onClose }} />}
    </Dialog>
  );
}

function Ratings({ trial, session, onClose }: BlindTestProps & { trial: Trial }) {
  const { methods, mixes } = trial;
  const [ratings, setRatings] = useState(methods.map(() => 50));
  const [isRevealed, setRevealed] = useState(false);
  const [favorite, ...tied] = methods.filter((_, index) => ratings[index] === Math.max(...ratings));
  const save = (): void =>
    download(fileNamesFor([session.source.title], " ratings.csv")[0], formatRatings(trial, ratings));
  const keepFavorite = (): void => {
    session.mix.change({ method: favorite });
    onClose();
  };
  useShortcuts(Object.fromEntries(methods.map((_, index) => [index + 1, () => mixes.listenTo(index)])), "dialog");
  return (
    <>
      <ol class="ratings">
        {methods.map((method, index) => (
          <li key={letterOf(index)}>
            <Button
              aria-label={`Listen to ${letterOf(index)}`}
              aria-pressed={mixes.solo.value === index}
              onClick={() => mixes.listenTo(index)}
            >
              {letterOf(index)} <kbd>{index + 1}</kbd>
            </Button>
            <Range
              label={`Rating of ${letterOf(index)}`}
              {...{ min: 0, max: 100, step: 1, value: ratings[index], text: `${ratings[index]} of 100` }}
              disabled={isRevealed}
              onInput={(rating) => setRatings(ratings.with(index, rating))}
            />
            <span>{ratings[index]}</span>
            <strong>{isRevealed && method}</strong>
          </li>
        ))}
      </ol>
      <Transport player={mixes.player} scope="dialog" />
      <footer>
        <Button class="primary" onClick={isRevealed ? save : () => setRevealed(true)}>
          {isRevealed ? "Save the ratings" : "Reveal the methods"}
        </Button>
        {isRevealed && tied.length === 0 && <Button onClick={keepFavorite}>Mix with {favorite}</Button>}
      </footer>
    </>
  );
}
