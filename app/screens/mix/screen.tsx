import { useSignal } from "@preact/signals";
import { useState } from "preact/hooks";
import { formatPercent, round } from "../../../src/core/format.js";
import { titlesOf } from "../../../src/lineup/titles.js";
import type { Assessment } from "../../../src/mix/assess/assess-plan.js";
import { isCurvesOnly } from "../../../src/mix/plan/plan.js";
import { stageChart } from "../../../src/report/mix/stage.js";
import type { Tracks } from "../../state/mix.js";
import { openDemo, openFiles, type Session, session } from "../../state/session.js";
import { Chart } from "../../ui/chart.js";
import { Button, FileButton, IconButton, Segments } from "../../ui/controls.js";
import { Icon } from "../../ui/icons.js";
import { useShortcuts } from "../../ui/shortcuts.js";
import { SongTransport } from "../../ui/song-transport.js";
import { Welcome } from "../../ui/welcome.js";
import { Around } from "./around.js";
import { BlindTest } from "./blind-test.js";
import { Desk } from "./desk.js";
import { ExportDialog } from "./export-dialog.js";
import { FinishSwitches } from "./finish.js";
import { FormatSwitch } from "./format.js";
import { MasterSection } from "./master.js";
import { Scope } from "./scope.js";
import { Stage } from "./stage.js";
import type { DeskProps } from "./track-controls.js";

const VIEWS = [
  ["stage", "Stage"],
  ["frequency", "By frequency"],
] as const;

export function MixScreen() {
  if (session.value) return <Mixer key={session.value.source.fingerprint} {...session.value} />;
  return (
    <Welcome title="Give every track its own place" picture="mix" takes="files" onOpen={openFiles} onDemo={openDemo}>
      Drop a song’s stems here, or their folder or zip. panweave stages the band so that each is heard more clearly.
    </Welcome>
  );
}

function Mixer(open: Session) {
  const { mix, desk } = open;
  const { history } = mix;
  const { format } = mix.settings.value;
  const [dialog, setDialog] = useState<"export" | "blind test">();
  const [view, setView] = useState("stage");
  const props = { ...open, pointed: useSignal<Tracks>([]) };
  const [undo, redo, closeDialog] = [() => history.step(-1), () => history.step(1), () => setDialog(undefined)];
  const dragHint = format ? "Drag a player around the head." : "Drag a player left or right, or back into the room.";
  const stage = format ? <Around {...props} format={format} /> : <Stage {...props} />;
  useShortcuts({ "Ctrl+z": undo, "Ctrl+Shift+z": redo, "Ctrl+y": redo });
  return (
    <>
      <main class="mix" aria-busy={mix.snapshot.value.isPlanning.value}>
        <section class="panel stage" aria-label="Stage">
          <header>
            <FormatSwitch mix={mix} />
            <p>{view === "stage" ? dragHint : "Where each track is, from its lows to its highs."}</p>
            <Segments label="View" value={view} options={VIEWS} onChange={setView} />
          </header>
          {view === "stage" ? stage : <Ribbons {...props} />}
        </section>
        <div class="toolbar">
          <div class="group">
            <IconButton icon="undo" label="Undo" shortcut="Ctrl Z" disabled={!history.canUndo.value} onClick={undo} />
            <IconButton icon="redo" label="Redo" disabled={!history.canRedo.value} onClick={redo} />
          </div>
          <div class="group end">
            <FileButton takes="files" onOpen={openFiles} />
            <Button disabled={!desk} onClick={() => setDialog("blind test")}>
              Blind test
            </Button>
            <Button class="primary" onClick={() => setDialog("export")}>
              <Icon name="download" /> Export
            </Button>
          </div>
        </div>
        <FinishSwitches mix={mix} />
        <MasterSection {...open} />
        <Desk {...props} />
        <section class="panel summary" aria-label="Meters">
          <Verdict assessment={mix.outcome.value?.assessment} />
          {desk && <Scope desk={desk} />}
        </section>
      </main>
      <SongTransport {...open} />
      {dialog === "export" && <ExportDialog session={open} onClose={closeDialog} />}
      {dialog === "blind test" && <BlindTest session={open} onClose={closeDialog} />}
    </>
  );
}

function Verdict({ assessment }: { assessment?: Assessment }) {
  const { before = null, after = null } = assessment?.masking ?? {};
  // Where there was hardly any masking, the share that was removed would mislead.
  const release = round(before ?? 0, 2) > 0 ? (assessment?.release ?? null) : null;
  const isMeasuring = !assessment || (before !== null && after === null);
  return (
    <div class="verdict" role="status">
      <b>{release === null ? "–" : formatPercent(Math.abs(release))}</b>
      {release === null ? (
        <strong>{isMeasuring ? "measuring…" : "no masking"}</strong>
      ) : (
        <>
          <strong>{release < -0.005 ? "more" : "less"} masking</strong>
          <span class="hint">
            from {formatPercent(before)} to {formatPercent(after)} by panning, in a model of hearing
          </span>
        </>
      )}
    </div>
  );
}

/** The reports' picture of position against frequency. */
function Ribbons({ mix, pointed }: DeskProps) {
  const outcome = mix.outcome.value;
  const [selected] = pointed.value;
  if (!outcome) return <div class="chart" />;
  const titles = titlesOf(mix.planning.song.tracks);
  const tracks = outcome.assessment.tracks.map((track, index) => ({ ...track, name: titles[index] }));
  return (
    <>
      <Chart draw={(room) => stageChart({ ...outcome.assessment, tracks }, { ...room, selected })} />
      {!isCurvesOnly(outcome.plan) && <p class="hint">This method pans as the song plays, so these are averages.</p>}
    </>
  );
}
