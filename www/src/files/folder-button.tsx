import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import { openFolder } from "./open.ts";
import { named } from "./terrain-files.ts";

export function FolderButton({ kind = "terrain" }: { kind?: "terrain" | "data" }): JSX.Element {
  const input = useRef<HTMLInputElement>(null);
  const open = ({ currentTarget }: { currentTarget: HTMLInputElement }): void => {
    void openFolder([...currentTarget.files!].map(named), kind === "data");
    currentTarget.value = "";
  };
  return (
    <>
      <button onClick={() => input.current!.click()}>Open a folder…</button>
      <input
        type="file"
        id={`${kind}-folder`}
        hidden
        ref={input}
        onChange={open}
        {...{ webkitdirectory: true }}
      />
    </>
  );
}
