// A mix in words and as JSON.

import { formatDecibels, formatPercent } from "../../core/format.js";
import type { Decibels } from "../../core/units.js";
import { FIGURES } from "../../masking/words/figures.js";
import type { MixAssessment } from "../../mix/assess/assess-mix.js";
import type { Assessment } from "../../mix/assess/assess-plan.js";
import { describeLevel, type TrackLevel } from "../../mix/finish/auto-level.js";
import type { Plan } from "../../mix/methods/plans.js";
import type { BouncedMix, Mix } from "../../mix/mix.js";
import { describeName, describePlace, describeReason, tracksByPart } from "../../report/mix/words.js";
import { formatOf, isSurround } from "../../space/format.js";
import { fieldPicture, table } from "../text.js";

/** A line for each track, under its part if that has several, and what the panning gains in all. */
export function describeTracks(assessment: Assessment, plan: Plan): string[] {
  const { release } = assessment;
  const rows = tracksByPart(assessment).flatMap((members) => {
    const tracks = members.map((track) => assessment.tracks[track]);
    const { before, after } = (tracks.find((track) => track.masking.before !== null) ?? tracks[0]).masking;
    const masking = before === null ? "" : `${formatPercent(before)} → ${formatPercent(after).padStart(3)}`;
    const isAlone = tracks.length === 1;
    const lines = tracks.map((track) => [
      (isAlone ? "" : "  ") + describeName(track),
      fieldPicture(track.position ?? 0, track.span),
      describePlace(track),
      isAlone ? masking : "",
      describeReason(track, plan),
    ]);
    return isAlone ? lines : [[tracks[0].part, "", "", masking, ""], ...lines];
  });
  const verdict =
    release === null
      ? "No part masks another."
      : `Masking  ${formatPercent(Math.abs(release))} ${release < -0.005 ? "more" : "less"} than in the plain sum, by a model of hearing`;
  return [...table([["track", "", "position", FIGURES.masked.name, "why"], ...rows], "lllrl"), "", verdict];
}

export function describeMix({ balance, bands, truePeak, gain, wantedGain, plan }: BouncedMix): string[] {
  const where = isSurround(formatOf(plan)) ? ", folded down to stereo" : "";
  const figure = (value: number | null): string => value?.toFixed(2) ?? "n/a";
  const why = gain < wantedGain ? " to stay under -1 dBTP" : "";
  const turned = gain === 0 ? ", with no gain applied" : `, after ${formatDecibels(gain)} of gain${why}`;
  return [
    `Balance  ${figure(balance)}, by band ${bands.map(figure).join(" ")} (0.50 is even)${where}`,
    `Peak     ${truePeak === null ? "none: the mix is silent" : formatDecibels(truePeak, "dBTP") + turned}`,
  ];
}

export function describeLevels(levels: readonly TrackLevel[]): string[] {
  const rows = levels.map((level) => [
    level.name,
    formatDecibels(level.loudness, "LUFS"),
    formatDecibels(level.gain),
    describeLevel(level),
  ]);
  return [...table([["track", "loudness", "auto-level", ""], ...rows], "lrrl"), ""];
}

export function describeLoudness({ loudness = null, notices }: Mix, target: Decibels): string {
  const lufs = (level: Decibels): string => formatDecibels(level, "LUFS");
  const isShort = notices.some(({ code }) => code === "loudness-limited");
  const remark = isShort ? `short of the target of ${lufs(target)} because of the peak ceiling` : "as asked";
  return `Loudness ${loudness === null ? "n/a" : `${lufs(loudness)}, ${remark}`}`;
}

/** The steps of finishing as the plan has them, and how far the limiter came to turn things down. */
export function finishJson({ plan: { mics, ride, reverb, limit }, reduction }: Mix) {
  return { mics, ride, reverb, limit: limit && { ...limit, reduction } };
}

export function planJson(plan: Plan, { tracks, masking, release, unmask, constraints }: MixAssessment) {
  return {
    method: plan.method,
    format: plan.format,
    layout: plan.layout,
    order: plan.order,
    hrtf: plan.hrtf?.name,
    width: plan.width,
    seed: plan.seed,
    window: plan.window,
    hop: plan.hop,
    tracks: tracks.map(({ name, label, instrument, sure, part, position, direction, span, masking, reason }, index) => {
      const { pan, gain } = plan.tracks[index];
      const place = { position, ...direction, span, pan };
      return { name, label, instrument, sure, part, ...place, gain, masking, reason: reason ?? null };
    }),
    masking,
    release,
    unmask: unmask && { ...unmask, map: undefined },
    costs: plan.costs,
    constraints,
  };
}
