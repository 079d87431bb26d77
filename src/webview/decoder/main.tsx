import { render, type JSX } from "preact";
import { useRef, useState } from "preact/hooks";
import type { Span } from "../../language/span";
import "../base.css";
import { useMessages } from "../connection";
import type { DecoderState, ToDecoder } from "../protocol/decoder";
import { send, SourceLinkContext, type SourceLink } from "./actions";
import "./context.css";
import "./decoder.css";
import { Empty } from "./empty";
import { Load } from "./load";
import { Notes } from "./notes";
import { PasteBox } from "./paste-box";
import { Pager, Stepper } from "./stepper";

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
    point: (spans) => send({ type: "point", revision, spans }),
    select: (spans) => send({ type: "select", revision, spans }),
  };
  const pasteLink: SourceLink = {
    point: setPointed,
    select: (spans) => selectInBox(box.current, spans),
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
      <Stepper state={state} />
      <Pager state={state} />
      {loads.length !== 1 && <Notes notes={notes} />}
      <SourceLinkContext.Provider value={pasted ? pasteLink : editorLink}>
        {loads.map((load, index) => (
          <Load load={load} index={index} revision={revision} problems={loads.length === 1 ? notes : []} />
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

render(<Decoder />, document.body);
