import { FoldingRangeKind, type SymbolInformation, SymbolKind } from "vscode-languageserver";
import { type Entry, foldsOf, outlineOf } from "../../editing/structure";
import { locationOf, rangeOf } from "../ranges";
import { type Feature, unlessStale } from "../requests";
import { nameOf } from "../uris";
import type { Source } from "../workspace/source";

export const SYMBOL_KINDS: Readonly<Record<Entry["kind"] | "program", SymbolKind>> = {
  program: SymbolKind.File,
  label: SymbolKind.Method,
  line: SymbolKind.Number,
  function: SymbolKind.Function,
};

/** A picker shows a screenful, and asks again at each key. */
const MOST_FOUND = 500;

/** VS Code takes in an answer at one go, on the thread that all extensions share. */
const MOST_IN_OUTLINE = 5000;

/** The outline, the folds, and the symbols of the workspace. */
export const symbols: Feature = ({ connection, capabilities: { textDocument } }, workspace) => {
  connection.onDocumentSymbol(
    unlessStale(workspace, (file) => {
      const outline = outlineOf(file.program).slice(0, MOST_IN_OUTLINE);
      if (!textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport)
        return outline.map(({ kind, name, span }) => ({
          name,
          kind: SYMBOL_KINDS[kind],
          location: locationOf(file, span),
        }));
      return outline.map(({ kind, name, detail, span, nameSpan }) => ({
        name,
        detail,
        kind: SYMBOL_KINDS[kind],
        range: rangeOf(file, span),
        selectionRange: rangeOf(file, nameSpan),
      }));
    }),
  );

  connection.onFoldingRanges(
    unlessStale(workspace, (file) =>
      foldsOf(file.program)
        .slice(0, textDocument?.foldingRange?.rangeLimit)
        .map(({ first, last, comment }) => ({
          startLine: first - 1,
          endLine: last - 1,
          kind: comment ? FoldingRangeKind.Comment : undefined,
        })),
    ),
  );

  connection.onWorkspaceSymbol(async ({ query }, token) => {
    const wanted = query.toLowerCase().replace(/\s/g, "");
    const found: { symbol: SymbolInformation; rank: number }[] = [];
    await workspace.forEachProgram((source) => {
      if (token.isCancellationRequested) return;
      for (const symbol of symbolsOf(source)) {
        const rank = rankOf(symbol.name.toLowerCase(), wanted);
        if (rank !== undefined) found.push({ symbol, rank });
      }
    });
    const compare = (a: string, b: string): number => Number(a > b) - Number(a < b);
    return found
      .sort((a, b) => a.rank - b.rank || compare(a.symbol.location.uri, b.symbol.location.uri))
      .slice(0, MOST_FOUND)
      .map(({ symbol }) => symbol);
  });

  return { documentSymbolProvider: true, foldingRangeProvider: true, workspaceSymbolProvider: true };
};

const symbolsBySource = new WeakMap<Source, SymbolInformation[]>();

/** The program itself, its labels and its functions. A line number means nothing outside its program. */
function symbolsOf(source: Source): SymbolInformation[] {
  let all = symbolsBySource.get(source);
  if (!all) {
    const [file, program] = [source.file(), nameOf(source.id)];
    const named = outlineOf(file.program).filter(({ kind }) => kind !== "line");
    all = [
      { name: program, kind: SYMBOL_KINDS.program, location: locationOf(file, { start: 0, end: 0 }) },
      ...named.map(({ kind, name, nameSpan }) => ({
        name,
        kind: SYMBOL_KINDS[kind],
        location: locationOf(file, nameSpan),
        containerName: program,
      })),
    ];
    symbolsBySource.set(source, all);
  }
  return all;
}

/** Best first: the name itself, its start, a part of it, and its letters in order. */
function rankOf(name: string, wanted: string): number | undefined {
  const at = name.indexOf(wanted);
  if (at >= 0) return name === wanted ? 0 : at === 0 ? 1 : 2;
  let from = 0;
  return [...wanted].every((letter) => (from = name.indexOf(letter, from) + 1) > 0) ? 3 : undefined;
}
