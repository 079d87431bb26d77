import { render, type JSX } from "preact";
import { useState } from "preact/hooks";
import "../base.css";
import { useMessages } from "../connection";
import type { KeysState, ToKeysPage } from "../protocol/keys";
import { Keyboard } from "./keyboard";
import "./keys.css";
import { InputBuffer, LoadedKeys, SentLoads, Trace } from "./sections";
import { send } from "./send";

function KeysPage(): JSX.Element | null {
  const [state, setState] = useState<KeysState>();
  useMessages((message: ToKeysPage) => setState(message.state));
  if (!state) return null;
  return (
    <main>
      {!state.open && (
        <div class="closed">
          <p>No emulator is open.</p>
          <button class="button primary" onClick={() => send({ type: "open" })}>
            Open Emulator
          </button>
        </div>
      )}
      <Keyboard keys={state.keys} />
      <div role="status">
        {state.unfinished && (
          <p class="unfinished">
            <span class="codicon codicon-warning" aria-hidden="true" /> {state.unfinished}
          </p>
        )}
      </div>
      {state.open && (
        <>
          <InputBuffer buffer={state.buffer} />
          <Trace rows={state.trace} />
          <LoadedKeys keys={state.keys.filter((key) => key.loaded)} />
          <SentLoads rows={state.loads} earlier={state.earlierLoads} />
        </>
      )}
    </main>
  );
}

render(<KeysPage />, document.body.appendChild(document.createElement("div")));
