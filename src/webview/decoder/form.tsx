import type { JSX } from "preact";
import type { FormLine } from "../../analysis/explain/explanation";
import { counted } from "../../language/wording";
import { useSourceLink } from "./actions";
import { useRoving } from "./roving";

/** A VFU load drawn as the page that it describes. */
export function Form({ lines }: { lines: readonly FormLine[] }): JSX.Element {
  const link = useSourceLink();
  return (
    <>
      <h2>Page of {counted(lines.length, "line")}</h2>
      <div
        class="page"
        role="toolbar"
        aria-orientation="vertical"
        aria-label="The form's lines. Enter selects a line's source."
        {...useRoving<HTMLDivElement>()}
      >
        {lines.map(({ cell, channel, meaning, faulty }, index) => (
          <button
            class="page-line"
            data-stop
            data-faulty={faulty}
            aria-label={`Line ${index + 1}: ${meaning || "no channel"}`}
            {...link([cell])}
          >
            <span class="number mono">{index + 1}</span>
            {channel ? <span class="channel mono">{channel}</span> : <span />}
            <span>
              {faulty && <span class="codicon codicon-warning" />}
              {meaning}
            </span>
          </button>
        ))}
      </div>
    </>
  );
}
