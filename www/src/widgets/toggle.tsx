import type { Signal } from "@preact/signals";
import type { ComponentChildren, JSX } from "preact";

interface CheckboxProps {
  isOn: boolean;
  set: (isOn: boolean) => void;
  children: ComponentChildren;
}

export function Checkbox({ isOn, set, children }: CheckboxProps): JSX.Element {
  return (
    <label class="checkbox">
      <input type="checkbox" checked={isOn} onChange={({ currentTarget }) => set(currentTarget.checked)} />
      <span>{children}</span>
    </label>
  );
}

export function Toggle({
  state,
  children,
}: {
  state: Signal<boolean>;
  children: ComponentChildren;
}): JSX.Element {
  return (
    <Checkbox isOn={state.value} set={(isOn) => (state.value = isOn)}>
      {children}
    </Checkbox>
  );
}
