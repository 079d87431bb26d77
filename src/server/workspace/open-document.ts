import type { TextDocument } from "vscode-languageserver-textdocument";
import type { SourceFile } from "../../analysis/workspace";
import type { ByteString } from "../../language/bytes";
import { type Encoding, isAscii } from "../../language/encoding";
import { limitMessage, LIMITS } from "../../language/limits";
import { parseProgram, type Program, refusedProgram } from "../../language/program";
import { detectEncoding, readSource } from "../../language/source-text";
import type { Source } from "./source";

/** A file as it stands in the editor, saved or not. */
export class OpenDocument {
  private snapshot: Promise<Source> | undefined;
  /** The last that was parsed. The next version keeps the trees of its unchanged lines. */
  private program: Program | undefined;

  constructor(
    readonly id: string,
    /** It changes in place, and has the editor's own spelling of the URI. */
    readonly document: TextDocument,
    private encoding: Promise<Encoding>,
  ) {}

  /** The text as it is at this call. It is parsed only if someone asks, so a burst of keys costs one parse. */
  source(): Promise<Source> {
    const text = this.document.getText();
    return (this.snapshot ??= this.encoding.then((encoding) => {
      let parsed: SourceFile | undefined;
      const file = (): SourceFile => (parsed ??= { id: this.id, program: this.parse(text, encoding) });
      return { id: this.id, text, encoding, file };
    }));
  }

  changed(encoding = this.encoding): void {
    this.encoding = encoding;
    this.snapshot = undefined;
  }

  private parse(text: string, encoding: Encoding): Program {
    return (this.program =
      text.length > LIMITS.editorSource.value
        ? refusedProgram(`${limitMessage("editorSource")}. pxm check takes larger ones.`, encoding)
        : parseProgram(text, encoding, this.program));
  }
}

/** The protocol does not tell a document's encoding: it is the one that makes the editor's text of the saved bytes. */
export function encodingOfSaved(bytes: ByteString, text: string): Encoding {
  const notAscii = (all: string): string => all.replace(/[\0-\x7f\ufeff]+/g, "");
  const detected = detectEncoding(bytes);
  if (isAscii(text)) return detected;
  const shown = notAscii(text);
  const fits = (encoding: Encoding): boolean => {
    const source = readSource(bytes, encoding);
    return "text" in source && notAscii(source.text) === shown;
  };
  return [detected, "iso88591", "windows1252", "cp437", "cp850"].find(fits) ?? detected;
}
