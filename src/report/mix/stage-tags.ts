// Finds a place on the stage for each track's name: beside the thick part of its ribbon, and clear of the others.
import { sum } from "../../dsp/math.js";
import { shorten, textWidth } from "../charts/labels.js";
import type { Plot } from "../charts/plot.js";

/** A point on a ribbon's middle line, and the ribbon's half width there, in pixels. */
export interface Spot {
  readonly x: number;
  readonly y: number;
  readonly radius: number;
}

/** A rectangle by its center, in pixels. */
interface Box {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/** A name in its box, and the spot on its ribbon that it points to. */
export interface Tag extends Box {
  readonly text: string;
  readonly spot: Spot;
}

const TAG_HEIGHT = 19;
const PIN_SIZE = 10;

/** Distances between a ribbon and its tag to try. */
const GAPS = [6, 30, 70, 120, 180];

/** The penalty for each flaw of a tag's place. For scale, pointing at the ribbon's thinnest part costs 1. */
const COSTS = { hiddenTag: 100, crossedCallout: 3, sharedPin: 0.2, hiddenRibbon: 0.005, pixel: 0.004 };

/** Ribbons that are thick in only a few spots have the fewest good places for a tag, so they are served first. */
export function placeTags(names: readonly string[], ribbons: readonly Spot[][], plot: Plot): (Tag | undefined)[] {
  const tags = names.map((): Tag | undefined => undefined);
  const thickests = ribbons.map((spots) => Math.max(...spots.map((spot) => spot.radius)));
  const choices = ribbons.map((spots, track) => spots.filter((spot) => spot.radius > thickests[track] / 2).length);
  const order = names.map((_, track) => track).sort((a, b) => choices[a] - choices[b]);
  for (const track of order) {
    const placed = tags.filter((tag) => tag !== undefined);
    const others = ribbons.filter((_, other) => other !== track).flat();
    const text = shorten(names[track], (plot.right - plot.left) / 5);
    let least = Number.POSITIVE_INFINITY;
    for (const [index, spot] of ribbons[track].entries()) {
      const slant = Math.abs((ribbons[track][index + 1] ?? spot).x - (ribbons[track][index - 1] ?? spot).x);
      const nearby = others.filter((other) => Math.abs(other.y - spot.y) < TAG_HEIGHT);
      for (const tag of placesBeside(spot, text, plot)) {
        const own = 1 - spot.radius / thickests[track] + COSTS.pixel * (calloutOf(tag).width + slant);
        const cost = own < least ? own + clashes(tag, placed, nearby) : own;
        if (cost < least) [least, tags[track]] = [cost, tag];
      }
    }
  }
  return tags;
}

/** The outer side comes first, and so wins a tie. */
function placesBeside(spot: Spot, text: string, plot: Plot): Tag[] {
  const width = textWidth(text) + 14;
  const sides = spot.x < plot.x(0) ? [-1, 1] : [1, -1];
  return GAPS.flatMap((gap) => sides.map((side) => spot.x + side * (spot.radius + gap + width / 2)))
    .filter((x) => x - width / 2 > plot.left && x + width / 2 < plot.right)
    .map((x) => ({ x, y: spot.y, width, height: TAG_HEIGHT, text, spot }));
}

function clashes(tag: Tag, placed: readonly Tag[], ribbons: readonly Spot[]): number {
  const [pin, callout] = [pinOf(tag), calloutOf(tag)];
  const withTags = placed.map((other) => {
    if (Math.abs(other.y - tag.y) > 2 * TAG_HEIGHT) return 0;
    if (touch(tag, other) || touch(tag, pinOf(other)) || touch(pin, other)) return COSTS.hiddenTag;
    if (touch(callout, other) || touch(tag, calloutOf(other))) return COSTS.crossedCallout;
    return touch(pin, pinOf(other)) ? COSTS.sharedPin : 0;
  });
  const under = (box: Box): Spot[] =>
    ribbons.filter(({ x, y, radius }) => touch(box, { x, y, width: 2 * radius, height: 0 }));
  const hidden = sum(under(tag).map((spot) => COSTS.hiddenRibbon * (10 + spot.radius)));
  return sum(withTags) + hidden + (under(pin).length > 0 ? COSTS.sharedPin : 0);
}

function pinOf({ spot }: Tag): Box {
  return { x: spot.x, y: spot.y, width: PIN_SIZE, height: PIN_SIZE };
}

/** The line from a tag to its pin. */
function calloutOf({ x, y, width, spot }: Tag): Box {
  const end = x - (Math.sign(x - spot.x) * width) / 2;
  return { x: (spot.x + end) / 2, y, width: Math.abs(end - spot.x), height: 2 };
}

/** Whether two boxes overlap, or come within a pixel of it. */
function touch(a: Box, b: Box): boolean {
  return Math.abs(a.x - b.x) < (a.width + b.width) / 2 + 1 && Math.abs(a.y - b.y) < (a.height + b.height) / 2 + 1;
}
