import init from "../generated/engine.js";
import { messageOf } from "./engine/errors.ts";
import { compiledEngine } from "./engine/unpack.ts";
import "./styles/index.css";

const root = document.getElementById("app")!;

function explain(cause: string): void {
  const message = Object.assign(document.createElement("p"), { className: "cannot-run", role: "alert" });
  message.textContent = `LPTV site check cannot run, so nothing has been checked. ${cause}`;
  root.replaceChildren(message);
}

async function run(): Promise<void> {
  // The browser's own Save Page keeps the last picture of the page, frozen.
  root.replaceChildren();
  document.getElementById("exhibit")!.replaceChildren();
  if (typeof WebAssembly !== "object") {
    return explain(
      "It needs WebAssembly, which is off in this browser. Turn off any lockdown or enhanced security mode for this page, or use a current Chrome, Edge or Firefox.",
    );
  }
  await init({ module_or_path: await compiledEngine() });
  // The rest of the page uses the engine as it loads.
  (await import("./start.tsx")).start(root);
}

run().catch((error: unknown) =>
  explain(
    `Its WebAssembly engine did not start (${messageOf(error)}). Use a current Chrome, Edge or Firefox, or get a fresh copy of this file.`,
  ),
);
