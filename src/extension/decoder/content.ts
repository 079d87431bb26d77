import * as vscode from "vscode";
import { decodeCapture, type CaptureOptions } from "../../analysis/capture/capture";
import { decodePaste } from "../../analysis/capture/paste";
import { placeOf } from "../../analysis/explain/explain";
import type { Note } from "../../analysis/explain/explanation";
import { briefOf } from "../../analysis/explain/summary";
import type { Problem } from "../../analysis/result";
import type { Sequence } from "../../analysis/sequence";
import { touches } from "../../language/span";
import { counted } from "../../language/wording";
import type { DecoderState } from "../../webview/protocol/decoder";
import { chosenCodePage } from "../code-page";
import { analysisOf } from "../problems/analysis";
import type { CaptureFile } from "./capture-file";
import { lineSpanAt, sequencesAtCursor, type Cursor } from "./cursor";

const MOST_PLACES_LISTED = 30;
const MOST_PROBLEMS_SHOWN = 10;

/** What the panel is asked to explain. */
export type Subject =
  | { readonly source: "none" }
  | ({ readonly source: "editor" } & Cursor)
  | { readonly source: "paste"; readonly text: string }
  | ({ readonly source: "capture" } & CaptureFile);

export interface Content extends Pick<DecoderState, "heading" | "notes" | "fault" | "elsewhere"> {
  readonly sequences: readonly Sequence[];
}

export const NO_CONTENT: Content = { heading: "", sequences: [], notes: [], elsewhere: [] };

export function contentOf(subject: Subject, choices: CaptureOptions): Content {
  switch (subject.source) {
    case "none":
      return NO_CONTENT;
    case "editor":
      return editorContent(subject);
    case "paste":
      return pasteContent(subject.text, choices);
    case "capture": {
      const { sequences, remarks } = decodeCapture(subject.bytes, choices);
      const heading = `${subject.name}, ${counted(subject.bytes.length, "byte")}`;
      return { ...NO_CONTENT, heading, sequences, notes: remarks.map(plainNote) };
    }
  }
}

function editorContent(cursor: Cursor): Content {
  const analysis = analysisOf(cursor.document);
  const sequences = sequencesAtCursor(cursor);
  const spans = [lineSpanAt(cursor), ...sequences.flatMap(({ statements }) => statements)];
  const problems = analysis.problems.filter(({ span }) => spans.some((one) => touches(one, span.start)));
  const others = sequences.length > 0 ? [] : analysis.sequences.slice(0, MOST_PLACES_LISTED);
  return {
    heading: vscode.workspace.asRelativePath(cursor.document.uri),
    sequences,
    notes: problemNotes(problems),
    elsewhere: others.map((sequence) => ({
      offset: sequence.statements[0]?.start ?? 0,
      place: placeOf(sequence),
      brief: briefOf(sequence),
    })),
  };
}

function pasteContent(text: string, choices: CaptureOptions): Content {
  const pasted = decodePaste(text, choices, chosenCodePage());
  if ("error" in pasted) {
    const { start, end, error } = pasted;
    return { ...NO_CONTENT, notes: [{ kind: "error", text: error }], fault: { start, end } };
  }
  return {
    ...NO_CONTENT,
    heading: `Read as ${pasted.notation}`,
    sequences: pasted.sequences,
    notes: [...problemNotes(pasted.problems), ...pasted.remarks.map(plainNote)],
    fault: pasted.problems.find(({ severity }) => severity === "error")?.span,
  };
}

function problemNotes(problems: readonly Problem[]): Note[] {
  return problems
    .slice(0, MOST_PROBLEMS_SHOWN)
    .map(({ severity, message }) => ({ kind: severity === "hint" ? "note" : severity, text: message }));
}

function plainNote(text: string): Note {
  return { kind: "note", text };
}
