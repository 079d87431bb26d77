import { LIMITS, limitMessage } from "../../language/limits";
import { parseProgram } from "../../language/program";
import { shift, type Span } from "../../language/span";
import { analyse } from "../analyse";
import type { Problem } from "../result";
import { decodeCapture, type CaptureOptions, type Decoded } from "./capture";
import { halfTypedLoads, relocated } from "./fragment";
import { readWrittenBytes } from "./notation";
import { toByteString, type Unreadable } from "./written-bytes";

export interface Pasted extends Decoded {
  /** `hex`, `PxPlus source`. */
  readonly notation: string;
  readonly problems: readonly Problem[];
}

/** PRINT's items with no PRINT in front. */
const BARE_ITEMS = /^\s*(?:['"$]|(?:chr|ath|bin)\s*\(|esc\s*[+,])/i;

/** A load's mnemonic with each pair of bytes swapped, starting at an even or an odd offset. */
const SWAPPED_MNEMONIC = /[EFS]\x1b[^]L|\x1b[^]L[EFS]/;
const SWAPPED =
  "There would be a load if each pair of bytes were swapped, as od -x swaps them. Dump single bytes, with xxd or od -tx1.";

/** Decodes whatever a user pasted: source, or bytes in some notation. Spans are offsets in `text`. */
export function decodePaste(text: string, options: CaptureOptions, encoding: string): Pasted | Unreadable {
  if (text.length > LIMITS.decoderPaste.value) {
    return { start: 0, end: 0, error: `${limitMessage("decoderPaste")}. Decode the file itself.` };
  }
  const reading = readWrittenBytes(text);
  if (!reading) return decodeSource(text, options, encoding);
  if ("error" in reading) return reading;
  const { notation, bytes, breaks = [], remarks = [] } = reading;
  const parts = [0, ...breaks].map((start, index) => {
    const part = bytes.slice(start, breaks[index]);
    return decodeCapture(toByteString(part), index === 0 ? options : { device: options.device }, part);
  });
  const sequences = parts.flatMap((part) => part.sequences);
  const isSwapped = sequences.length === 0 && SWAPPED_MNEMONIC.test(toByteString(bytes));
  return {
    notation,
    sequences,
    remarks: [...remarks, ...parts.flatMap((part) => part.remarks), ...(isSwapped ? [SWAPPED] : [])],
    problems: [],
  };
}

function decodeSource(text: string, { readAs }: CaptureOptions, encoding: string): Pasted {
  const bare = BARE_ITEMS.test(text);
  const supplied = bare && readAs && !/^\s*(?:'|esc)/i.test(text) ? `'${readAs}',` : "";
  const prefix = bare ? `PRINT ${supplied}` : "";
  const body = bare ? text.trimStart() : text;
  const program = parseProgram(prefix + body, encoding);
  const { sequences, problems } = analyse(program);

  const by = text.length - body.length - prefix.length;
  const inPaste = (span: Span): Span | undefined =>
    span.start >= prefix.length ? shift(span, by) : undefined;
  const shown =
    sequences.length > 0
      ? sequences
      : program.lines.slice(-1).flatMap((line) => halfTypedLoads(program, line));
  return {
    notation: "PxPlus source",
    remarks: supplied ? [`'${readAs}' was put in front of the items, as you chose.`] : [],
    sequences: shown.map((sequence) => relocated(sequence, inPaste)),
    problems: problems.map((problem) => ({
      ...problem,
      span: inPaste(problem.span) ?? { start: 0, end: 0 },
      fixes: [],
    })),
  };
}
