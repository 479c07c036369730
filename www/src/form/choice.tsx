import type { JSX } from "preact";
import { Select } from "../widgets/field.tsx";

interface Props {
  label: string;
  options: [string, string][];
  value: string;
  set: (value: string) => void;
  help?: string;
  error?: string;
}

/** A link or a file may hold any text here, which is then shown as it was written. */
export function Choice({ options, value, help, error, ...select }: Props): JSX.Element {
  const listed = options.find(([option]) => option.toLowerCase() === value.trim().toLowerCase())?.[0];
  return (
    <div class="field">
      <Select
        {...select}
        options={listed === undefined ? [...options, [value, value]] : options}
        value={listed ?? value}
      />
      <p class={error ? "fault" : "hint"}>{error ?? help}</p>
    </div>
  );
}
