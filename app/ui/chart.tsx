import type { RefObject } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Markup } from "../../src/report/markup.js";

/** One of the reports' charts, drawn to fill the room that it is given. */
export function Chart({ draw }: { draw(size: { width: number; height: number }): Markup }) {
  const [frame, size] = useSize<HTMLDivElement>();
  const markup = size.width > 0 ? String(draw(size)) : "";
  // Markup has escaped every text in it.
  return <div class="chart" ref={frame} dangerouslySetInnerHTML={{ __html: markup }} />;
}

/** The size of an element in pixels, so that a chart can be drawn to fit and its text is never scaled. */
export function useSize<Target extends Element>(): [RefObject<Target | null>, { width: number; height: number }] {
  const target = useRef<Target>(null);
  const [size, setSize] = useState({ width: 0, height: 0 });
  useLayoutEffect(() => {
    // What is drawn may change the size again, which a browser reports as an error if it happens in the same frame.
    const observer = new ResizeObserver(([{ contentRect }]) =>
      setTimeout(setSize, 0, { width: Math.floor(contentRect.width), height: Math.floor(contentRect.height) }),
    );
    if (target.current) observer.observe(target.current);
    return () => observer.disconnect();
  }, []);
  return [target, size];
}
