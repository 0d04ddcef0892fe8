// The stage of a mix in a format other than stereo, seen from above.
import { DEGREE } from "../../dsp/math.js";
import type { Assessment } from "../../mix/assess/assess-plan.js";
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
/** From the middle to each column of names. */
const COLUMN = RADIUS + 70;

/** Each track is a dot on a circle around the listener, with its name in a column on its side. */
export function fromAboveFigure({ tracks }: Assessment, format: Format): Content {
  const placed = tracks.flatMap(({ name, direction }, index) => (direction ? [{ name, direction, index }] : []));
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
      // The tracks that are straight ahead stand in a line toward the listener.
      const depth = Math.max(
        0,
        ahead.findIndex((track) => track.index === index),
      );
      const [x, y] = pixel(direction, RADIUS - depth * Math.min(13, (RADIUS - 40) / ahead.length));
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
      return [
        element("path", leader),
        element("circle", { cx: x, cy: y, r: 6, fill: color }, tooltip(`${name}: ${words}`)),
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
    marks,
  );
  const caption =
    "Seen from above. What is overhead lies inside the circle, and a stereo track is drawn at its middle.";
  return figure(TITLE, picture, caption);
}
