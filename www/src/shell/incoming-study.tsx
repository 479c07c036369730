import type { JSX } from "preact";
import { acceptStudy, incoming } from "../files/study-file.ts";
import { Dialog } from "../widgets/dialog.tsx";

export function IncomingStudy(): JSX.Element | null {
  if (!incoming.value) return null;
  const { name, study } = incoming.value;
  return (
    <Dialog title="Open a study" close={() => (incoming.value = null)}>
      <p>You have work here that is not in {name}.</p>
      <div class="buttons">
        <button class="primary" onClick={() => acceptStudy(name, study, true)}>
          Add it to my work
        </button>
        <button onClick={() => acceptStudy(name, study, false)}>Replace my work</button>
      </div>
    </Dialog>
  );
}
