// The app's controls. Each is a native element, so that the keyboard and screen readers already know it.
import type { ComponentChildren } from "preact";
import { useId, useRef } from "preact/hooks";
import { Icon, type IconName } from "./icons.js";

interface IconButtonProps {
  icon: IconName;
  label: string;
  shortcut?: string;
  pressed?: boolean;
  disabled?: boolean;
  class?: string;
  onClick(): void;
}

export function IconButton({ icon, label, shortcut, pressed, class: kind = "quiet", ...rest }: IconButtonProps) {
  const title = shortcut ? `${label} (${shortcut})` : label;
  return (
    <button type="button" class={`square ${kind}`} aria-label={label} aria-pressed={pressed} title={title} {...rest}>
      <Icon name={icon} />
    </button>
  );
}

interface ChoiceProps<Value> {
  label: string;
  value: Value;
  options: readonly (readonly [value: Value, text: string])[];
  onChange(value: Value): void;
}

export function Select<Value>({ label, value, options, onChange }: ChoiceProps<Value>) {
  return (
    <select
      aria-label={label}
      value={options.findIndex(([option]) => option === value)}
      onChange={(event) => onChange(options[event.currentTarget.selectedIndex][0])}
    >
      {options.map(([, text], index) => (
        <option key={text} value={index}>
          {text}
        </option>
      ))}
    </select>
  );
}

export function Segments<Value>({ label, value, options, onChange }: ChoiceProps<Value>) {
  const name = useId();
  return (
    <div class="segments" role="radiogroup" aria-label={label}>
      {options.map(([option, text]) => (
        <label key={text}>
          <input type="radio" name={name} checked={option === value} onChange={() => onChange(option)} />
          {text}
        </label>
      ))}
    </div>
  );
}

/** A control after its visible name. The control carries its own label. */
export function Field({ name, children }: { name: string; children: ComponentChildren }) {
  return (
    <div class="field">
      <span aria-hidden="true">{name}</span>
      {children}
    </div>
  );
}

export interface SliderProps {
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
}

export function Range({ label, text, onInput, onCommit, ...range }: SliderProps) {
  return (
    <input
      type="range"
      aria-label={label}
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

interface FileButtonProps {
  takes: "file" | "files" | "folder";
  class?: string;
  children: ComponentChildren;
  onFiles(files: File[]): void;
}

export function FileButton({ takes, onFiles, ...button }: FileButtonProps) {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <button type="button" {...button} onClick={() => input.current?.click()} />
      <input
        ref={input}
        type="file"
        hidden
        multiple={takes === "files"}
        {...{ webkitdirectory: takes === "folder" }}
        onChange={({ currentTarget }) => {
          const files = [...(currentTarget.files ?? [])];
          currentTarget.value = "";
          if (files.length > 0) onFiles(files);
        }}
      />
    </>
  );
}
