import type { SourceFile } from "../../analysis/workspace";
import type { Encoding } from "../../language/encoding";

/** One version of a file's text. It is the same object until the text or its encoding changes. */
export interface Source {
  readonly id: string;
  readonly text: string;
  readonly encoding: Encoding;
  /** The text parsed. It is the same object for as long as anything holds it. */
  file(): SourceFile;
}
