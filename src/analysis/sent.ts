import type { ByteString } from "../language/bytes";
import type { SentLoad } from "../runtime/load-log";
import type { Place } from "../runtime/status";
import type { Cell, Location, Sequence } from "./sequence";

/**
 * A load that a run sent, in the form that is explained and reported. As in an analysis, places in `mainFile`
 * name no file.
 */
export function sequenceOfSent({ load, after, statements, calls }: SentLoad, mainFile?: string): Sequence {
  const fileOf = ({ file }: Place): { file?: string } => (file === mainFile ? {} : { file });
  const locationOf = (place: Place): Location => ({ ...place.span, ...fileOf(place) });
  const [first] = statements;
  return {
    load,
    cells: cellsOf(load.fields.map(({ bytes }) => bytes).join("")),
    after: cellsOf(after),
    line: first?.line ?? null,
    ...(first && fileOf(first)),
    statements: statements.map(locationOf),
    calls: calls.map((call) => ({ ...locationOf(call), line: call.line, text: call.text })),
    deviceReason: `the run sent it to a ${load.device}`,
  };
}

function cellsOf(bytes: ByteString): Cell[] {
  return Array.from(bytes, (character) => ({ byte: character.charCodeAt(0) }));
}
