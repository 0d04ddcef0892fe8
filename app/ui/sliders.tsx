// The controls for a number.
import { useState } from "preact/hooks";
import { Field } from "./controls.js";

interface SliderProps {
  label: string;
  value: number;
  min: number;
  max: number;
  step: number;
  text: string;
  disabled?: boolean;
  onInput(value: number): void;
  /** At the end of a drag. */
  onCommit?(): void;
  onDblClick?(): void;
}

export function Range({ label, text, onInput, onCommit, ...range }: SliderProps) {
  return (
    <input
      type="range"
      aria-label={label}
      aria-valuenow={range.value}
      aria-valuetext={text}
      style={{ "--filled": `${(100 * (range.value - range.min)) / (range.max - range.min)}%` }}
      {...range}
      onInput={(event) => onInput(event.currentTarget.valueAsNumber)}
      onChange={onCommit}
    />
  );
}

export function Slider(props: SliderProps) {
  return (
    <Field name={props.label}>
      <Range {...props} />
      <span class="value" aria-hidden="true">
        {props.text}
      </span>
    </Field>
  );
}

type NumberInputProps = { label: string; value: number; onChange(value: number): void };

/** Keeps what is being typed until it is entered, even if the page is redrawn meanwhile. */
export function NumberInput({ label, value, onChange }: NumberInputProps) {
  const [typed, setTyped] = useState<string>();
  return (
    <input
      type="number"
      aria-label={label}
      step="any"
      value={typed ?? value}
      onInput={({ currentTarget }) => setTyped(currentTarget.value)}
      onChange={({ currentTarget: { valueAsNumber } }) => {
        setTyped(undefined);
        if (!Number.isNaN(valueAsNumber)) onChange(valueAsNumber);
      }}
    />
  );
}
