import type {
  DocumentFormattingParams,
  DocumentRangeFormattingParams,
  TextEdit,
} from "vscode-languageserver";
import type { SourceFile } from "../../analysis/workspace";
import { format } from "../../editing/format";
import { textEditOf } from "../ranges";
import { asAsked, type Feature } from "../requests";

export const formatting: Feature = ({ connection }, workspace) => {
  const formatted = async (file: SourceFile, { options }: DocumentFormattingParams): Promise<TextEdit[]> => {
    const { letterCase } = await workspace.settingsOf(file.id);
    const indent = options.insertSpaces ? " ".repeat(options.tabSize) : "\t";
    return format(file.program, { indent, letterCase }).map((edit) => textEditOf(file, edit));
  };
  connection.onDocumentFormatting(asAsked(workspace, formatted));
  connection.onDocumentRangeFormatting(
    asAsked(workspace, async (file, params: DocumentRangeFormattingParams) => {
      const { start, end } = params.range;
      const last = end.character === 0 && end.line > start.line ? end.line - 1 : end.line;
      return (await formatted(file, params)).filter(
        ({ range }) => start.line <= range.start.line && range.start.line <= last,
      );
    }),
  );

  return { documentFormattingProvider: true, documentRangeFormattingProvider: true };
};
