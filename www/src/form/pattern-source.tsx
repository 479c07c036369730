import type { JSX } from "preact";
import { useReducer } from "preact/hooks";
import { attempt } from "../state/notices.ts";
import { discardPatternBox, patternBox, takePattern, typePattern } from "../state/pattern.ts";
import { Field } from "../widgets/field.tsx";
import { FileButton } from "../files/file-button.tsx";

export function PatternSource(): JSX.Element {
  // A facility page leaves the box empty, as it was, and its text must still go.
  const [, redraw] = useReducer((count: number) => count + 1, 0);
  const box = patternBox.value;
  return (
    <>
      <Field
        id="pattern-paste"
        label="Paste a pattern"
        help="A table of field or dB, or a whole LMS facility page. Files may also be SPLAT!, Radio Mobile, MSI or EDX."
        rows={2}
        value={box?.text ?? ""}
        set={(text) => (typePattern(text), redraw(undefined))}
        echo={box?.message}
        error={box?.isPending ? box.message : undefined}
      />
      <div class="buttons">
        {box?.choices?.map(({ scale, label }) => (
          <button class="primary" onClick={() => attempt(() => takePattern(box.text, box.name, scale))}>
            {label}
          </button>
        ))}
        {box?.isPending && <button onClick={discardPatternBox}>Discard it</button>}
        <FileButton kind="pattern">Open a pattern file…</FileButton>
      </div>
    </>
  );
}
