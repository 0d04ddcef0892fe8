// The stage of a mix in a format other than stereo, seen from above.
import { DEGREE, lerp } from "../../dsp/math.js";
import type { Assessment } from "../../mix/assess/assess-plan.js";
import { arcsOf } from "../../space/arcs.js";
import { formatDirection } from "../../space/direction.js";
import type { Format } from "../../space/format.js";
import { speakersOf } from "../../space/speakers/layouts.js";
import type { Direction } from "../../space/vectors.js";
import { figure } from "../blocks.js";
import { themeColors, trackColor } from "../charts/colors.js";
import { axisGroup, label, shorten, tooltip } from "../charts/labels.js";
import { chart, FULL_WIDTH, type Point, pathThrough } from "../charts/plot.js";
import { type Content, element } from "../markup.js";

const TITLE = "Where each track stands";
const RADIUS = 170;
const ROW = 19;
/** Dots nearer than this would hide each other. */
const DOT_SPACING = 13;
/** A dot steps no nearer to the listener. */
const INNERMOST = 40;
/** From the middle to each column of names. */
const COLUMN = RADIUS + 70;

/** Each track is a dot on a circle around the listener, with its name in a column on its side. */
export function fromAboveFigure({ tracks }: Assessment, format: Format): Content {
  const placed = tracks.flatMap(({ name, direction, span }, index) =>
    direction ? [{ name, direction, span, index }] : [],
  );
  const isAhead = ({ direction }: (typeof placed)[number]): boolean => Math.abs(direction.azimuth) < 0.5;
  const ahead = placed.filter(isAhead);
  const columns = [1, -1].map((side) => [
    ...ahead.filter((_, rank) => rank % 2 === Number(side < 0)),
    ...placed
      .filter((track) => !isAhead(track) && side * track.direction.azimuth > 0)
      .sort((a, b) => side * (a.direction.azimuth - b.direction.azimuth)),
  ]);
  const height = Math.max(2 * RADIUS + 90, ROW * (Math.max(...columns.map((column) => column.length)) + 1));
  const [cx, cy] = [FULL_WIDTH / 2, height / 2];
  const pixel = ({ azimuth, elevation }: Direction, radius = RADIUS): Point => {
    const distance = radius * Math.cos(elevation * DEGREE);
    return [cx - distance * Math.sin(azimuth * DEGREE), cy - distance * Math.cos(azimuth * DEGREE)];
  };

  // A dot that would hide another steps toward the listener.
  const radii = new Map<number, number>();
  const taken: Point[] = [];
  for (const { direction, index } of placed) {
    const isFree = ([x, y]: Point): boolean =>
      taken.every((dot) => Math.hypot(dot[0] - x, dot[1] - y) > DOT_SPACING - 1);
    let radius = RADIUS;
    while (radius > INNERMOST && !isFree(pixel(direction, radius))) radius -= DOT_SPACING;
    radii.set(index, radius);
    taken.push(pixel(direction, radius));
  }
  const { front } = arcsOf(format);
  const woven = placed.filter(({ span }) => span[0] < span[1]);
  const spans = woven.map(({ span, index }) => {
    const points = Array.from({ length: 17 }, (_, step) => pixel(front(lerp(...span, step / 16)), radii.get(index)));
    const line = {
      stroke: trackColor(index),
      "stroke-width": 4,
      "stroke-linecap": "round",
      opacity: 0.35,
      fill: "none",
    };
    return element("path", { d: pathThrough(points), ...line });
  });
  const speakers = (format.format === "vbap" ? speakersOf(format.layout) : []).map((speaker, channel) => {
    if (speaker.silent) return null;
    const [x, y] = pixel({ elevation: 0, ...speaker }, RADIUS + 16);
    const box = { x: x - 5, y: y - 5, width: 10, height: 10, rx: 2, fill: themeColors.faint };
    return element("rect", box, tooltip(speaker.name ?? `Channel ${channel + 1}`));
  });
  const marks = columns.flatMap((column, side) => {
    const sign = 2 * side - 1;
    let free = 0;
    return column.map(({ name, direction, index }, rank) => {
      const [x, y] = pixel(direction, radii.get(index));
      const row = Math.min(Math.max(y, free + ROW), height - ROW * (column.length - rank));
      const [color, words] = [trackColor(index), formatDirection(direction)];
      free = row;
      const leader = {
        d: pathThrough([
          [x, y],
          [cx + sign * (COLUMN - 6), row],
        ]),
        stroke: color,
        opacity: 0.35,
        fill: "none",
      };
      const look =
        Math.abs(direction.elevation) < 1
          ? { r: 6, fill: color }
          : { r: 5, fill: "none", stroke: color, "stroke-width": 2.5 };
      return [
        element("path", leader),
        element("circle", { cx: x, cy: y, ...look }, tooltip(`${name}: ${words}`)),
        label(cx + sign * COLUMN, row, `${shorten(name, 135)}, ${words}`, side === 0 ? "end" : "start"),
      ];
    });
  });
  const head = `M${cx - 6} ${cy - 15}l6 -9l6 9a16 16 0 1 1 -12 0z`;
  const picture = chart(
    TITLE,
    FULL_WIDTH,
    height,
    element("circle", { class: "pw-area", cx, cy, r: RADIUS }),
    element("path", { d: head, fill: themeColors.faint }),
    axisGroup(label(cx, cy - RADIUS - 32, "front", "middle"), label(cx, cy + RADIUS + 32, "back", "middle")),
    speakers,
    spans,
    marks,
  );
  const caption = [
    "Seen from above. Tracks in one direction stand in a line, and a stereo track is drawn at its middle.",
    format.format === "vbap" && " Squares are speakers.",
    woven.length > 0 && " An arc spans the directions of a track's frequencies.",
    placed.some(({ direction }) => Math.abs(direction.elevation) >= 1) && " A ring is above or below the ears.",
  ];
  return figure(TITLE, picture, caption);
}
