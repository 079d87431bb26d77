import type { JSX } from "preact";
import type { PaperState } from "../protocol/paper";
import { send } from "./send";
import { pageOf, type Shown, type Viewport } from "./viewport";

interface Props {
  readonly papers: PaperState["papers"];
  readonly shown: Shown;
  readonly viewport: Viewport;
}

export function Toolbar({ papers, shown, viewport }: Props): JSX.Element {
  const { top, height, active, goTo } = viewport;
  const pages = shown.pageStarts.length;
  const page = pageOf(shown, active >= top && active <= top + height ? active : top) + 1;
  const goToPage = (wanted: number): void =>
    goTo(shown.pageStarts[Math.max(1, Math.min(Math.trunc(wanted) || 1, pages)) - 1] ?? 0, "top");

  return (
    <header class="toolbar">
      <label>
        Printer{" "}
        <select
          value={shown.id}
          onChange={(event) => send({ type: "choose", paper: Number(event.currentTarget.value) })}
        >
          {papers.map(({ id, label }) => (
            <option key={id} value={id}>
              {label}
            </option>
          ))}
        </select>
      </label>
      <label>
        Page{" "}
        <input
          type="number"
          min={1}
          max={pages}
          value={page}
          onInput={({ currentTarget }) => currentTarget.value && goToPage(currentTarget.valueAsNumber)}
        />{" "}
        of {pages}
      </label>
      <span class="muted status" role="status">
        {shown.open ? "Still open" : "Closed"}
      </span>
      <span class="actions">
        <button class="button" onClick={() => send({ type: "save", format: "text" })}>
          <i class="codicon codicon-file-text" aria-hidden="true" /> Save as Text
        </button>
        <button class="button" onClick={() => send({ type: "save", format: "pdf" })}>
          <i class="codicon codicon-file-pdf" aria-hidden="true" /> Save as PDF
        </button>
      </span>
    </header>
  );
}
