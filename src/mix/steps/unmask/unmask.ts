// The step that lowers the other tracks where and when they hide the lead.
import { type UnmaskPlan, unmaskSchema } from "../../plan/unmask-plan.js";
import { blockwise } from "../blockwise.js";
import type { StepKind } from "../step.js";
import { rolesOf } from "./roles.js";
import { Unmasker, unmaskerMemory } from "./unmasker.js";

export const unmask: StepKind<UnmaskPlan> = {
  since: 2,
  schema: unmaskSchema,
  create: (settings) => ({
    title: "the cuts that make room for the lead",
    named: [[...settings.lead, ...settings.parts.flat()], ...(settings.spill ?? []).map(({ name }) => [name])],
    changed: settings.depth > 0 ? settings.parts.flat() : [],
    memory: unmaskerMemory,
    inDaw: { isRendered: "they are cut to make room for the lead" },
    apply(song, entries) {
      const roles = rolesOf(settings, entries);
      const cut = settings.depth > 0 ? roles.parts.flat().map(({ track }) => track) : [];
      const outputs = blockwise(
        song,
        cut.map((track) => song.tracks[track].audio),
        () => new Unmasker(song, roles),
      );
      return song.tracks.map((track, index) => ({ ...track, audio: outputs[cut.indexOf(index)] ?? track.audio }));
    },
  }),
};
