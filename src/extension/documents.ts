import * as vscode from "vscode";
import { LIMITS, limitMessage } from "../language/limits";
import { parseProgram, refusedProgram, type Program } from "../language/program";
import type { Span } from "../language/span";

const parsed = new WeakMap<vscode.TextDocument, { version: number; program: Program }>();

/** The same object until the document's text or encoding changes. */
export function programOf(document: vscode.TextDocument): Program {
  const last = parsed.get(document);
  if (last?.version === document.version && last.program.encoding === document.encoding) return last.program;
  const text = document.getText();
  // The extension host is shared: running it out of memory would end every extension.
  const program =
    text.length > LIMITS.editorSource.value
      ? refusedProgram(`${limitMessage("editorSource")}. pxm check takes larger ones.`, document.encoding)
      : parseProgram(text, document.encoding, last?.program);
  parsed.set(document, { version: document.version, program });
  return program;
}

/** For a span inside a line, `base` is that line's offset. */
export function rangeOf(document: vscode.TextDocument, span: Span, base = 0): vscode.Range {
  return new vscode.Range(document.positionAt(base + span.start), document.positionAt(base + span.end));
}
