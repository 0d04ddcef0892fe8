// The two circles of Morrell and Reiss 2009 (eq. 10): one angle around, and R as the distance from the middle.

import { DEGREE } from "../../dsp/math.js";
import { placeBetween } from "../../motion/settings/route.js";
import type { SpaceSettings } from "../../motion/settings/settings.js";
import { figure } from "../blocks.js";
import { themeColors } from "../charts/colors.js";
import { axisGroup, label, tooltip } from "../charts/labels.js";
import { chart, HALF_WIDTH, type Point, pathThrough } from "../charts/plot.js";
import { type Content, element } from "../markup.js";

const HEIGHT = 330;
const RADIUS = 128;
const ROUTE_POINTS = 240;

/** `sides` names the top, the left, the bottom and the right. `atTop` is the angle that is drawn at the top. */
const VIEWS = {
  azimuth: { title: "Azimuth, seen from above", sides: ["front", "left", "back", "right"], atTop: 0 },
  elevation: { title: "Elevation, seen from the side", sides: ["up", "behind", "down", "level"], atTop: 90 },
} as const;
const ANCHORS = ["middle", "end", "middle", "start"] as const;
const CAPTIONS = {
  azimuth: "The rim is at the speakers, and the middle at the listener.",
  elevation: "The ball marks the farthest that the sound went.",
};

/** The route on one circle. It is drawn solid as far as the sound went, `reach`, where a ball stands. */
export function circleFigure(angle: keyof typeof VIEWS, settings: SpaceSettings, reach: number): Content {
  const { title, sides, atTop } = VIEWS[angle];
  const [cx, cy] = [HALF_WIDTH / 2, HEIGHT / 2];
  const pixel = (degrees: number, distance: number): Point => [
    cx - distance * Math.sin((degrees - atTop) * DEGREE),
    cy - distance * Math.cos((degrees - atTop) * DEGREE),
  ];
  const pixelAt = (amount: number, outward = 0): Point => {
    const place = placeBetween(settings.from, settings.to, amount);
    return pixel(place[angle], RADIUS * place.inside + outward);
  };
  const routeTo = (end: number): string =>
    pathThrough(Array.from({ length: ROUTE_POINTS + 1 }, (_, index) => pixelAt((end * index) / ROUTE_POINTS)));
  const dot = ([x, y]: Point, r: number, fill: string): Content =>
    element("circle", { cx: x, cy: y, r, fill, stroke: themeColors.accent, "stroke-width": 2 });

  const speakers = (settings.format === "vbap" ? settings.layout : []).map((speaker, channel) => {
    if (speaker.silent) return null;
    const [x, y] = pixel(speaker[angle] ?? 0, RADIUS + 12);
    const box = { x: x - 4, y: y - 4, width: 8, height: 8, rx: 2, fill: themeColors.faint };
    return element("rect", box, tooltip(speaker.name ?? `Channel ${channel + 1}`));
  });
  const [start, end] = [pixelAt(0, -26), pixelAt(1, -22)];
  const together = Math.hypot(start[0] - end[0], start[1] - end[1]) < 26;
  const circle = chart(
    title,
    HALF_WIDTH,
    HEIGHT,
    element("circle", { class: "pw-area", cx, cy, r: RADIUS }),
    element("circle", { class: "pw-grid", cx, cy, r: RADIUS / 2 }),
    element("path", { class: "pw-grid", d: `M${cx - RADIUS} ${cy}h${2 * RADIUS}M${cx} ${cy - RADIUS}v${2 * RADIUS}` }),
    axisGroup(sides.map((side, index) => label(...pixel(atTop + 90 * index, RADIUS + 27), side, ANCHORS[index]))),
    speakers,
    element("path", { class: "pw-guide", d: routeTo(1), "stroke-dasharray": "4 4" }),
    element("path", { class: "pw-line", d: routeTo(reach), stroke: themeColors.accent }),
    dot(pixelAt(0), 5, themeColors.surface),
    dot(pixelAt(reach), 6, themeColors.accent),
    label(...start, together ? "from, to" : "from", "middle", { class: "pw-halo" }),
    !together && label(...end, "to", "middle", { class: "pw-halo" }),
  );
  return figure(title, circle, CAPTIONS[angle]);
}
