import { titlesOf } from "../../../src/lineup/titles.js";
import { isCurvesOnly } from "../../../src/mix/plan/plan.js";
import { stageChart } from "../../../src/report/mix/stage.js";
import { Chart } from "../../ui/chart.js";
import type { DeskProps } from "./props.js";

/** The reports' picture of position against frequency. */
export function Ribbons({ mix, pointed }: DeskProps) {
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
