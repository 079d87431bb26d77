import { fileName } from "../../language/file-name";
import { overlaps } from "../../language/span";
import { abridged } from "../../language/wording";
import type { CallSite, Location, Sequence } from "../sequence";

const LONGEST_CALL_SHOWN = 40;

export function sharesText(a: Location, b: Location): boolean {
  return a.file === b.file && overlaps(a, b);
}

/** Where the analysed program shows a load: at the calls that lead to it, then at the statement that begins it. */
export function sitesOf({ calls = [], statements }: Sequence): Location[] {
  const own = [...calls, ...statements.slice(0, 1)].filter(({ file }) => file === undefined);
  // A recursive call is one site.
  return own.filter((site, index) => own.findIndex(({ start }) => start === site.start) === index);
}

/** `line 3`, or `line 3 of keys.pxprg`. */
function lineName(line: number, file: string | undefined): string {
  if (file === "") return "the prompt";
  return file === undefined ? `line ${line}` : `line ${line} of ${fileName(file)}`;
}

/** `GOSUB 1000 in line 2`. */
export function callName({ text, line, file }: CallSite): string {
  return `${abridged(text, LONGEST_CALL_SHOWN)} ${file === "" ? "at" : "in"} ${lineName(line, file)}`;
}

/** What tells a load from the others of its statement, but for its calls: `I=4, if T$="wyse"`. */
function caseOf({ pass, condition }: Sequence): string {
  return [pass, condition && `if ${condition}`].filter(Boolean).join(", ");
}

/** `line 3, I=4` or `byte 120`. */
export function placeOf(sequence: Sequence): string {
  const { line, file, load, statements } = sequence;
  if (line === null) return statements.length > 0 ? "the prompt" : `byte ${Math.max(0, load.start)}`;
  return [lineName(line, file), caseOf(sequence)].filter(Boolean).join(", ");
}

/** Names one call, pass or alternative: `GOSUB 1000 in line 2, I=4`. Empty for a load that has only one. */
export function variantOf(sequence: Sequence): string {
  return [sequence.calls?.map(callName).join(" › "), caseOf(sequence)].filter(Boolean).join(", ");
}
