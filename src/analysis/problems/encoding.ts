import type { StringLiteral } from "../../language/ast";
import { hexLiteral, toLiteral } from "../../language/bytes";
import { decodeText, encodeText, type Encoding } from "../../language/encoding";
import { sourceOf } from "../../language/literal";
import type { Span } from "../../language/span";
import { walkExpression } from "../../language/walk";
import { abridged, counted } from "../../language/wording";
import { locate, type SourceLine } from "../locations";
import type { SentSegment } from "../output/segments";
import type { Tape } from "../output/tape";
import { finding, type Finding } from "./finding";

const BEYOND_ASCII = /[^\0-\x7f]+/;
const USUAL_CODE_PAGE = "windows1252";

interface Placed {
  readonly literal: StringLiteral;
  readonly line: SourceLine;
}

/** One for each quoted literal that gives a stretch of a tape bytes which depend on the file's encoding. */
export function encodingFindings(tape: Tape, stretch: Span): Finding[] {
  return dependentLiterals(tape, stretch).map(({ literal, line }) => {
    const span = locate(line, literal);
    const characters = abridged(BEYOND_ASCII.exec(sourceOf(line, literal))?.[0] ?? "", 20);
    if (literal.bytes === null) {
      return finding(
        "encoding-dependent",
        span,
        `The file's encoding has no byte for "${characters}", so the load will not hold it once the file is saved.`,
      );
    }
    const bytes = abridged(hexLiteral(BEYOND_ASCII.exec(literal.bytes)?.[0] ?? ""), 40);
    const message = `"${characters}" is ${bytes} in this file's encoding. If the file is saved in another, the load will hold other bytes.`;
    return finding("encoding-dependent", span, message, [
      { title: "Write the characters as hex", edits: [{ ...span, text: toLiteral(literal.bytes) }] },
    ]);
  });
}

/** For a length that counts a value's characters and not its bytes, as when a file has been converted to UTF-8. */
export function lengthInCharacters(
  tape: Tape,
  value: Span,
  stated: number | undefined,
  encoding: Encoding,
): Finding | undefined {
  const narrowed = dependentLiterals(tape, value).map(({ literal, line }) => {
    const text = decodeText(literal.bytes ?? "", line.file?.program.encoding ?? encoding);
    return {
      span: locate(line, literal),
      extra: (literal.bytes ?? "").length - [...text].length,
      bytes: encodeText(text, USUAL_CODE_PAGE),
    };
  });
  const [first] = narrowed;
  const size = value.end - value.start;
  if (!first || size - narrowed.reduce((sum, { extra }) => sum + extra, 0) !== stated) return undefined;
  const message = `The length is ${stated}, but in this file's encoding the value has ${counted(size, "byte")}.`;
  const edits = narrowed.flatMap(({ span, bytes }) =>
    bytes === null ? [] : { ...span, text: toLiteral(bytes) },
  );
  const fix =
    edits.length === narrowed.length
      ? { title: "Write the characters as their Windows-1252 bytes in hex", edits }
      : undefined;
  return finding("encoding-dependent", first.span, message, [fix], "error");
}

function dependentLiterals(tape: Tape, { start, end }: Span): Placed[] {
  const found: Placed[] = [];
  const mayDepend = ({ piece: { bytes, node } }: SentSegment): boolean =>
    (bytes === null || BEYOND_ASCII.test(bytes)) && !("form" in node && node.form === "hex");
  if (!tape.segments.some(mayDepend)) return found;
  for (const { piece } of tape.slice(start, end)) {
    const { node, line, bytes } = piece;
    const unwritable = bytes === null && "form" in node;
    // CHR(LEN("é")) and its like hold no character of the literal.
    if (
      !("kind" in node) ||
      !(unwritable || BEYOND_ASCII.test(bytes ?? "")) ||
      ("name" in node && /^(?:CHR|BIN)$/.test(node.name))
    )
      continue;
    walkExpression(node, (literal) => {
      const depends =
        literal.kind === "string" && literal.form === "quoted" && BEYOND_ASCII.test(literal.bytes ?? "\xff");
      if (depends && !found.some((one) => one.literal === literal)) found.push({ literal, line });
    });
  }
  return found;
}
