// A power or height of the site in the form, with its echo and its error.

import type { JSX } from "preact";
import type { Typed, Unit } from "../engine/engine.ts";
import { errorAt, siteReading } from "../state/assessment.ts";
import { editSite, site } from "../state/study.ts";
import { Field, Select } from "../widgets/field.tsx";

const POWER_UNITS: Unit[] = ["kW", "W", "dBk"];
const HEIGHT_UNITS: Unit[] = ["m", "ft"];

/** The engine's name for each in an error. */
const ERROR_FIELDS = {
  erp: "erp_kw",
  haat: "haat_m",
  rcamsl: "rcamsl_m",
  rcagl: "rcagl_m",
  radials: "radials",
};
type Quantity = keyof typeof ERROR_FIELDS;

export function isGiven(name: Quantity): boolean {
  return site.value[name].text.trim() !== "";
}

interface Props {
  name: Quantity;
  label: string;
  help: string;
  rows?: number;
  /** In place of the engine's own. */
  echo?: string;
  edit?: typeof editSite;
}

export function SiteQuantity({ name, echo, edit = editSite, ...described }: Props): JSX.Element {
  const [typed, units] = [site.value[name], name === "erp" ? POWER_UNITS : HEIGHT_UNITS];
  const set = (changes: Partial<Typed>): void => edit({ [name]: { ...typed, ...changes } }, name);
  return (
    <Field
      {...described}
      id={name}
      value={typed.text}
      set={(text) => set({ text })}
      echo={echo ?? (name === "radials" ? undefined : siteReading.value?.[name])}
      error={errorAt(ERROR_FIELDS[name])}
    >
      <Select
        label={`Unit of ${described.label}`}
        isLabelHidden
        options={units.map((unit) => [unit, unit])}
        value={typed.unit ?? units[0]!}
        set={(unit) => set({ unit })}
      />
    </Field>
  );
}
