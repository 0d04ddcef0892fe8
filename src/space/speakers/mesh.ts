// Triangles that cover every direction, whatever the speakers: a dome, a flat ring, or only a pair.
import { add, cross, dot, normalize, scale, subtract, type Vector } from "../vectors.js";

/** A corner of a triangle: a speaker, or an imaginary one whose signal real ones share equally. */
export interface Corner {
  readonly point: Vector;
  /** Indexes into the speakers. */
  readonly speakers: readonly number[];
}

export type Triangle = readonly [Corner, Corner, Corner];

/** A face of the convex hull, with its points in order around it. */
interface Face {
  readonly points: readonly number[];
  readonly normal: Vector;
  /** Of its plane from the listener; negative if the listener is outside the hull. */
  readonly distance: number;
}

/** A face nearer the listener than this spans over 157°. It is a gap, across which no image would hold. */
const GAP = 0.2;
const COPLANAR = 1e-9;

/** `directions` are two or more distinct unit vectors. */
export function meshOf(directions: readonly Vector[]): Triangle[] {
  const { points, faces } = closedHull(directions);
  const isReal = (index: number): boolean => index < directions.length;
  const corners = points.map((point, index): Corner => {
    if (isReal(index)) return { point, speakers: [index] };
    const around = faces.flatMap((face) => (face.points.includes(index) ? face.points.filter(isReal) : []));
    const closeness = directions.map((direction) => dot(direction, point));
    return { point, speakers: around.length > 0 ? [...new Set(around)] : [closeness.indexOf(Math.max(...closeness))] };
  });

  return faces.flatMap((face): Triangle[] => {
    const rim = face.points.map((index) => corners[index]);
    if (rim.length === 3) return [[rim[0], rim[1], rim[2]]];
    // A diagonal would favor one side of a square, so a larger face is fanned out from its middle.
    const middle = {
      point: scale(rim.map(({ point }) => point).reduce(add), 1 / rim.length),
      speakers: rim.flatMap(({ speakers }) => speakers),
    };
    return rim.map((corner, index) => [middle, corner, rim[(index + 1) % rim.length]]);
  });
}

/** Puts an imaginary speaker into each gap, until the hull surrounds the listener. */
function closedHull(directions: readonly Vector[]): { points: Vector[]; faces: Face[] } {
  const points = directions.length > 2 ? [...directions] : [...directions, ...polesOf(directions[0], directions[1])];
  if (directions.length === 2 && dot(points[0], points[1]) < COPLANAR - 1) points.push(cross(points[0], points[2]));
  for (;;) {
    const faces = hullOf(points);
    const gaps = faces.filter(({ distance }) => distance < GAP);
    if (gaps.length === 0) return { points, faces };
    // Faces whose normals are within about 45° of each other share one imaginary speaker.
    for (const { normal } of gaps) if (points.every((point) => dot(point, normal) < 0.7)) points.push(normal);
  }
}

/** The two directions perpendicular to `a` and `b`. If those are opposite, the two nearest to vertical. */
function polesOf(a: Vector, b: Vector): Vector[] {
  const candidates = [cross(a, b), cross(a, cross([0, 0, 1], a)), [1, 0, 0] as const];
  const [pole] = candidates.filter((candidate) => dot(candidate, candidate) > COPLANAR).map(normalize);
  return [pole, scale(pole, -1)];
}

/**
 * The faces of the convex hull of points on a sphere, by trying every plane: there are few points, and hull libraries
 * cut a square into triangles and fail on a ring. A flat ring has two faces, back to back.
 */
function hullOf(points: readonly Vector[]): Face[] {
  const faces: Face[] = [];
  for (let a = 0; a < points.length; a++) {
    for (let b = a + 1; b < points.length; b++) {
      for (let c = b + 1; c < points.length; c++) {
        const axis = normalize(cross(subtract(points[b], points[a]), subtract(points[c], points[a])));
        for (const normal of [axis, scale(axis, -1)]) {
          const distance = dot(normal, points[a]);
          if (points.some((point) => dot(normal, point) > distance + COPLANAR)) continue;
          if (faces.some((face) => dot(face.normal, normal) > 1 - COPLANAR)) continue;
          faces.push({ points: rimOf(points, normal, points[a]), normal, distance });
        }
      }
    }
  }
  return faces;
}

/** The points in the plane through `first`, in order around its normal. */
function rimOf(points: readonly Vector[], normal: Vector, first: Vector): number[] {
  const across = cross(normal, first);
  const along = cross(across, normal);
  const bearing = (index: number): number => Math.atan2(dot(points[index], across), dot(points[index], along));
  return [...points.keys()]
    .filter((index) => dot(normal, subtract(points[index], first)) > -COPLANAR)
    .sort((a, b) => bearing(a) - bearing(b));
}
