// What to do about a clash, as sentences.
import { formatDecibels, formatPercent } from "../../core/format.js";
import type { Decibels } from "../../core/units.js";
import { formatPosition } from "../../dsp/pan.js";
import { LEAST_EFFECT } from "../pairs/cut.js";
import type { Advice, Change, Clash, Cut, Effect, Masking } from "../result.js";
import { FIGURES, formatRange, signedDecibels } from "./figures.js";

const LIST = new Intl.ListFormat("en-US");

/** The change, and its effect on the maskee, on the two other parts that gain most, and on the one that loses most. */
export function describeAdvice({ changes, effects }: Advice, clash: Clash): string {
  const helped = effects.filter(({ before, after }) => after < before).slice(0, 3);
  const harmed = effects.filter(({ before, after }) => after > before).slice(-1);
  const span = ({ before, after }: Effect): string => `from ${formatPercent(before)} to ${formatPercent(after)}`;
  const [first, ...others] = [...helped, ...harmed];
  const promises = [
    `${first.part} goes ${span(first)} ${FIGURES.masked.name}`,
    ...others.map((effect) => `${effect.part} ${span(effect)}`),
  ];
  return `${describeChanges(changes, clash)} ${LIST.format(promises)}.`;
}

/** For a clash that is not among the few worth acting on. */
export function describeUnadvised({ masker, maskee, smr, cut }: Clash, { tracks, settings }: Masking): string {
  const [above, below] = [masker, maskee].map((name) => tracks.find((track) => track.name === name)?.part);
  if (above === below) return `The two are one part, ${above}, and are heard as one: leave them as they are.`;
  const [ratio, target] = [smr, settings.target].map(signedDecibels);
  if (cut) return describeCut(masker, cut, smr);
  if (smr > settings.target - LEAST_EFFECT)
    return `No cut is needed: the ratio there is ${ratio}, for a target of ${target}.`;
  return `The ratio is ${ratio}, but no cut on ${masker} is safe there. Use a fader, or pan them apart.`;
}

function describeChanges(changes: readonly Change[], { smr }: Clash): string {
  const [{ gain, cut }] = changes;
  const names = LIST.format(changes.map((change) => change.track));
  if (cut) return describeCut(names, cut, smr);
  if (gain) return `Use a fader, not an EQ: turn ${names} ${gain > 0 ? "up" : "down"} by ${Math.abs(gain)} dB.`;
  const places = changes.map(({ track, pan = 0 }) => `${track} to ${formatPosition(pan)}`);
  return `Use position, not an EQ: pan ${LIST.format(places)}.`;
}

function describeCut(names: string, cut: Cut, smr: Decibels): string {
  const ratios = `from ${signedDecibels(smr)} to ${signedDecibels(cut.smr)}`;
  return `Cut ${names} by ${formatDecibels(cut.depth)} ${formatRange(cut)} to take the ratio ${ratios}.`;
}
