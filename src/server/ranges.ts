import type { Location, Position, Range, TextEdit } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import type { SourceFile } from "../analysis/workspace";
import type { Span } from "../language/span";

/* The core counts in offsets, the protocol in lines and columns. Both refer to the text that was parsed. */

const documents = new WeakMap<SourceFile, TextDocument>();

function documentOf(file: SourceFile): TextDocument {
  let document = documents.get(file);
  if (!document) documents.set(file, (document = TextDocument.create(file.id, "", 0, file.program.text)));
  return document;
}

export function offsetOf(file: SourceFile, position: Position): number {
  return documentOf(file).offsetAt(position);
}

export function positionOf(file: SourceFile, offset: number): Position {
  return documentOf(file).positionAt(offset);
}

export function spanOf(file: SourceFile, { start, end }: Range): Span {
  return { start: offsetOf(file, start), end: offsetOf(file, end) };
}

export function rangeOf(file: SourceFile, { start, end }: Span): Range {
  return { start: positionOf(file, start), end: positionOf(file, end) };
}

export function locationOf(file: SourceFile, span: Span): Location {
  return { uri: file.id, range: rangeOf(file, span) };
}

export function textEditOf(file: SourceFile, edit: Span & { readonly text: string }): TextEdit {
  return { range: rangeOf(file, edit), newText: edit.text };
}
