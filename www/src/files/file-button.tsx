import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import { openFiles, type Wanted } from "./open.ts";

/** Without `kind`, it takes any file that the page reads. */
export function FileButton({ kind, children }: { kind?: Wanted; children: string }): JSX.Element {
  const input = useRef<HTMLInputElement>(null);
  const open = (): void => {
    const files = [...input.current!.files!];
    // The same file can then be picked again.
    input.current!.value = "";
    void openFiles(files, kind);
  };
  return (
    <>
      <button onClick={() => input.current!.click()}>{children}</button>
      <input
        type="file"
        id={`${kind ?? "any"}-file`}
        hidden
        multiple={kind === undefined || kind === "terrain"}
        ref={input}
        onChange={open}
      />
    </>
  );
}
