import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Explanation, Note } from "../../analysis/explain/explanation";
import type { CopyFormat } from "../protocol/decoder";
import { send, useLocationLink } from "./actions";
import { ByteStrip } from "./byte-strip";
import { FieldTable } from "./field-table";
import { Form } from "./form";
import { Notes } from "./notes";

const COPY_FORMATS: readonly { format: CopyFormat; label: string; name: string }[] = [
  { format: "hex", label: "Hex", name: "Copy as hex" },
  { format: "print", label: "PRINT", name: "Copy as a PRINT statement" },
  { format: "table", label: "Table", name: "Copy as a table" },
];
const COPIED_MS = 1500;

interface LoadProps {
  readonly load: Explanation;
  readonly index: number;
  readonly revision: number;
  /** Shown right under the sentence. */
  readonly problems: readonly Note[];
}

export function Load({ load, index, revision, problems }: LoadProps): JSX.Element {
  return (
    <section class="load" aria-label={load.sentence}>
      <h1 class="sentence">
        {load.broken && <span class="codicon codicon-error" aria-hidden="true" />}
        {load.sentence}
      </h1>
      <p class="muted title">
        {load.title} · <Place load={load} />
      </p>
      <Calls calls={load.calls} />
      <Notes notes={load.caveat ? [load.caveat, ...problems] : problems} />
      <Toolbar index={index} revision={revision} />
      {load.form && <Form lines={load.form} />}
      <ByteStrip rows={load.rows} />
      <FieldTable rows={load.rows} />
      <Notes notes={load.notes} />
    </section>
  );
}

function Place({ load: { place, statement } }: Pick<LoadProps, "load">): JSX.Element {
  const link = useLocationLink();
  if (!statement) return <>{place}</>;
  const { start, end, file } = statement;
  return (
    <button class="quiet" {...link([{ start, end, file }])}>
      {place}
    </button>
  );
}

/** From the innermost outwards, as in a stack trace. */
function Calls({ calls }: Pick<Explanation, "calls">): JSX.Element | null {
  const link = useLocationLink();
  if (calls.length === 0) return null;
  return (
    <ol class="calls" aria-label="Calls that lead here">
      {calls.toReversed().map(({ name, site: { start, end, file } }) => (
        <li>
          <button class="quiet" {...link([{ start, end, file }])}>
            <span class="codicon codicon-call-incoming" aria-hidden="true" />
            {name}
          </button>
        </li>
      ))}
    </ol>
  );
}

function Toolbar({ index, revision }: { index: number; revision: number }): JSX.Element {
  const [copied, setCopied] = useState<CopyFormat>();
  useEffect(() => {
    const timer = setTimeout(() => setCopied(undefined), COPIED_MS);
    return () => clearTimeout(timer);
  }, [copied]);
  const copy = (format: CopyFormat): void => {
    send({ type: "copy", revision, load: index, format });
    setCopied(format);
  };
  return (
    <div class="toolbar">
      <button class="button primary" onClick={() => send({ type: "try", revision, load: index })}>
        <span class="codicon codicon-play" aria-hidden="true" />
        Try in emulator
      </button>
      <span class="copies">
        {COPY_FORMATS.map(({ format, label, name }) => (
          <button class="quiet" title={name} aria-label={name} onClick={() => copy(format)}>
            <span class={`codicon codicon-${copied === format ? "check" : "copy"}`} aria-hidden="true" />
            {label}
          </button>
        ))}
      </span>
      <span class="screen-reader-only" role="status">
        {copied && "Copied"}
      </span>
    </div>
  );
}
