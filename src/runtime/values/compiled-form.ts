import type { ByteString } from "../../language/bytes";
import { PxError } from "../../language/errors";
import { parseProgram } from "../../language/program";
import { quoted } from "../../language/quoted";
import type { Line } from "../../language/statements";
import { remember } from "./remember";

/* What CPL() and PGM() give. PxPlus's own form is not published, so ours is a mark and then the line's text. */

const MARK = "\xfe\x01";

export function toCompiled(text: ByteString): ByteString {
  return MARK + text;
}

export function isCompiled(bytes: ByteString): boolean {
  return bytes.startsWith(MARK);
}

export function textOfCompiled(bytes: ByteString): ByteString {
  if (!isCompiled(bytes)) throw new PxError(30, `${quoted(bytes)} did not come from CPL() or PGM()`);
  return bytes.slice(MARK.length);
}

/** With its number in four digits at least. */
export function listedForm(text: ByteString): ByteString {
  return text
    .replace(/^\s+/, "")
    .replace(/^\d+\s*/, (number) => `${String(parseInt(number, 10)).padStart(4, "0")} `);
}

/** One line of source that a program holds in a string. */
export const parseOneLine = remember((text: ByteString): Line | undefined => {
  const { lines, refusal } = parseProgram(text, "iso88591");
  const problem = refusal ?? lines[0]?.problems[0]?.message;
  if (problem !== undefined) throw new PxError(20, problem.replace(/\.$/, ""));
  if (lines.length > 1) throw new PxError(20, `${quoted(text)} is more than one line`);
  return lines[0];
});
