import type { JSX } from "preact";
import type { DecoderState } from "../protocol/decoder";
import { send } from "./actions";
import { useRoving } from "./roving";

/** What to do next, when there is no load to explain. */
export function Empty({ state }: { state: DecoderState }): JSX.Element | null {
  if (state.source === "paste" || state.source === "capture") {
    if (state.notes.some(({ kind }) => kind === "error")) return null;
    return (
      <p>
        No load was found. A load begins with <code>1B 46 4C</code> ('FL'), <code>1B 45 4C</code> ('EL') or{" "}
        <code>1B 53 4C</code> ('SL'). If that part is missing, choose one under “Read as”.
      </p>
    );
  }
  if (state.elsewhere.length > 0) return <Elsewhere state={state} />;
  return (
    <>
      <p>{state.source === "editor" ? "This file has no load yet." : "No PxPlus file is open."}</p>
      <p>
        Put the cursor on a statement such as <code>PRINT 'FL',"2",CHR(2),$01$,$88$,</code> or paste one
        above. Hex, <code>\x1b</code> escapes and dumps from xxd, hexdump or od work too.
      </p>
      <div class="toolbar">
        <button class="button primary" onClick={() => send({ type: "command", command: "openExample" })}>
          Open an example
        </button>
        <button class="button" onClick={() => send({ type: "command", command: "decodeFile" })}>
          Decode a captured file
        </button>
      </div>
    </>
  );
}

function Elsewhere({ state: { elsewhere, revision } }: { state: DecoderState }): JSX.Element {
  return (
    <>
      <p>There is no load at the cursor.</p>
      <h2>Loads in this file</h2>
      <div
        role="toolbar"
        aria-orientation="vertical"
        aria-label="Loads in this file"
        {...useRoving<HTMLDivElement>()}
      >
        {elsewhere.map(({ offset, place, brief }) => (
          <button class="place" data-stop onClick={() => send({ type: "go", revision, offset })}>
            <span class="mono">{brief}</span>
            <span class="muted">{place}</span>
          </button>
        ))}
      </div>
    </>
  );
}
