import type { JSX } from "preact";
import { exampleFieldsInForm, keepAsOwn } from "../state/example.ts";
import { draft, EXAMPLE } from "../state/study.ts";

export function ExampleNote(): JSX.Element | null {
  if (exampleFieldsInForm.value.length === 0) return null;
  if (draft.value === EXAMPLE) {
    return (
      <p class="example-note">
        <strong>This is a worked example.</strong> Type over it, or drag the marker. The answer follows.
      </p>
    );
  }
  return (
    <p class="example-note">
      <strong>Still the example's:</strong> {exampleFieldsInForm.value.join(", ")}.{" "}
      <button class="plain" onClick={keepAsOwn}>
        Keep as mine
      </button>
    </p>
  );
}
