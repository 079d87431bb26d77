import type { JSX } from "preact";
import type { Note } from "../../analysis/explain/explanation";
import { capitalised } from "../../language/wording";

const ICONS: Record<Note["kind"], string> = {
  error: "error",
  warning: "warning",
  assumed: "question",
  inferred: "question",
  observed: "eye",
  note: "info",
};

export function Notes({ notes }: { notes: readonly Note[] }): JSX.Element | null {
  if (notes.length === 0) return null;
  return (
    <ul class="notes">
      {notes.map(({ kind, text }) => (
        <li class={kind}>
          <span class={`codicon codicon-${ICONS[kind]}`} aria-hidden="true" />
          <span>
            {kind !== "note" && kind !== "observed" && <strong>{capitalised(kind)}: </strong>}
            {text}
          </span>
        </li>
      ))}
    </ul>
  );
}
