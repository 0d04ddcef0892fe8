// The app's controls. Each is a native element, so that the keyboard and screen readers already know it.
import type { Signal } from "@preact/signals";
import type { ComponentChildren, ComponentProps } from "preact";
import { useId, useRef } from "preact/hooks";
import { type Delivery, deliveryOf } from "../state/files.js";
import { Icon, type IconName } from "./icons.js";

type ButtonProps = ComponentProps<"button">;

export function Button(props: ButtonProps) {
  return <button type="button" {...props} />;
}

type IconButtonProps = ButtonProps & { icon: IconName; label: string; shortcut?: string };

export function IconButton({ icon, label, shortcut, class: kind = "quiet", ...rest }: IconButtonProps) {
  const title = shortcut ? `${label} (${shortcut})` : label;
  return (
    <Button class={`square ${kind}`} aria-label={label} title={title} {...rest}>
      <Icon name={icon} />
    </Button>
  );
}

interface ChoiceProps<Value> {
  label: string;
  value: Value;
  options: readonly (readonly [value: Value, text: string])[];
  /** A tooltip. */
  title?: string;
  onChange(value: Value): void;
}

/** The props that tie a control to a signal. */
export function bind<Value>(signal: Signal<Value>) {
  return { value: signal.value, onChange: (value: Value) => (signal.value = value) };
}

export function Select<Value>({ label, value, options, onChange, title }: ChoiceProps<Value>) {
  return (
    <select
      title={title}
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

/** A menu after its visible name, which is its label unless given. `children` is a hint on what it does. */
export function SelectField<Value>(props: ChoiceProps<Value> & { name?: string; children?: ComponentChildren }) {
  return (
    <Field name={props.name ?? props.label}>
      <Select {...props} />
      {props.children && <span class="hint">{props.children}</span>}
    </Field>
  );
}

interface CheckProps {
  label: string;
  checked: boolean;
  class?: string;
  /** A tooltip. */
  title?: string;
  disabled?: boolean;
  /** A few words on what it does. */
  children?: ComponentChildren;
  onChange(checked: boolean): void;
}

export function Check({ label, checked, class: kind = "", title, disabled, children, onChange }: CheckProps) {
  return (
    <label class={`check ${kind}`} title={title}>
      <input
        type="checkbox"
        aria-label={label}
        checked={checked}
        disabled={disabled}
        onChange={() => onChange(!checked)}
      />
      {label}
      {children && <span class="hint">{children}</span>}
    </label>
  );
}

type FileButtonProps = ButtonProps & { takes: "file" | "files" | "folder"; onOpen(delivery: Delivery): unknown };

export function FileButton({ takes, onOpen, children = "Open…", ...button }: FileButtonProps) {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <Button {...button} onClick={() => input.current?.click()}>
        {children}
      </Button>
      <input
        ref={input}
        type="file"
        hidden
        multiple={takes === "files"}
        {...{ webkitdirectory: takes === "folder" }}
        onChange={({ currentTarget }) => {
          const files = [...(currentTarget.files ?? [])];
          currentTarget.value = "";
          if (files.length > 0) onOpen(deliveryOf(files));
        }}
      />
    </>
  );
}
