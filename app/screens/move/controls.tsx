import { formatDecibels, formatHertz } from "../../../src/core/format.js";
import { clamp } from "../../../src/dsp/math.js";
import { formatPosition } from "../../../src/dsp/pan.js";
import { MOVE_RANGES, type Place } from "../../../src/motion/settings/options.js";
import { formatHysteresis } from "../../../src/motion/words.js";
import { type Amounts, adjust, controls, isSpatial, setEnd, spaceEnds, stereoEnds } from "../../state/move.js";
import { Check, Segments } from "../../ui/controls.js";
import { Slider } from "../../ui/sliders.js";

const DETECTORS = [
  ["level", "Level"],
  ["brightness", "Brightness"],
] as const;

export function MoveControls() {
  const { by, lookAhead } = controls.value;
  const setLookAhead = (lookAhead: boolean) => adjust({ lookAhead });
  const End = isSpatial.value ? PlaceEnd : StereoEnd;
  return (
    <div class="move-controls">
      <fieldset class="panel">
        <legend>What moves it</legend>
        <Segments label="Detector" value={by} options={DETECTORS} onChange={(by) => adjust({ by })} />
        <Amount name="threshold" label="Threshold" />
        {by === "level" ? <Amount name="sensitivity" label="Sensitivity" /> : <Frequency name="low" label="Dull" />}
        {by === "brightness" && <Frequency name="high" label="Bright" />}
        <Amount name="hysteresis" label="Hysteresis" />
      </fieldset>
      <fieldset class="panel">
        <legend>How fast</legend>
        <Amount name="attack" label="Attack" />
        <Amount name="hold" label="Hold" />
        <Amount name="release" label="Release" />
        <Amount name="step" label="Step" />
        <Check label="Look ahead, to arrive with the onset" checked={lookAhead} onChange={setLookAhead} />
      </fieldset>
      <fieldset class="panel">
        <legend>Where</legend>
        <End end="from" label="From" />
        <End end="to" label="To" />
      </fieldset>
    </div>
  );
}

function Amount({ name, label }: { name: keyof Amounts; label: string }) {
  const { min, max, unit } = MOVE_RANGES[name];
  const value = controls.value[name];
  const plain = unit === "dB" ? formatDecibels(value) : `${Math.round(value)} ${unit}`;
  const text = name === "hysteresis" ? formatHysteresis(controls.value) : plain;
  const step = unit === "ms" ? 2 : 0.5;
  return <Slider {...{ label, min, max, step, value, text }} onInput={(next) => adjust({ [name]: next })} />;
}

/** The slider runs in octaves. */
function Frequency({ name, label }: { name: "low" | "high"; label: string }) {
  const { min, max } = MOVE_RANGES[name];
  const hertz = controls.value[name];
  return (
    <Slider
      {...{ label, min: 4, max: 14.3, step: 0.05, value: Math.log2(hertz), text: formatHertz(hertz) }}
      onInput={(octaves) => adjust({ [name]: clamp(2 ** octaves, min, max) })}
    />
  );
}

interface EndProps {
  end: "from" | "to";
  label: string;
}

function StereoEnd({ end, label }: EndProps) {
  const value = stereoEnds.value[end];
  const set = (position: number) => setEnd(stereoEnds, end, position);
  return <Slider {...{ label, min: -1, max: 1, step: 0.01, value, text: formatPosition(value) }} onInput={set} />;
}

function PlaceEnd({ end, label }: EndProps) {
  const place = spaceEnds.value[end];
  const slider = (key: keyof Place, min: number, max: number) => {
    const set = (value: number) => setEnd(spaceEnds, end, { ...place, [key]: value });
    const [step, text] = key === "inside" ? [0.01, place[key].toFixed(2)] : [1, `${place[key]}°`];
    return <Slider label={`${label} ${key}`} {...{ min, max, step, text, value: place[key] }} onInput={set} />;
  };
  return (
    <>
      {slider("azimuth", -360, 360)}
      {slider("elevation", -90, 90)}
      {slider("inside", 0, 1)}
    </>
  );
}
