// Which components are sources (Hjerrild and Christensen 2018, section 3.2). A source's measurements are not Gaussian:
// the weaker a bin is against the other sounds in it, the farther it strays. So the fit spends several components on
// each source, one inside the other, and its count is not the count of sources. Only the innermost stands apart.
import type { Hertz } from "../../core/units.js";
import { sum } from "../../dsp/math.js";
import { positionOfAngle, widthOfAngle } from "../direction.js";
import { type Cluster, MAX_SOURCES, type Measurement } from "../measure/measurements.js";
import type { MixtureComponent } from "../result.js";
import type { Component } from "./component.js";
import { MixtureFitter } from "./fit.js";

/** The paper asks for a membership above 0, which in exact arithmetic every Gaussian has everywhere. */
const LEAST_MEMBERSHIP = 1e-6;

const generalizedVariance = (component: Component): number => component.angleVariance * component.delayVariance;

/** Fits a mixture, ranks it by generalized variance, and keeps what shares no measurement with a tighter component. */
export function selectClusters(
  list: readonly Measurement[],
  sampleRate: Hertz,
): { clusters: Cluster[]; components: MixtureComponent[] } {
  const fitter = new MixtureFitter(sampleRate, list.length, MAX_SOURCES);
  const ranked = fitter
    .fit(list)
    .components.toSorted((a, b) => generalizedVariance(a) - generalizedVariance(b) || b.weight - a.weight);
  const memberships = fitter.memberships(ranked);
  const isApart = memberships.map((own, rank) => !memberships.slice(0, rank).some((tighter) => overlap(own, tighter)));
  const whole = sum(ranked.map(({ weight }) => weight));
  const clusterOf = (component: Component, rank: number): Cluster => ({
    angle: component.angle,
    delay: component.delay,
    inverted: false,
    spread: Math.sqrt(component.angleVariance),
    confidence: (1 + (generalizedVariance(ranked[0]) / generalizedVariance(component)) ** 0.25) / 2,
    members: list.filter((_, i) => memberships[rank][i] > 0.5),
  });
  return {
    clusters: ranked.map(clusterOf).filter((_, rank) => isApart[rank]),
    components: ranked.map(({ angle, delay, angleVariance, delayVariance, weight }, rank) => ({
      pan: positionOfAngle(angle),
      delay,
      spread: widthOfAngle(Math.sqrt(angleVariance)),
      delaySpread: Math.sqrt(delayVariance),
      weight: weight / whole,
      selected: isApart[rank],
    })),
  };
}

function overlap(memberships: Float32Array, others: Float32Array): boolean {
  return memberships.some((one, i) => Math.min(one, others[i]) > LEAST_MEMBERSHIP);
}
