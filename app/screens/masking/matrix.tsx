// Every pair as a grid of buttons, so that a pair can be chosen by pointer or by arrow keys.

import { formatPercent } from "../../../src/core/format.js";
import type { Masking } from "../../../src/masking/result.js";
import { trackColor } from "../../../src/report/charts/colors.js";
import { shorten } from "../../../src/report/charts/labels.js";
import { fullColorScore } from "../../../src/report/masking/overview.js";
import { Button } from "../../ui/controls.js";

/** Indexes of tracks. */
export type Pair = readonly [masker: number, maskee: number];

const STEPS: Readonly<Record<string, Pair>> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
};

/** Pixels. */
const NAME_WIDTH = 104;

export function Matrix({ masking, pair, onChoose }: { masking: Masking; pair?: Pair; onChoose(pair: Pair): void }) {
  const names = masking.tracks.map((track) => track.name);
  const fullScore = fullColorScore(masking);
  const [focusRow, focusColumn] = pair ?? [0, 1];

  const cell = (row: number, column: number) => {
    const score =
      masking.pairs.find(({ masker, maskee }) => masker === names[row] && maskee === names[column])?.score ?? 0;
    const description = `${names[row]} hides ${formatPercent(score)} of ${names[column]}`;
    const isFocus = row === focusRow && column === focusColumn;
    return (
      <Button
        aria-label={description}
        title={description}
        aria-pressed={isFocus && pair !== undefined}
        tabIndex={isFocus ? 0 : -1}
        data-strong={score > 0.6 * fullScore}
        style={{ "--strength": `${(100 * score) / fullScore}%` }}
        onClick={() => onChoose([row, column])}
        onKeyDown={(event) => step(event, event.currentTarget, [row, column])}
      >
        {Math.round(100 * score) || ""}
      </Button>
    );
  };
  const heading = (name: string, scope: "row" | "col") => (
    <th key={name} scope={scope} title={name}>
      <bdi>{shorten(name, NAME_WIDTH)}</bdi>
    </th>
  );
  return (
    <div class="matrix" style={{ "--count": names.length }}>
      <table>
        <thead>
          <tr>
            <td class="hint">A row hides this % of a column</td>
            {names.map((name) => heading(name, "col"))}
          </tr>
        </thead>
        <tbody>
          {names.map((name, row) => (
            <tr key={name} style={{ "--track": trackColor(row) }}>
              {heading(name, "row")}
              {names.map((other, column) => (
                <td key={other}>{row !== column && cell(row, column)}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

/** Moves the focus to the next button that way, over the empty diagonal. */
function step(event: KeyboardEvent, from: HTMLElement, [row, column]: Pair): void {
  if (!(event.key in STEPS)) return;
  event.preventDefault();
  const [down, across] = STEPS[event.key];
  const distance = row + down === column + across ? 2 : 1;
  const cell = from.closest("tbody")?.rows[row + distance * down]?.cells[1 + column + distance * across];
  cell?.querySelector("button")?.focus();
}
