import type { Samples } from "../../core/units.js";
import { formatTap, type Rotation } from "../responses.js";

/** Ardour's convolver is late by the size of the audio buffer, which is this at most. */
const LARGEST_BUFFER: Samples = 8192;

/**
 * The same at any buffer size, so that the session can state it. Ardour asks a script only after running it, and then
 * starts playback too late for it, which cuts the song's first samples off.
 */
export function latencyOf({ cos }: Rotation): Samples {
  return cos.length - 1 + LARGEST_BUFFER;
}

/** A Lua DSP script that applies a `Rotation`. It holds numbers only, and no text of the user's. */
export function luaEffect(rotation: Rotation, channelCount: number): string {
  const { cos, sin, odd } = rotation;
  const list = (taps: Float32Array = new Float32Array()): string => `{ ${Array.from(taps, formatTap).join(", ")} }`;
  return `ardour {
  ["type"] = "dsp",
  name = "panweave",
  category = "Spatial",
  author = "panweave",
  license = "MIT",
  description = [[Pans this track frequency by frequency.]],
}

-- Two symmetric filters, from the middle tap outward.
local cos = ${list(cos)}
local sin = ${list(sin)}
-- Around a head: their odd parts, by which one ear leads and the other lags.
local odd_cos = ${list(odd?.cos)}
local odd_sin = ${list(odd?.sin)}
local reach = #cos - 1
local INPUTS, LATENCY, PIECE = ${odd ? 2 : channelCount}, ${latencyOf(rotation)}, 256
local RING = LATENCY + PIECE
local channels, at, amount = {}, 0, nil
local DSP = ARDOUR and ARDOUR.DSP -- It is not there while Ardour only reads the name above.

function dsp_ioconfig() return { { audio_in = 2, audio_out = 2 } } end
function dsp_latency() return LATENCY end
function dsp_params()
  return { { ["type"] = "input", name = "Amount (%)", min = 0, max = 100, default = 100 } }
end

local function floats(count)
  local memory = DSP.DspShm(count)
  memory:clear()
  return memory
end

local function filter(half, odd, sign)
  local taps = floats(2 * reach + 1)
  local array = taps:to_float(0):array()
  for lag = -reach, reach do
    local tap = math.abs(lag) + 1
    array[reach + lag + 1] = half[tap] + (lag < 0 and -sign or sign) * (odd[tap] or 0)
  end
  local convolver = DSP.Convolution(Session, 1, 1)
  convolver:add_impdata(0, 0, ARDOUR.AudioRom.new_rom(taps:to_float(0), 2 * reach + 1), 1, 0, 0, 0, 0)
  convolver:restart()
  return { convolver = convolver, output = floats(PIECE) }
end

function dsp_configure()
  for input = #channels + 1, INPUTS do
    -- The ring holds everything twice, so that a piece can be read from anywhere in one go.
    local sign = input == 1 and 1 or -1
    channels[input] = { ring = floats(2 * RING), cos = filter(cos, odd_cos, sign), sin = filter(sin, odd_sin, -sign) }
  end
end

local function delayed(channel, delay) return channel.ring:to_float((at - delay) % RING) end

local function run(path, channel, count)
  DSP.copy_vector(path.output:to_float(0), delayed(channel, LATENCY - reach - path.convolver:latency()), count)
  path.convolver:run_mono_buffered(path.output:to_float(0), count)
end

function dsp_run(ins, outs, length)
  local wanted, start = CtrlPorts:array()[1] / 100, 0
  if #odd_cos > 0 then wanted = wanted < 0.5 and 0 or 1 end
  while start < length do
    local count = math.min(PIECE, length - start, RING - at)
    amount = amount and amount + math.max(-0.03, math.min(0.03, wanted - amount)) or wanted
    for input, channel in ipairs(channels) do
      for place = at, at + RING, RING do DSP.copy_vector(channel.ring:to_float(place), ins[input]:offset(start), count) end
      run(channel.cos, channel, count)
      run(channel.sin, channel, count)
    end
    for side = 1, 2 do
      local out, own, other = outs[side]:offset(start), channels[math.min(side, INPUTS)], channels[math.min(3 - side, INPUTS)]
      DSP.memset(out, 0, count)
      DSP.mix_buffers_with_gain(out, delayed(own, LATENCY), count, 1 - amount * amount)
      DSP.mix_buffers_with_gain(out, own.cos.output:to_float(0), count, amount * amount)
      DSP.mix_buffers_with_gain(out, other.sin.output:to_float(0), count, side == 1 and -amount or amount)
    end
    start, at = start + count, (at + count) % RING
  end
end
`;
}
