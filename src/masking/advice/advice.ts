// From clashes to the few changes that are worth making. Each remedy is tried on a model of the mix, and kept only
// if the band as a whole gains by it.
import { sum } from "../../dsp/math.js";
import type { Advice, Change, Clash, Effect } from "../result.js";
import type { MaskingSettings } from "../settings.js";
import { type AdviceTrack, remediesFor } from "./remedies.js";

/** A clash that hides less of the maskee than this is not worth an engineer's time. */
export const NOTABLE_SCORE = 0.1;
/** A remedy must lower the masking of the maskee's part, and of all parts in sum, by this much. */
const LEAST_RELIEF = 0.03;
/** It may raise the lead's masking by no more than this. */
const MOST_LEAD_HARM = 0.01;
/** A microphone with less than this share of the power of its part's strongest gets no advice as a maskee. */
const MINOR_MICROPHONE = 0.25;
const LEAD_WEIGHT = 2;
/** A fader changes the balance that someone chose, so it must do twice as well as a cut or a position. */
const PREFERENCE = { position: 1, cut: 1, fader: 0.5 } as const;
/** How many clashes are tried, and how many of them for any one maskee. */
const [MOST_TRIED, MOST_PER_MASKEE] = [16, 3];

/** How masked each part would be after some changes, from 0 to 1, by its name. Silent parts are left out. */
export type Predict = (changes: readonly Change[]) => ReadonlyMap<string, number>;

/** Best first. Each is worked out as the only change, and no two involve the same track. */
export function advise(
  clashes: readonly Clash[],
  tracks: readonly AdviceTrack[],
  settings: MaskingSettings,
  predict: Predict,
): Advice[] {
  const before = predict([]);
  const isLead = (part: string): boolean => tracks.some((track) => track.part === part && track.isLead);
  const weightOf = (part: string): number => (isLead(part) ? LEAD_WEIGHT : 1);
  const needOf = (part: string): number => weightOf(part) * (before.get(part) ?? 0);

  const trials = worthTrying(clashes, tracks, needOf).flatMap(({ clash, maskee }) =>
    remediesFor(clash, tracks, settings).flatMap((remedy) => {
      const after = predict(remedy.changes);
      const all = [...before].map(([part, figure]) => ({ part, before: figure, after: after.get(part) ?? figure }));
      const own = all.find(({ part }) => part === maskee.part);
      const gained = sum(all.map((effect) => weightOf(effect.part) * reliefOf(effect)));
      const harmsLead = all.some((effect) => isLead(effect.part) && reliefOf(effect) < -MOST_LEAD_HARM);
      if (!own || reliefOf(own) < LEAST_RELIEF || gained < LEAST_RELIEF || harmsLead) return [];

      const others = all.filter((effect) => effect !== own && Math.abs(reliefOf(effect)) >= LEAST_RELIEF);
      const effects = [own, ...others.sort((a, b) => reliefOf(b) - reliefOf(a))];
      return {
        advice: { masker: clash.masker, maskee: clash.maskee, ...remedy, effects },
        worth: PREFERENCE[remedy.kind] * gained,
        involved: [...remedy.changes.map(({ track }) => track), ...maskee.group.map((track) => tracks[track].name)],
      };
    }),
  );

  const taken = new Set<string>();
  return trials
    .sort((a, b) => b.worth - a.worth || reliefOf(b.advice.effects[0]) - reliefOf(a.advice.effects[0]))
    .flatMap(({ advice, involved }) => {
      if (involved.some((name) => taken.has(name))) return [];
      for (const name of involved) taken.add(name);
      return advice;
    });
}

function reliefOf({ before, after }: Effect): number {
  return before - after;
}

/** The clashes that take most from the parts that need help most. */
function worthTrying(clashes: readonly Clash[], tracks: readonly AdviceTrack[], needOf: (part: string) => number) {
  const isMinor = ({ part, power }: AdviceTrack): boolean =>
    tracks.some((other) => other.part === part && power < MINOR_MICROPHONE * other.power);
  const ranked = tracks
    .filter((track) => !isMinor(track))
    .flatMap((maskee) =>
      clashes
        .filter((clash) => clash.maskee === maskee.name && clash.score >= NOTABLE_SCORE)
        .slice(0, MOST_PER_MASKEE)
        .map((clash) => ({ clash, maskee, urgency: clash.score * needOf(maskee.part) })),
    );
  return ranked.sort((a, b) => b.urgency - a.urgency).slice(0, MOST_TRIED);
}
