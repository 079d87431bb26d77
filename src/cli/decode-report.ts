import { hexOf } from "../analysis/explain/cells";
import { explain } from "../analysis/explain/explain";
import type { Explanation, Row } from "../analysis/explain/explanation";
import type { Sequence } from "../analysis/sequence";
import { toHex, type ByteString } from "../language/bytes";
import { keyName } from "../language/keys";
import { abridged } from "../language/wording";
import type { KeyLoad, VfuLoad } from "../stream/events";
import { channelsOf } from "../stream/vfu";
import { inert, styled } from "./output";

const WIDEST_HEX = 23;
const WIDEST_VALUE = 24;

function hexOrNull(bytes: ByteString | null): string | null {
  return bytes === null ? null : toHex(bytes);
}

/**
 * `mainFile` names the program that was analysed. The field names are public: add to them, but never rename or
 * drop one.
 */
export function sequenceJson(sequence: Sequence, mainFile: string | null = null): object {
  const { load, line, file, pass, condition, printed, calls = [] } = sequence;
  const { sentence, rows, notes } = explain(sequence);
  return {
    file: file ?? mainFile,
    line,
    offset: line === null ? Math.max(0, load.start) : null,
    printed: printed ?? true,
    calls: calls.map((call) => ({ file: call.file ?? mainFile, line: call.line, text: call.text })),
    pass: pass ?? null,
    condition: condition ?? null,
    kind: load.kind,
    ...(load.kind === "vfu" ? formJson(load) : keysJson(load)),
    status: load.status,
    error: load.fault
      ? { number: load.fault.error, code: load.fault.code, message: load.fault.message }
      : null,
    device: load.device,
    summary: sentence,
    fields: rows.map(({ role, offset, cells, value, meaning }) => ({
      role,
      offset,
      bytes: cells.some((cell) => cell.byte === null) ? null : cells.map(hexOf).join(""),
      value,
      meaning,
    })),
    notes,
  };
}

function keysJson({ table, operation, entries, fields }: KeyLoad): object {
  const named = operation?.operands === "text" ? [] : entries;
  return {
    operation: fields.find((field) => field.role === "operation")?.bytes ?? null,
    keys: named.map(({ code, data }) => ({
      code,
      name: code === null ? null : keyName(table, code),
      data: hexOrNull(data),
    })),
  };
}

function formJson({ pageLength, form }: VfuLoad): object {
  return { pageLength, channels: form === null ? null : Object.fromEntries(channelsOf(form)) };
}

export function sequenceText(sequence: Sequence): string[] {
  const explanation = explain(sequence);
  const { place, title, sentence, calls, caveat, broken } = explanation;
  const notes = caveat ? [caveat, ...explanation.notes] : explanation.notes;
  return [
    styled(broken ? "red" : "bold", inert(sentence)),
    styled("dim", inert(`${title} (${place})`)),
    ...calls.toReversed().map(({ name }) => styled("dim", inert(`  from ${name}`))),
    ...tableText(explanation.rows),
    ...formText(explanation),
    ...notes.map(({ kind, text }) => `  ${styled("dim", `${kind}:`)} ${inert(text)}`),
  ];
}

function tableText(rows: readonly Row[]): string[] {
  const table = [
    ["Offset", "Field", "Hex", "Value", "Meaning"],
    ...rows.map(({ offset, label, cells, value, meaning }) => [
      String(offset ?? "?"),
      label,
      abridged(cells.map(hexOf).join(" "), WIDEST_HEX),
      abridged(value, WIDEST_VALUE),
      meaning,
    ]),
  ];
  const widths = [0, 1, 2, 3].map((column) => Math.max(...table.map((row) => row[column]?.length ?? 0)));
  return table.map((row, index) => {
    const text = inert(`  ${row.map((cell, column) => cell.padEnd(widths[column] ?? 0)).join("  ")}`);
    return index === 0 ? styled("dim", text) : text;
  });
}

function formText({ form = [] }: Explanation): string[] {
  return form.flatMap(({ meaning }, index) =>
    meaning ? [inert(`  line ${String(index + 1).padEnd(4)} ${meaning}`)] : [],
  );
}
