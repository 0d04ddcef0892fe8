import { formatCount, formatPercent, round } from "../../../src/core/format.js";
import { formatPosition } from "../../../src/dsp/pan.js";
import { themeColors, trackColor } from "../../../src/report/charts/colors.js";
import { sourceCloudChart } from "../../../src/report/locate/charts.js";
import { type LocatedMix, locateDemo, located, openToLocate } from "../../state/locate.js";
import { Chart } from "../../ui/chart.js";
import { Button, FileButton } from "../../ui/controls.js";
import { Transport } from "../../ui/transport.js";
import { Welcome } from "../../ui/welcome.js";

export function LocateScreen() {
  if (located.value) return <Sources {...located.value} />;
  return (
    <Welcome title="Take a finished mix apart" picture="locate" takes="file" onOpen={openToLocate} onDemo={locateDemo}>
      Drop a stereo mix here, to see how many sources it holds and where each is panned, and to hear them one by one.
    </Welcome>
  );
}

function Sources({ title, map, parts }: LocatedMix) {
  const { sources, remainder } = map;
  const row = (part: number | null, name: string, color: string, figures: readonly string[]) => (
    <tr key={part} style={{ "--track": color }}>
      <th scope="row">{name}</th>
      {[0, 1, 2].map((column) => (
        <td key={column}>{figures[column]}</td>
      ))}
      <td>
        <Button
          aria-label={`Listen to ${name}`}
          aria-pressed={parts.solo.value === part}
          onClick={() => parts.listenTo(part)}
        >
          Listen
        </Button>
      </td>
    </tr>
  );
  return (
    <>
      <main class="locate">
        <div class="toolbar">
          <h2>
            {formatCount(sources.length, "source")} in <bdi>{title}</bdi>
          </h2>
          <FileButton takes="file" class="end" onOpen={openToLocate} />
        </div>
        <section class="panel" aria-label="Position and delay">
          <Chart draw={(size) => sourceCloudChart(map, size)} />
          <p class="hint">Each dot is a moment and a frequency where one source sounds alone.</p>
        </section>
        <section class="panel sources" aria-label="Sources">
          <table>
            <thead>
              <tr>
                <th>Position</th>
                <th>Energy</th>
                <th title="In samples, positive when the right channel is later">Delay</th>
                <th>Confidence</th>
                <td />
              </tr>
            </thead>
            <tbody>
              {row(null, "Whole mix", themeColors.ink, [formatPercent(1)])}
              {sources.map(({ pan, share, delay, confidence, inverted }, index) =>
                row(index, formatPosition(pan) + (inverted ? ", inverted" : ""), trackColor(index), [
                  formatPercent(share),
                  round(delay, 1).toFixed(1),
                  confidence.toFixed(2),
                ]),
              )}
              {row(sources.length, "Remainder", themeColors.faint, [formatPercent(remainder)])}
            </tbody>
          </table>
          <p class="hint">
            Tracks that are panned alike are one source. The remainder is reverb, wide stereo tracks, and whatever was
            missed. Delays are in samples.
          </p>
        </section>
      </main>
      <Transport player={parts.player} />
    </>
  );
}
