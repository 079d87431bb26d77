import type { Field } from "../../stream/events";
import type { Sequence } from "../sequence";
import { hexOf } from "./cells";
import { fieldSource, rowsOf } from "./rows";

export function asHex({ cells }: Sequence): string {
  return cells.map(hexOf).join(" ");
}

/** One statement that prints exactly the load's bytes, whatever variables and statements built them. */
export function asPrintStatement(
  sequence: Sequence,
  channel = sequence.load.kind === "vfu" ? "(1)" : "",
): string {
  const item = (field: Field): string =>
    ["key", "length", "count"].includes(field.role) && field.bytes
      ? `CHR(${field.bytes.charCodeAt(0)})`
      : fieldSource(sequence, field);
  return `PRINT ${channel}${sequence.load.fields.map(item).join(",")},`;
}

/** A Markdown table, in which source text stays text. */
export function asTable(sequence: Sequence): string {
  const escape = (text: string): string => text.replace(/[\\`*_[\]<>|&~]/g, "\\$&");
  const rows = rowsOf(sequence).map(({ offset, label, cells, value, meaning }) =>
    [String(offset ?? "?"), label, cells.map(hexOf).join(" "), value, meaning].map(escape),
  );
  const table = [["Offset", "Field", "Hex", "Value", "Meaning"], Array<string>(5).fill("---"), ...rows];
  return table.map((columns) => `| ${columns.join(" | ")} |`).join("\n");
}
