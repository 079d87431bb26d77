import type { ComponentChildren, JSX } from "preact";
import { counted } from "../../language/wording";
import type { KeysState, KeyState, LoadRow, SourceLink, TraceRow } from "../protocol/keys";
import { send } from "./send";

const UNREAD = {
  waiting: "waits in the input buffer",
  discarded: "not read by a statement",
  prompt: "at the prompt",
  read: "read",
} as const;

export function InputBuffer({ buffer }: { buffer: KeysState["buffer"] }): JSX.Element {
  const { length, hex, text } = buffer;
  return (
    <section aria-label="Input buffer">
      <header>
        <h2>Input buffer</h2>
        <span class="muted" role="status">
          {length === 0 ? "empty" : counted(length, "byte")}
        </span>
        {length > 0 && (
          <button
            class="small"
            aria-label="Clear the input buffer"
            onClick={() => send({ type: "clear-buffer" })}
          >
            Clear
          </button>
        )}
      </header>
      {length > 0 && (
        <div class="bytes mono" role="img" aria-label={hex.join(" ")}>
          {hex.map((pair, index) => (
            <span key={index} class="byte">
              {pair}
              <span class="muted">{text[index]}</span>
            </span>
          ))}
          {length > hex.length && <span class="byte">…</span>}
        </div>
      )}
    </section>
  );
}

export function LoadedKeys({ keys }: { keys: readonly KeyState[] }): JSX.Element {
  return (
    <List title="Loaded keys" empty={keys.length === 0 && "Every key sends its default."}>
      {keys.map(({ name, value, ctl, loadedAt, load }) => (
        <li key={name}>
          <Flow name={name} value={value} ctl={ctl} />
          <div class="detail muted">
            {loadedAt && <Source verb="loaded at" link={loadedAt} />}
            {load !== undefined && <Decode load={load} name={`the load of ${name}`} />}
          </div>
        </li>
      ))}
    </List>
  );
}

export function Trace({ rows }: { rows: readonly TraceRow[] }): JSX.Element {
  return (
    <List
      title="Trace"
      empty={rows.length === 0 && "Press a key to see its bytes, its CTL and what read it."}
    >
      {rows.map(({ id, key, value, loaded, ctl, state, readAt }) => (
        <li key={id}>
          <Flow name={key} value={value} ctl={ctl} tag={loaded ? "loaded" : undefined} />
          <div class="detail muted">
            {readAt ? <Source verb="read at" link={readAt} /> : UNREAD[state]}{" "}
            {readAt?.statement && <code title={readAt.statement}>{readAt.statement}</code>}
          </div>
        </li>
      ))}
    </List>
  );
}

export function SentLoads({ rows, earlier }: { rows: readonly LoadRow[]; earlier: number }): JSX.Element {
  return (
    <List title="Sent loads" empty={rows.length === 0 && "No key load or form has been sent."}>
      {rows.map(({ id, brief, faulty, sentAt, calls }) => (
        <li key={id}>
          <div class="flow">
            {faulty && <span class="codicon codicon-warning" aria-hidden="true" />}
            <span class="mono">{brief}</span>
          </div>
          <div class="detail muted">
            {sentAt && <Source verb="sent at" link={sentAt} />}
            {calls.map((call, index) => (
              <Source key={index} verb=", from" link={call} />
            ))}
            <Decode load={id} name={brief} />
          </div>
        </li>
      ))}
      {earlier > 0 && <li class="muted">and {counted(earlier, "earlier load")}</li>}
    </List>
  );
}

function Decode({ load, name }: { load: number; name: string }): JSX.Element {
  return (
    <>
      {" · "}
      <button class="link" aria-label={`Decode ${name}`} onClick={() => send({ type: "decode", load })}>
        decode
      </button>
    </>
  );
}

function List(props: { title: string; empty: string | false; children: ComponentChildren }): JSX.Element {
  return (
    <section aria-label={props.title}>
      <header>
        <h2>{props.title}</h2>
      </header>
      {props.empty ? <p class="muted">{props.empty}</p> : <ul>{props.children}</ul>}
    </section>
  );
}

function Flow(props: { name: string; value: string; ctl: number | undefined; tag?: string }): JSX.Element {
  return (
    <div class="flow">
      <strong>{props.name}</strong> → <span class="mono">{props.value}</span>
      {props.ctl !== undefined && <span class="ctl"> → CTL {props.ctl}</span>}
      {props.tag && (
        <>
          {" "}
          <span class="tag">{props.tag}</span>
        </>
      )}
    </div>
  );
}

function Source({ verb, link }: { verb: string; link: SourceLink }): JSX.Element {
  const { label, target } = link;
  return (
    <>
      {verb}{" "}
      {target ? (
        <button class="link" title={link.statement} onClick={() => send({ type: "reveal", ...target })}>
          {label}
        </button>
      ) : (
        label
      )}
    </>
  );
}
