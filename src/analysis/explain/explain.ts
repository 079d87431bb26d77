import { capitalised } from "../../language/wording";
import { describeByte, describeLoad } from "../../stream/describe";
import type { Load } from "../../stream/events";
import type { Cell, Sequence } from "../sequence";
import { cellsOf, sourceOf } from "./cells";
import { caveatOf } from "./caveat";
import type { Explanation, FormLine } from "./explanation";
import { notesOf } from "./notes";
import type { ShownSequence } from "./observed";
import { callName, placeOf } from "./places";
import { rowsOf } from "./rows";
import { isBroken, sentenceOf } from "./summary";

export function explain(sequence: ShownSequence): Explanation {
  const { load } = sequence;
  const purpose = load.kind === "vfu" ? "Load a printer's form" : load.operation?.summary;
  return {
    kind: load.kind,
    status: load.status,
    title: purpose ? `${describeLoad(load)}: ${purpose}` : describeLoad(load),
    place: placeOf(sequence),
    statement: sequence.statements.find(({ file }) => file !== ""),
    calls: (sequence.calls ?? []).map((site) => ({ name: callName(site), site })),
    caveat: caveatOf(sequence),
    broken: isBroken(sequence),
    sentence: sentenceOf(sequence),
    rows: rowsOf(sequence),
    notes: notesOf(sequence),
    form: formOf(sequence, load),
  };
}

function formOf(sequence: Sequence, load: Load): FormLine[] | undefined {
  const field = load.fields.find(({ role }) => role === "form");
  if (load.kind !== "vfu" || load.pageLength === null || !field) return undefined;
  return cellsOf(sequence, field).map(formLine);
}

function formLine(cell: Cell, index: number): FormLine {
  if (cell.byte === null)
    return { cell, channel: null, meaning: `Unknown: ${sourceOf([cell])}`, faulty: false };
  const channel = cell.byte - 0x30;
  if (channel < 0 || channel > 9) {
    const what = cell.addedLineFeed
      ? "PRINT's line feed"
      : capitalised(describeByte(String.fromCharCode(cell.byte)));
    return { cell, channel: null, meaning: `${what} is not a digit`, faulty: true };
  }
  if (index === 0 && channel !== 1) return { cell, channel, meaning: "Must be channel 1", faulty: true };
  const slews = channel === 6 ? "'S6' and 'VT' stop" : `'S${channel}' stops`;
  return { cell, channel, meaning: channel === 0 ? "" : `${slews} here`, faulty: false };
}
