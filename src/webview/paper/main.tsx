import { render, type JSX } from "preact";
import { useState } from "preact/hooks";
import "../base.css";
import { useMessages } from "../connection";
import type { PaperState } from "../protocol/paper";
import { Form } from "./form";
import "./paper.css";
import { Toolbar } from "./toolbar";
import { useViewport } from "./viewport";

function PaperPage(): JSX.Element | null {
  const [state, setState] = useState<PaperState>();
  useMessages(setState);
  const viewport = useViewport(state?.shown);
  if (!state) return null;
  const { papers, shown } = state;
  if (!shown) {
    return (
      <p class="empty muted">
        This run has printed nothing. Paper appears here when a program opens a printer, as in{" "}
        <code>OPEN (1)"LP"</code>, and prints on that channel.
      </p>
    );
  }
  return (
    <>
      <Toolbar papers={papers} shown={shown} viewport={viewport} />
      <Form shown={shown} viewport={viewport} />
    </>
  );
}

render(<PaperPage />, document.body);
