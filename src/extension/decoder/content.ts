import * as vscode from "vscode";
import type { CaptureOptions } from "../../analysis/capture/capture";
import type { Note } from "../../analysis/explain/explanation";
import { pageOf, type Page, type Position } from "../../analysis/explain/paging";
import type { Problem } from "../../analysis/result";
import { sequenceOfSent } from "../../analysis/sent";
import { counted } from "../../language/wording";
import type { SentLoad } from "../../runtime/load-log";
import type { Capture } from "../../server/protocol";
import type { DecoderState } from "../../webview/protocol/decoder";
import { loadsAt, loadsInCapture, loadsInPaste } from "../client/loads";
import { chosenCodePage } from "../code-page";
import { textThatRan } from "../emulator/sent-loads";
import { isServed } from "../languages";
import type { Cursor } from "./cursor";

const MOST_PROBLEMS_SHOWN = 10;
const SENT_HEADING = "As the emulator received it";

/** What the panel is asked to explain. */
export type Subject =
  | { readonly source: "none" }
  | ({ readonly source: "editor" } & Cursor)
  | { readonly source: "paste"; readonly text: string }
  | { readonly source: "capture"; readonly name: string; readonly capture: Capture }
  | { readonly source: "sent"; readonly sent: SentLoad };

export interface Content extends Pick<DecoderState, "heading" | "notes" | "fault" | "elsewhere"> {
  readonly page: Page;
  /** What the locations that name no file are in. Undefined when none of them points into an editor. */
  readonly document?: vscode.TextDocument;
}

export const NO_CONTENT: Content = { heading: "", page: pageOf([]), notes: [], elsewhere: [] };

/** Undefined when the language server gave no answer. */
export async function contentOf(
  subject: Subject,
  choices: CaptureOptions,
  position: Position,
): Promise<Content | undefined> {
  switch (subject.source) {
    case "none":
      return NO_CONTENT;
    case "editor":
      return editorContent(subject, position);
    case "paste":
      return pasteContent(subject.text, choices, position);
    case "sent":
      return sentContent(subject.sent);
    case "capture":
      return captureContent(subject, choices, position);
  }
}

async function editorContent({ document, offset }: Cursor, position: Position): Promise<Content | undefined> {
  const answer = await loadsAt(document, { scope: "cursor", offset, position });
  if (!answer) return undefined;
  const { problems, elsewhere, ...page } = answer;
  const heading = vscode.workspace.asRelativePath(document.uri);
  return { heading, page, document, notes: problemNotes(problems), elsewhere };
}

async function sentContent(sent: SentLoad): Promise<Content> {
  const document = await programThatSent(sent);
  const sequence = sequenceOfSent(sent, document?.uri.toString());
  const answer = document && (await loadsAt(document, { scope: "sent", sent: sequence }));
  const page = answer ?? pageOf([{ ...sequence, observed: {} }]);
  return {
    ...NO_CONTENT,
    heading: SENT_HEADING,
    page,
    document,
    notes: problemNotes(answer?.problems ?? []),
  };
}

/** The outermost file on the load's way, if its text is still what ran. */
async function programThatSent({ calls, statements }: SentLoad): Promise<vscode.TextDocument | undefined> {
  const file = [...calls, ...statements].find((place) => textThatRan(place.file) !== undefined)?.file;
  if (file === undefined) return undefined;
  // It may have been deleted since.
  const document = await vscode.workspace
    .openTextDocument(vscode.Uri.parse(file))
    .then(undefined, () => undefined);
  return document && isServed(document) && document.getText() === textThatRan(file) ? document : undefined;
}

async function captureContent(
  { name, capture }: Extract<Subject, { source: "capture" }>,
  choices: CaptureOptions,
  position: Position,
): Promise<Content | undefined> {
  const answer = await loadsInCapture(capture, { choices, position });
  if (!answer) return undefined;
  if ("error" in answer)
    return { ...NO_CONTENT, notes: [{ kind: "error", text: `Cannot decode ${name}. ${answer.error}` }] };
  const { byteCount, remarks, ...page } = answer;
  const heading = `${name}, ${counted(byteCount, "byte")}`;
  return { ...NO_CONTENT, heading, page, notes: remarks.map(plainNote) };
}

async function pasteContent(
  text: string,
  choices: CaptureOptions,
  position: Position,
): Promise<Content | undefined> {
  const pasted = await loadsInPaste({ text, choices, codePage: chosenCodePage(), position });
  if (!pasted) return undefined;
  if ("error" in pasted) {
    const { start, end, error } = pasted;
    return { ...NO_CONTENT, notes: [{ kind: "error", text: error }], fault: { start, end } };
  }
  const { notation, problems, remarks, ...page } = pasted;
  return {
    ...NO_CONTENT,
    heading: `Read as ${notation}`,
    page,
    notes: [...problemNotes(problems), ...remarks.map(plainNote)],
    fault: problems.find(({ severity }) => severity === "error")?.span,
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
