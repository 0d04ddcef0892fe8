// Ardour's mixer strips. Whatever is left out here, Ardour fills in with its defaults.

import type { Decibels, Position, Seconds } from "../../core/units.js";
import { decibelsToGain } from "../../dsp/math.js";
import { CENTER_GAIN, panGains } from "../../dsp/pan.js";
import type { Automation } from "../../mix/steps/step.js";
import type { ProjectTrack } from "../project.js";
import type { Rotation } from "../responses.js";
import { type Attributes, xml } from "../xml.js";
import { latencyOf, luaEffect } from "./effect.js";

/** Gives the next of the numbers by which a session's objects refer to one another. */
export type NextId = () => number;

/** What a session has settled about a track's strip. */
export interface Strip {
  readonly id: number;
  readonly playlist: number;
  /** Distinct, and fit to name ports. */
  readonly name: string;
  readonly order: number;
  readonly color: number;
  readonly fader: Decibels;
}

export const MASTER = "Master";
export const VERSION = 7002;
/** Ardour's unit of time, a second's worth. */
export const SUPERCLOCK = 282_240_000;

export function timeText(time: Seconds): string {
  return `a${Math.round(time * SUPERCLOCK)}`;
}

export function masterRoute(fader: Decibels, nextId: NextId): string {
  return route(
    { id: nextId(), name: MASTER, "strict-io": 1 },
    xml("PresentationInfo", { order: 0, flags: "MasterOut,OrderSet" }),
    ports(MASTER, "Input", 2, nextId),
    ports(MASTER, "Output", 2, nextId, "system:playback_"),
    amplifier("amp", decibelsToGain(fader), nextId),
    mainOuts(MASTER, nextId),
  );
}

export function trackRoute(
  { clip, position, effect, invert, automation }: ProjectTrack,
  strip: Strip,
  nextId: NextId,
): string {
  const { id, name, order, color } = strip;
  const isMono = clip.channelCount === 1;
  // After an effect the signal is stereo, and its panner is a balance control that does nothing in the center.
  const { azimuth, trim } = isMono && !effect ? monoPanner(position) : { azimuth: 0.5, trim: isMono ? CENTER_GAIN : 1 };
  return route(
    { id, name, "strict-io": 0, "audio-playlist": strip.playlist, mode: "Normal" },
    xml("PresentationInfo", { order, flags: "AudioTrack,OrderSet", color }),
    ports(name, "Input", clip.channelCount, nextId),
    ports(name, "Output", 2, nextId, `${MASTER}/audio_in `),
    xml("Pannable", {}, xml("Controllable", { name: "pan-azimuth", id: nextId(), value: azimuth })),
    invert ? polarity(clip.channelCount, nextId) : undefined,
    amplifier("trim", trim, nextId),
    effect && plugin(effect, clip.channelCount, nextId),
    amplifier("amp", decibelsToGain(strip.fader), nextId, automation && faderLane(automation, strip.fader, nextId)),
    mainOuts(name, nextId),
  );
}

/**
 * Ardour's mono panner follows a parabola that is 3.00 dB down in the center. This finds where it gives the sides the
 * ratio that the sine/cosine law does, and the trim, of 0.1 dB at most, that makes up for the rest.
 */
function monoPanner(position: Position): { azimuth: number; trim: number } {
  const bend = 2 - 4 * decibelsToGain(-3);
  const gainAt = (share: number): number => share * (bend * share + 1 - bend);
  const [[left, right]] = panGains(position, 1);
  let azimuth = 0.5;
  if (position !== 0) {
    for (let step = 0.25; step > 1e-12; step /= 2) {
      azimuth += gainAt(azimuth) * left < gainAt(1 - azimuth) * right ? step : -step;
    }
  }
  return { azimuth, trim: 1 / Math.hypot(gainAt(azimuth), gainAt(1 - azimuth)) };
}

function route(attributes: Attributes, ...children: (string | undefined)[]): string {
  return xml("Route", { version: VERSION, ...attributes, "default-type": "audio", active: 1 }, children);
}

/** Each is connected to the port of the same number whose name begins with `others`. */
function ports(name: string, direction: "Input" | "Output", count: number, nextId: NextId, others?: string): string {
  const list = [1, 2].slice(0, count).map((number) => {
    const port = `${name}/audio_${direction === "Input" ? "in" : "out"} ${number}`;
    return xml("Port", { type: "audio", name: port }, others && xml("Connection", { other: others + number }));
  });
  return xml("IO", { name, id: nextId(), direction, "default-type": "audio" }, list);
}

function amplifier(type: "amp" | "trim", value: number, nextId: NextId, lane?: string): string {
  const control = { name: type === "amp" ? "gaincontrol" : "trimcontrol", id: nextId(), flags: "GainLike", value };
  return xml("Processor", { id: nextId(), name: "Amp", active: 1, type }, xml("Controllable", control), lane);
}

/** Automation takes the fader's place, so its values hold the fader's setting too. */
function faderLane(automation: Automation, fader: Decibels, nextId: NextId): string {
  const events = automation.map(([time, gain]) => `${timeText(time)} ${decibelsToGain(fader + gain)}`);
  const list = {
    "automation-id": "gain",
    id: nextId(),
    "interpolation-style": "Linear",
    "time-domain": "AudioTime",
    state: "Play",
  };
  return xml("Automation", {}, xml("AutomationList", list, `<events>${events.join("\n")}</events>`));
}

function polarity(channelCount: number, nextId: NextId): string {
  const control = {
    name: "phase",
    id: nextId(),
    flags: "Toggle",
    value: 1,
    "phase-invert": "1".repeat(channelCount),
  };
  return xml("Controllable", control);
}

function mainOuts(name: string, nextId: NextId): string {
  const outputs = { "own-input": 1, "own-output": 0, output: name };
  return xml(
    "Processor",
    { id: nextId(), name, active: 1, ...outputs, type: "main-outs", role: "Main" },
    xml("PannerShell", { bypassed: 0, "user-panner": "", "linked-to-route": 1 }),
  );
}

function plugin(effect: Rotation, channelCount: number, nextId: NextId): string {
  const id = nextId();
  const latency = { "use-user-latency": 1, "user-latency": latencyOf(effect) };
  const script = `<script lua="Lua 5.3">${btoa(luaEffect(effect, channelCount))}</script>`;
  return xml(
    "Processor",
    {
      id,
      name: "panweave",
      active: 1,
      type: "luaproc",
      "unique-id": `panweave-${id}`,
      count: 1,
      ...latency,
      custom: 1,
    },
    pins(channelCount),
    xml("luaproc", {}, script, xml("Port", { id: 0, value: 100 })),
  );
}

/** A mono track feeds both of the effect's inputs, so that it stays in the center when the effect is bypassed. */
function pins(channelCount: number): string[] {
  const channels = (tag: string, count: number): string => xml(tag, {}, xml("Channels", { type: "audio", count }));
  const map = (tag: string, targets: number[]): string =>
    xml(
      tag,
      {},
      targets.map((to, from) => xml("Channelmap", { type: "audio", from, to })),
    );
  return [
    channels("ConfiguredInput", channelCount),
    channels("CustomSinks", 2),
    channels("ConfiguredOutput", 2),
    map("InputMap-0", [0, channelCount - 1]),
    map("OutputMap-0", [0, 1]),
    xml("ThruMap"),
  ];
}
