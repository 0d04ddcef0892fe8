import type { Markup } from "../../src/report/markup.js";
import { useSize } from "./hooks.js";

interface ChartProps {
  draw(size: { width: number; height: number }): Markup;
}

/** One of the reports' charts, drawn to fill the room that it is given. */
export function Chart({ draw }: ChartProps) {
  const [frame, size] = useSize<HTMLDivElement>();
  const markup = size.width > 0 ? String(draw(size)) : "";
  // Markup has escaped every text in it.
  return <div class="chart" ref={frame} dangerouslySetInnerHTML={{ __html: markup }} />;
}
