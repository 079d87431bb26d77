import { widthOf, type Note } from "../../devices/display/paint";
import { hexLiteral, toLiteral, type ByteString } from "../../language/bytes";
import { errorHeading } from "../../language/errors";
import { keystrokeOf, type LoadableKey } from "../../language/keys";
import { abridged, capitalised, counted } from "../../language/wording";
import { describeAwaited, describeLoad } from "../../stream/describe";
import type { Load } from "../../stream/events";
import type { Place } from "../status";
import { isText } from "./type-ahead";

/** Of a long value or source line, no more than this is shown. */
const SHOWN = { bytes: 255, columns: 72 };

export function muted(text: string): Note {
  return [{ text, tone: "muted" }];
}

export function warning(text: string): Note {
  return [{ text, tone: "warning" }];
}

/** Stresses the number and title of `Error #51: Invalid VFU/key load. The cause`. */
export function failure(message: string): Note {
  const heading = /^Error #\d+[^.]*\./.exec(message)?.[0] ?? message;
  return [{ text: heading, tone: "error" }, abridged(message.slice(heading.length), 2000)];
}

export function errorNote(number: number, cause: string): Note {
  return failure(`${errorHeading(number)}. ${capitalised(cause)}`);
}

function bytesOf(bytes: ByteString): Note {
  if (bytes === "") return [{ text: "nothing", tone: "value" }];
  const shown = bytes.slice(0, SHOWN.bytes);
  const text = isText(shown) && /[ -~]/.test(shown) ? ` = ${toLiteral(shown)}` : "";
  return [{ text: hexLiteral(shown), tone: "value" }, text, shown === bytes ? "" : "…"];
}

export function keyNote(key: LoadableKey, bytes: ByteString, loaded: boolean): Note {
  const keystroke = keystrokeOf(key);
  const name = keystroke === key.name ? key.name : `${keystroke} (${key.name})`;
  return [{ text: name, tone: "strong" }, " sends ", ...bytesOf(bytes), loaded ? " (loaded)" : " (default)"];
}

export function replyNote(load: string, bytes: ByteString): Note {
  return [{ text: load, tone: "strong" }, " replies ", ...bytesOf(bytes)];
}

export function bufferNote(length: number): Note {
  return [`The input buffer keeps ${counted(length, "byte")} for the next read. PRINT 'CI', empties it.`];
}

export function awaitedNote(load: Load): Note {
  const waiting = `${describeLoad(load)} still waits for ${describeAwaited(load)}.`;
  return warning(`${waiting} PRINT the rest, or press Ctrl+C to drop the load.`);
}

export function droppedNote(load: Load): Note {
  return warning(`Dropped the unfinished ${describeLoad(load)}.`);
}

/** The source line with a mark under the place. `position` names it, and is what an editor turns into a link. */
export function placeNotes(position: string, place: Pick<Place, "line" | "column">, texts: string[]): Note[] {
  const line = texts.map((text) => text.split(/\r\n?|\n/, place.line)[place.line - 1]).find(Boolean);
  const at = [`  at ${position}`];
  if (line === undefined) return [at];
  const offset = place.column - 1;
  const start = line.length <= SHOWN.columns ? 0 : Math.max(0, offset - SHOWN.columns / 2);
  const before = (start > 0 ? "…" : "") + line.slice(start, offset).trimStart();
  const excerpt = abridged(before + line.slice(offset), SHOWN.columns);
  return [at, [`  ${excerpt}`], [" ".repeat(2 + widthOf(before)), { text: "^", tone: "error" }]];
}

export const HELP: readonly Note[] = [
  ["a statement", `Runs it:  PRINT 'FL',"2",CHR(2),$01$,$88$,`],
  ["a function key", "Shows what it sends. So does a loaded edit key."],
  ["10 PRINT X", "Adds or replaces line 10. The number alone deletes it."],
  ["LIST [from,to]", "Shows the program, by line numbers or labels."],
  ["DELETE [from,to]", "Deletes lines, or the whole program."],
  ['LOAD "name"', "Reads a program."],
  ['RUN ["name"]', "Runs the program, or continues one that has stopped."],
  ["Ctrl+C", "Stops a program. At the prompt, drops an unfinished load."],
  ["Up, Down", "Recall earlier lines. Escape clears the line."],
  ["BYE", "Closes the emulator."],
].map(([entry = "", meaning = ""]) => [{ text: entry.padEnd(18), tone: "strong" }, meaning]);
