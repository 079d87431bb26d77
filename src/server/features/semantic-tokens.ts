import { SemanticTokensBuilder } from "vscode-languageserver";
import { cellsOf, originsOf } from "../../analysis/explain/cells";
import type { Cell, Sequence } from "../../analysis/sequence";
import type { Span } from "../../language/span";
import type { FieldRole } from "../../stream/events";
import { TOKEN_TYPES } from "../protocol";
import { rangeOf } from "../ranges";
import { type Feature, unlessStale } from "../requests";

type TokenType = (typeof TOKEN_TYPES)[number];

const TYPES: Readonly<Record<Exclude<FieldRole, "unknown">, TokenType>> = {
  operation: "loadOperation",
  count: "loadCount",
  key: "loadKey",
  length: "loadLength",
  data: "loadData",
  form: "vfuForm",
  mnemonic: "vfuMnemonic",
};

interface Token extends Span {
  readonly type: TokenType;
}

export const semanticTokens: Feature = ({ connection, isExtension }, workspace) => {
  connection.languages.semanticTokens.on(async (params, cancellation) => {
    const builder = new SemanticTokensBuilder();
    await unlessStale(workspace, async (file) => {
      for (const token of tokensOf((await workspace.analysisOf(file)).sequences)) {
        const { start, end } = rangeOf(file, token);
        // A token cannot run over a continuation, so such text keeps the grammar's colour.
        if (start.line === end.line)
          builder.push(
            start.line,
            start.character,
            token.end - token.start,
            TOKEN_TYPES.indexOf(token.type),
            0,
          );
      }
    })(params, cancellation);
    return { data: builder.build().data };
  });
  // The extension registers a provider of its own, which gives way to those of other extensions.
  if (isExtension) return {};
  return {
    semanticTokensProvider: { legend: { tokenTypes: [...TOKEN_TYPES], tokenModifiers: [] }, full: true },
  };
};

/** The text of this file that makes each field, in order and without overlaps. */
function tokensOf(sequences: readonly Sequence[]): Token[] {
  const tokens: Token[] = [];
  for (const sequence of sequences) {
    for (const field of sequence.load.fields) {
      // A key load's mnemonic has none: the grammar already makes it stand out.
      if (field.role === "unknown" || (field.role === "mnemonic" && sequence.load.kind !== "vfu")) continue;
      const type = TYPES[field.role];
      for (const { start, end } of originsOf(cellsOf(sequence, field).filter(isWrittenHere)))
        tokens.push({ start, end, type });
    }
  }
  let covered = 0;
  return tokens
    .sort((a, b) => a.start - b.start)
    .filter(({ start, end }) => {
      const isFree = start >= covered;
      if (isFree) covered = end;
      return isFree;
    });
}

function isWrittenHere({ origin }: Cell): boolean {
  return origin !== undefined && origin.file === undefined && origin.end > origin.start;
}
