import type { JSX } from "preact";
import { exampleFields, keptAsOwn } from "../state/example.ts";
import { draft, entryId, EXAMPLE } from "../state/study.ts";

export function ExampleNote(): JSX.Element | null {
  if (exampleFields.value.length === 0) return null;
  if (draft.value === EXAMPLE) {
    return (
      <p class="example-note">
        <strong>This is a worked example.</strong> Type over it, or click the map. The answer follows.
      </p>
    );
  }
  return (
    <p class="example-note">
      <strong>Still the example's:</strong> {exampleFields.value.join(", ")}.{" "}
      <button class="plain" onClick={() => (keptAsOwn.value = entryId.value)}>
        Keep as mine
      </button>
    </p>
  );
}
