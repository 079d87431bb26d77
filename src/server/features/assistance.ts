import {
  type CompletionItem,
  CompletionItemKind,
  type CompletionParams,
  type HoverParams,
  type MarkupContent,
  MarkupKind,
  type ParameterInformation,
  type Range,
  type SignatureHelpParams,
  SignatureHelpTriggerKind,
} from "vscode-languageserver";
import { completionAt, type Suggestion } from "../../editing/completion";
import { hoverAt } from "../../editing/hover";
import { CELL_PADDING } from "../../editing/markdown";
import { signatureAt } from "../../editing/signature";
import { offsetOf, rangeOf } from "../ranges";
import { asAsked, type Feature, unlessStale } from "../requests";

const COMPLETION_KINDS: Readonly<Record<Suggestion["kind"], CompletionItemKind>> = {
  mnemonic: CompletionItemKind.Constant,
  operation: CompletionItemKind.Operator,
  key: CompletionItemKind.EnumMember,
  label: CompletionItemKind.Reference,
  directive: CompletionItemKind.Keyword,
  function: CompletionItemKind.Function,
  "system-variable": CompletionItemKind.Constant,
  parameter: CompletionItemKind.Property,
  variable: CompletionItemKind.Variable,
  "user-function": CompletionItemKind.Function,
};

const markdown = (value: string): MarkupContent => ({ kind: MarkupKind.Markdown, value });

/** Hover, completion and signature help. */
export const assistance: Feature = ({ connection, capabilities, isExtension }, workspace) => {
  connection.onHover(
    unlessStale(workspace, async (file, { position }: HoverParams) => {
      const hover = await hoverAt(file, offsetOf(file, position), workspace);
      if (!hover) return undefined;
      const text = hover.parts.join("\n\n---\n\n");
      // An editor in a terminal shows an entity as it is written.
      const contents = markdown(isExtension ? text : text.replaceAll(CELL_PADDING, " "));
      return { contents, range: rangeOf(file, hover.span) };
    }),
  );

  const showsLabelDetails = capabilities.textDocument?.completion?.completionItem?.labelDetailsSupport;
  connection.onCompletion(
    asAsked(workspace, (file, { position }: CompletionParams) => {
      const completion = completionAt(file.program, offsetOf(file, position));
      if (!completion) return undefined;
      const range = withinLine(rangeOf(file, completion.span), position.line);
      return completion.suggestions.map(
        ({ kind, label, description, text, filter, documentation }, rank): CompletionItem => ({
          label,
          ...(showsLabelDetails ? { labelDetails: { description } } : { detail: description }),
          kind: COMPLETION_KINDS[kind],
          textEdit: { range, newText: text },
          filterText: filter,
          sortText: String(rank).padStart(6, "0"),
          documentation: documentation && markdown(documentation),
        }),
      );
    }),
  );

  const takesOffsets =
    capabilities.textDocument?.signatureHelp?.signatureInformation?.parameterInformation?.labelOffsetSupport;
  connection.onSignatureHelp(
    asAsked(workspace, async (file, { position, context }: SignatureHelpParams) => {
      const asked = context?.triggerKind !== SignatureHelpTriggerKind.TriggerCharacter || context.isRetrigger;
      const help = await signatureAt(file, offsetOf(file, position), workspace, asked);
      if (!help) return undefined;
      const signatures = help.signatures.map(({ label, documentation, parameters }) => ({
        label,
        documentation: markdown(documentation),
        parameters: parameters.map(({ start, end }): ParameterInformation => ({
          label: takesOffsets ? [start, end] : label.slice(start, end),
        })),
      }));
      return { ...help, signatures };
    }),
  );

  return {
    hoverProvider: true,
    signatureHelpProvider: { triggerCharacters: ["(", ","] },
    // Not the comma: Enter after a PRINT's trailing comma would accept a suggestion.
    completionProvider: { triggerCharacters: ["'", '"', "("] },
  };
};

/** A completion may not leave its line, as it would where a continuation splits the typed word. */
function withinLine({ start, end }: Range, line: number): Range {
  return { start: start.line === line ? start : { line, character: 0 }, end };
}
