import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Note } from "../../analysis/explain/explanation";
import type { CopyFormat, ShownLoad } from "../protocol/decoder";
import { send } from "./actions";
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
  readonly load: ShownLoad;
  readonly index: number;
  readonly revision: number;
  /** Shown right under the sentence. */
  readonly problems: readonly Note[];
}

export function Load({ load, index, revision, problems }: LoadProps): JSX.Element {
  const broken = load.status === "failed" || load.status === "incomplete";
  return (
    <section class="load" aria-label={load.sentence}>
      <h1 class="sentence">
        {broken && <span class="codicon codicon-error" aria-hidden="true" />}
        {load.sentence}
      </h1>
      <p class="muted title">
        {load.title} · {load.place}
      </p>
      <Notes notes={problems} />
      <Toolbar canBeTried={load.canBeTried} index={index} revision={revision} />
      {load.form && <Form lines={load.form} />}
      <ByteStrip rows={load.rows} />
      <FieldTable rows={load.rows} />
      <Notes notes={load.notes} />
    </section>
  );
}

function Toolbar({
  canBeTried,
  index,
  revision,
}: {
  canBeTried: boolean;
  index: number;
  revision: number;
}): JSX.Element {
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
      <button
        class="button primary"
        disabled={!canBeTried}
        title={canBeTried ? undefined : "Some bytes are known only at run time. Run the file instead."}
        onClick={() => send({ type: "try", revision, load: index })}
      >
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
