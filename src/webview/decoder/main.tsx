import { render, type JSX } from "preact";
import { useRef, useState } from "preact/hooks";
import { originsOf } from "../../analysis/explain/cells";
import type { Span } from "../../language/span";
import "../base.css";
import { useMessages } from "../connection";
import { LOADS_PER_PAGE, type DecoderState, type ToDecoder } from "../protocol/decoder";
import { send, SourceLinkContext, type SourceLink } from "./actions";
import "./decoder.css";
import { Empty } from "./empty";
import { Load } from "./load";
import { Notes } from "./notes";
import { PasteBox } from "./paste-box";

function Decoder(): JSX.Element | null {
  const [state, setState] = useState<DecoderState>();
  const [pointed, setPointed] = useState<readonly Span[]>([]);
  const box = useRef<HTMLTextAreaElement>(null);
  useMessages<ToDecoder>((message) => {
    setState(message.state);
    setPointed([]);
  });
  if (!state) return null;

  const { revision, source, loads, notes, fault } = state;
  const editorLink: SourceLink = {
    point: (cells) => send({ type: "point", revision, spans: originsOf(cells) }),
    select: (cells) => send({ type: "select", revision, spans: originsOf(cells) }),
  };
  const pasteLink: SourceLink = {
    point: (cells) => setPointed(originsOf(cells)),
    select: (cells) => selectInBox(box.current, originsOf(cells)),
  };
  const pasted = source === "paste";
  const marked = pointed.length === 0 && fault ? [fault] : pointed;

  return (
    <main>
      <PasteBox box={box} active={pasted} showChoices={pasted || source === "capture"} marked={marked} />
      {source !== "editor" && state.heading && <p class="muted heading">{state.heading}</p>}
      <div class="screen-reader-only" role="status">
        {loads[0]?.sentence ?? notes[0]?.text}
      </div>
      <Pager state={state} />
      {loads.length !== 1 && <Notes notes={notes} />}
      <SourceLinkContext.Provider value={pasted ? pasteLink : editorLink}>
        {loads.map((load, index) => (
          <Load
            load={load}
            index={state.first + index}
            revision={revision}
            problems={loads.length === 1 ? notes : []}
          />
        ))}
      </SourceLinkContext.Provider>
      {loads.length === 0 && <Empty state={state} />}
    </main>
  );
}

function selectInBox(box: HTMLTextAreaElement | null, spans: readonly Span[]): void {
  if (!box || spans.length === 0) return;
  box.focus();
  box.setSelectionRange(
    Math.min(...spans.map(({ start }) => start)),
    Math.max(...spans.map(({ end }) => end)),
  );
}

function Pager({ state: { first, total, loads } }: { state: DecoderState }): JSX.Element | null {
  if (total <= LOADS_PER_PAGE) return null;
  const last = first + loads.length;
  const turnTo = (index: number) => (): void => send({ type: "page", first: Math.max(0, index) });
  return (
    <nav class="toolbar" aria-label="Pages of loads">
      <button class="button" disabled={first === 0} onClick={turnTo(first - LOADS_PER_PAGE)}>
        Previous
      </button>
      <button class="button" disabled={last >= total} onClick={turnTo(last)}>
        Next
      </button>
      <span class="muted">
        Loads {first + 1} to {last} of {total}
      </span>
    </nav>
  );
}

render(<Decoder />, document.body);
