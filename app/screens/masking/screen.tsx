import { useEffect, useState } from "preact/hooks";
import type { Masking } from "../../../src/masking/result.js";
import { clashesBetween, describeClash, summarizeMasking, worstClashes } from "../../../src/masking/words/words.js";
import { maskingMapChart } from "../../../src/report/masking/maps.js";
import { engine } from "../../engine/client.js";
import type { RemoteTask } from "../../engine/remote-task.js";
import { cancelJob, runJob } from "../../state/jobs.js";
import { openDemo, openFiles, type Session, session } from "../../state/session.js";
import { Chart } from "../../ui/chart.js";
import { Button, Check } from "../../ui/controls.js";
import { SongTransport } from "../../ui/song-transport.js";
import { Welcome } from "../../ui/welcome.js";
import { Matrix, type Pair } from "./matrix.js";

export function MaskingScreen() {
  if (session.value) return <Clashes key={session.value.song.id} {...session.value} />;
  return (
    <Welcome title="See which tracks fight" picture="masking" takes="files" onOpen={openFiles} onDemo={openDemo}>
      Drop a song’s stems here, to find which track hides which, at what frequencies, and when.
    </Welcome>
  );
}

function Clashes(open: Session) {
  const { song, mix, listening } = open;
  const gains = mix.snapshot.value.plan.value.tracks.map((track) => track.gain);
  const [attempt, setAttempt] = useState(0);
  const measure = (task: RemoteTask) => engine.measureMasking(song.id, gains, task);
  const masking = useJob("Measuring masking", measure, [attempt, ...gains]);
  return (
    <>
      {masking ? (
        <Findings masking={masking} {...{ song, listening }} />
      ) : (
        <main class="waiting">
          {masking === null && (
            <Button class="primary" onClick={() => setAttempt(attempt + 1)}>
              Measure masking
            </Button>
          )}
        </main>
      )}
      <SongTransport {...open} />
    </>
  );
}

function Findings({ masking, song, listening }: Pick<Session, "song" | "listening"> & { masking: Masking }) {
  const names = masking.tracks.map((track) => track.name);
  const [worst] = worstClashes(masking, 1);
  const [pair, setPair] = useState<Pair | undefined>(
    worst && [names.indexOf(worst.masker), names.indexOf(worst.maskee)],
  );
  const [isAlone, setAlone] = useState(true);
  useEffect(() => {
    listening.spotlight.value = isAlone && pair ? pair : [];
    return () => (listening.spotlight.value = []);
  }, [listening, pair, isAlone]);

  const [headline, ...details] = summarizeMasking(masking);
  return (
    <main class="masking">
      <section class="panel">
        <h2>{headline}</h2>
        <p class="hint">{details.join(" ")} These figures are for the stems before panning, by a model of hearing.</p>
        <Matrix {...{ masking, pair }} onChoose={setPair} />
      </section>
      <section class="panel" aria-label="The chosen pair">
        {pair ? (
          <>
            <div class="toolbar">
              <h2>
                <bdi>{names[pair[0]]}</bdi> and <bdi>{names[pair[1]]}</bdi>
              </h2>
              <Check label="Hear only these two" class="end" checked={isAlone} onChange={setAlone} />
            </div>
            <PairDetails id={song.id} masking={masking} pair={[names[pair[0]], names[pair[1]]]} />
          </>
        ) : (
          <p class="hint">Choose a pair in the matrix, to see where the two compete and to hear them alone.</p>
        )}
      </section>
    </main>
  );
}

function PairDetails({ id, masking, pair }: { id: number; masking: Masking; pair: [string, string] }) {
  const map = useJob("Mapping the pair", (task) => engine.mapMasking(id, pair, task), pair);
  const clash = clashesBetween(masking, pair).find(({ masker }) => masker === pair[0]);
  const words = clash && describeClash(clash, masking);
  return (
    <>
      <div role="status">
        <p>{words?.finding ?? `${pair[0]} hides nothing of ${pair[1]}.`}</p>
        <p class="muted">{words?.advice}</p>
      </div>
      {map && <Chart draw={(size) => maskingMapChart(map, { ...size, clash })} />}
    </>
  );
}

/** The result of `work`, run again when `inputs` change: undefined while it runs, null if it was stopped or failed. */
function useJob<Result>(title: string, work: (task: RemoteTask) => Promise<Result>, inputs: unknown[]) {
  const [result, setResult] = useState<Result | null>();
  useEffect(() => {
    let isWanted = true;
    setResult(undefined);
    runJob(title, work).then((value) => isWanted && setResult(value ?? null));
    return () => {
      isWanted = false;
      cancelJob(title);
    };
  }, inputs);
  return result;
}
