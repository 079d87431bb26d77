import * as vscode from "vscode";
import type { Span } from "../../language/span";
import { programOf, rangeOf } from "../documents";
import { analysisOf } from "../problems/analysis";
import { type Completion, completionAt } from "../../editing/completion";
import { hoverAt } from "../../editing/hover";
import { type Usage, usageAt } from "../../editing/navigation";
import { type Entry, foldsOf, outlineOf } from "../../editing/structure";

/* The pure features of this folder in VS Code's terms. */

const COMPLETION_KINDS: Readonly<Record<Completion["kind"], vscode.CompletionItemKind>> = {
  mnemonic: vscode.CompletionItemKind.Constant,
  operation: vscode.CompletionItemKind.Operator,
  key: vscode.CompletionItemKind.EnumMember,
  label: vscode.CompletionItemKind.Reference,
};

const SYMBOL_KINDS: Readonly<Record<Entry["kind"], vscode.SymbolKind>> = {
  label: vscode.SymbolKind.Method,
  line: vscode.SymbolKind.Number,
  function: vscode.SymbolKind.Function,
};

export function provideHover(
  document: vscode.TextDocument,
  position: vscode.Position,
): vscode.Hover | undefined {
  const hover = hoverAt(programOf(document), analysisOf(document), document.offsetAt(position));
  return (
    hover &&
    new vscode.Hover(
      new vscode.MarkdownString(hover.parts.join("\n\n---\n\n")),
      rangeOf(document, hover.span),
    )
  );
}

export function provideCompletionItems(
  document: vscode.TextDocument,
  position: vscode.Position,
): vscode.CompletionItem[] | undefined {
  const completion = completionAt(programOf(document), document.offsetAt(position));
  if (!completion) return undefined;
  // A range may not leave its line, as it would where a continuation splits the typed word.
  const range = rangeOf(document, completion.span).intersection(document.lineAt(position).range);
  return completion.suggestions.map(({ label, description, text, filter, documentation }, rank) => ({
    label: { label, description },
    kind: COMPLETION_KINDS[completion.kind],
    range,
    insertText: text,
    filterText: filter,
    sortText: String(rank).padStart(6, "0"),
    documentation: documentation && new vscode.MarkdownString(documentation),
  }));
}

function usageIn(document: vscode.TextDocument, position: vscode.Position): Usage | undefined {
  return usageAt(programOf(document), document.offsetAt(position));
}

export function provideDefinition(
  document: vscode.TextDocument,
  position: vscode.Position,
): vscode.LocationLink[] {
  const usage = usageIn(document, position);
  if (!usage) return [];
  const originSelectionRange = rangeOf(document, usage.origin);
  return [
    { originSelectionRange, targetUri: document.uri, targetRange: rangeOf(document, usage.definition) },
  ];
}

export function provideReferences(
  document: vscode.TextDocument,
  position: vscode.Position,
  { includeDeclaration }: vscode.ReferenceContext,
): vscode.Location[] {
  const usage = usageIn(document, position);
  const spans: Span[] = usage
    ? [...(includeDeclaration ? [usage.definition] : []), ...usage.references()]
    : [];
  return spans.map((span) => new vscode.Location(document.uri, rangeOf(document, span)));
}

export function provideDocumentSymbols(document: vscode.TextDocument): vscode.DocumentSymbol[] {
  return outlineOf(programOf(document)).map(
    ({ kind, name, detail, span, nameSpan }) =>
      new vscode.DocumentSymbol(
        name,
        detail,
        SYMBOL_KINDS[kind],
        rangeOf(document, span),
        rangeOf(document, nameSpan),
      ),
  );
}

export function provideFoldingRanges(document: vscode.TextDocument): vscode.FoldingRange[] {
  return foldsOf(programOf(document)).map(
    ({ first, last, comment }) =>
      new vscode.FoldingRange(first - 1, last - 1, comment ? vscode.FoldingRangeKind.Comment : undefined),
  );
}
