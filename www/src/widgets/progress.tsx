import type { JSX } from "preact";

interface Props {
  label: string;
  done: number;
  total: number;
  cancel: () => void;
}

export function Progress({ label, done, total, cancel }: Props): JSX.Element {
  return (
    <div class="progress">
      <progress aria-label={label} max={total || 1} value={done} />
      <span>
        {total > 0
          ? `${done.toLocaleString("en-US")} of ${total.toLocaleString("en-US")} ${label}`
          : "Starting…"}
      </span>
      <button onClick={cancel}>Cancel</button>
    </div>
  );
}
